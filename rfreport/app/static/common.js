// What every page needs: talking to the server, the notice, and quitting.

export const $ = (selector) => document.querySelector(selector);

/** Its message is meant for the user. */
export class Refusal extends Error {}

export function notify(message, ...extras) {
  $("#notice").replaceChildren(message, ...extras);
  $("#notice").hidden = !message;
}

/** The response, or an error whose message can be shown as it is. */
export async function send(url, body) {
  const options = body instanceof FormData
    ? { method: "POST", body }
    : body && { method: "POST", body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
  const response = await fetch(url, options).catch(() => {
    throw new Refusal("rfreport is not running. Start it again; what was saved is in its folder.");
  });
  if (response.ok) return response;
  const isJson = response.headers.get("Content-Type") === "application/json";
  const message = isJson ? (await response.json()).message : await response.text();
  throw Object.assign(new Refusal(message), { status: response.status });
}

export const ask = async (url, body) => (await send(url, body)).json();

export async function upload(url, file) {
  const limit = Number(document.body.dataset.mostUploadMb);
  if (file.size > limit * 1e6) throw new Refusal(`${file.name} is larger than the limit of ${limit} MB.`);
  const body = new FormData();
  body.append("file", file);
  return ask(url, body);
}

/** A listener whose failure is told to the user. */
export const guarded = (work) => (...given) => work(...given).catch((error) => {
  notify(error.message);
  if (!(error instanceof Refusal)) reportError(error);
});

$("#quit").addEventListener("click", guarded(async () => {
  if (sessionStorage.length && !confirm("This tab has changes that are not saved. Quit and lose them?")) return;
  await send("/quit", {});
  sessionStorage.clear();
  const farewell = Object.assign(document.createElement("main"), { className: "sheet lead" });
  farewell.textContent = "rfreport has stopped. You can close this tab.";
  document.body.replaceChildren(farewell);
}));
