// What every page needs: talking to the server, the notice, dialogs, and quitting.

export const $ = (selector) => document.querySelector(selector);
export const $$ = (selector) => [...document.querySelectorAll(selector)];
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** An expected failure, whose message is written for the user. */
export class UserError extends Error {}

const STOPPED = "rfreport is not running. Start it again, and this page will carry on.";
let isLooking = false;

export function notify(message, ...extras) {
  $("#notice").replaceChildren(message, ...extras);
  $("#toast").hidden = !message;
}

/** Go to a page, or load this one again, and show the message there. */
export function goTo(address, message = "") {
  sessionStorage.setItem("notice", message);
  if (address) location.assign(address);
  else location.reload();
}

/** The response, or an error whose message can be shown as it is. */
export async function send(url, body, more = {}) {
  const options = body instanceof FormData
    ? { method: "POST", body }
    : body && { method: "POST", body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
  const response = await fetch(url, { ...options, ...more }).catch(() => {
    lookForServer();
    throw new UserError(STOPPED);
  });
  if (response.ok) return response;
  const isJson = response.headers.get("Content-Type") === "application/json";
  const message = isJson ? (await response.json()).message : await response.text();
  throw Object.assign(new UserError(message), { status: response.status });
}

export const requestJson = async (url, body) => (await send(url, body)).json();

/** A restarted server takes the same port. The window gets the event "found" once it answers. */
async function lookForServer() {
  if (isLooking) return;
  isLooking = true;
  do await pause(300);
  while (!(await fetch("/static/icon.svg").catch(() => ({}))).ok);
  isLooking = false;
  if ($("#notice")?.textContent === STOPPED) notify("");
  dispatchEvent(new Event("found"));
}

export async function upload(url, file) {
  const limit = Number(document.body.dataset.maxUploadMb);
  if (file.size > limit * 1e6) throw new UserError(`${file.name} is larger than the maximum of ${limit} MB.`);
  const body = new FormData();
  body.append("file", file);
  return requestJson(url, body);
}

export function showError(error) {
  notify(error.message);
  if (!(error instanceof UserError)) reportError(error);
}

/** Wraps an async listener so that its failure is shown to the user. */
export const guarded = (work) => (...args) => work(...args).catch(showError);

/** Resolves to the values of the dialog's fields, with its button as `answer`, or to null if it is canceled. */
export function showDialog(dialog, values = {}) {
  const fields = [...dialog.querySelectorAll("[data-name]:enabled")];
  dialog.querySelector("form").reset();
  for (const field of fields) field.value = values[field.dataset.name] ?? field.value;
  dialog.returnValue = "";
  dialog.showModal();
  document.activeElement.select?.();
  return new Promise((resolve) => dialog.addEventListener("close", () => {
    const entered = Object.fromEntries(fields.map((field) => [field.dataset.name, field.value]));
    resolve(dialog.returnValue ? { ...entered, answer: dialog.returnValue } : null);
  }, { once: true }));
}

/** "undo", "redo" or "save", if the keys are one of their shortcuts. */
export function commandOf({ key, ctrlKey, metaKey, shiftKey, altKey }) {
  if (!(ctrlKey || metaKey) || altKey || $("dialog[open]")) return undefined;
  return { z: shiftKey ? "redo" : "undo", y: "redo", s: "save" }[key.toLowerCase()];
}

$("#dismiss").addEventListener("click", () => notify(""));
$("#quit").addEventListener("click", guarded(async () => {
  const waits = [];
  dispatchEvent(new CustomEvent("quitting", { detail: waits }));
  await Promise.all(waits);
  await send("/quit", {});
  notify("");
  const farewell = Object.assign(document.createElement("main"), { className: "sheet lead" });
  farewell.textContent = "rfreport has stopped. Unsaved work is kept for the next start. You can close this tab.";
  for (const part of $$("header, main")) part.hidden = true;
  document.body.prepend(farewell);
}));

notify(sessionStorage.getItem("notice") ?? "");
sessionStorage.removeItem("notice");
