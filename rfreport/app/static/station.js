// One station's page: the form, the plan, the exhibit and the downloads.
import { $, requestJson, goTo, guarded, notify, send } from "./common.js";
import { Editor } from "./editor.js";
import { Plan } from "./plan.js";

const PAGE_WIDTH_PX = 730;

const editor = new Editor({
  show(answer, isCurrent, moved) {
    plan.show(answer.plan, isCurrent, moved);
    showStatus();
    $("#signs").textContent = answer.signs;
    if (answer.exhibit !== null) showExhibit(answer.exhibit);
  },
  settle: () => plan.finish(),
  isBusy: () => plan.isDragging,
  undo: () => plan.undoPoint(),
});
const plan = new Plan(editor, showStatus);

/** An unfinished outline has not been analyzed, so no compliance finding is shown with it. */
function showStatus() {
  document.body.classList.toggle("unfinished-outline", plan.hasOpenOutline);
  $("#status").textContent = plan.hasOpenOutline ? "Finish the outline" : $("#verdict").dataset.brief;
  $("#status").className = plan.hasOpenOutline ? "" : `status ${$(".verdict").dataset.status}`;
}

function showExhibit(html) {
  const frame = $("#preview");
  frame.hidden = !html;
  if (!html) return;
  const page = new DOMParser().parseFromString(html, "text/html").documentElement;
  page.style.overflow = "hidden";
  frame.contentDocument.documentElement.replaceWith(page);
  fitExhibit();
}

function fitExhibit() {
  const frame = $("#preview");
  const page = frame.contentDocument.documentElement;
  page.style.zoom = Math.min(1, frame.clientWidth / PAGE_WIDTH_PX) || 1;
  frame.style.height = `${page.getBoundingClientRect().height + 20}px`;
}

async function download(button, request) {
  button.setAttribute("aria-busy", "true");
  try {
    const response = await send(`/download/${button.dataset.download}`, request);
    const header = response.headers.get("Content-Disposition");
    const encoded = header.match(/filename\*=UTF-8''(.*)/);
    const name = encoded ? decodeURIComponent(encoded[1]) : header.match(/filename="?([^"]*)/)[1];
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement("a"), { href, download: name }).click();
    const warning = response.headers.get("X-Warning");
    if (warning) notify(decodeURIComponent(warning));
  } finally {
    button.removeAttribute("aria-busy");
  }
}

addEventListener("click", async ({ target }) => {
  if (!target.dataset?.download) return;
  await plan.finish();
  editor.work.use((request) => download(target, request));
});
$("#make-file")?.addEventListener("click", guarded(async ({ target }) => {
  const { files, message } = await requestJson("/folder/make-files", { keys: [target.dataset.key] });
  goTo(`/station?${new URLSearchParams({ file: files[0] })}`, message);
}));
$("#start-modification")?.addEventListener("click", guarded(async ({ detail }) => {
  if (detail > 1) return; // a double click would keep two copies
  const { values, message } = await requestJson("/modification", editor.work.address);
  await editor.restructure({}, values);
  notify(message);
}));
addEventListener("resize", fitExhibit);
addEventListener("beforeunload", (event) => plan.hasOpenOutline && event.preventDefault());
