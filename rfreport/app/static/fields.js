// The form's fields: reading and setting them, and showing problems beside them.
import { $ } from "./common.js";

export const fieldAt = (path) => $("#form").elements.namedItem(path);
const descriptionOf = (box) => box.parentElement.querySelector(".how");

export function valueIn(field) {
  if (field.type !== "checkbox") return field.value;
  return field.checked ? descriptionOf(field)?.value.trim() || "true" : "";
}

export function setValue(field, value) {
  if (field.type !== "checkbox") {
    field.value = value;
    return;
  }
  field.checked = Boolean(value);
  if (descriptionOf(field)) descriptionOf(field).value = value === "true" ? "" : value;
}

export const allValues = () =>
  Object.fromEntries([...$("#form").querySelectorAll("[name]")].map((field) => [field.name, valueIn(field)]));

export function unfold(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

const unmoved = (id) => id;

/** Replace the markup and call `fill`. Open sections and the focus are kept; `moved` maps an old id to the new one. */
export function replaceContent(holder, html, moved = unmoved, fill = () => {}) {
  const folds = [...holder.querySelectorAll("details[id]")].map((fold) => [moved(fold.id), fold.open]);
  const { id, selectionStart, selectionEnd, value } = holder.contains(document.activeElement) ? document.activeElement : {};
  holder.innerHTML = html;
  fill();
  for (const [fold, open] of folds) document.getElementById(fold)?.toggleAttribute("open", open);
  const focused = id && document.getElementById(moved(id));
  if (!focused) return;
  unfold(focused);
  focused.focus({ preventScroll: true });
  if (focused.selectionStart == null) return;
  if (focused.value === value) focused.setSelectionRange(selectionStart, selectionEnd);
  else focused.setSelectionRange(focused.value.length, focused.value.length);
}

/** Change the page, and scroll so that the field or the plan in use stays where it is on the screen. */
export function keepingScroll(change, moved = unmoved) {
  let id = document.activeElement?.closest("#plan, #form [name]")?.id;
  const top = () => document.getElementById(id)?.getBoundingClientRect().top;
  const before = top();
  change();
  id &&= moved(id);
  const shift = top() - before;
  if (!shift) return;
  const pane = document.getElementById(id).closest("#left, #right");
  (getComputedStyle(pane).overflowY === "visible" ? window : pane).scrollBy(0, shift);
}

function linkTo(href, textContent, go) {
  const link = Object.assign(document.createElement("a"), { href, textContent });
  link.addEventListener("click", (event) => {
    event.preventDefault();
    go();
  });
  return link;
}

/** The path of the field, or of its nearest ancestor, at which the form can show a problem. */
function shownPath(field) {
  let path = field;
  while (path && !document.getElementById(`${path}:problems`)) path = path.replace(/(^|\.|\[)[^.[]*$/, "");
  return path;
}

/** An error is shown in full at its field. For any other problem, the field links to the results. */
function markField(path, item) {
  const holder = document.getElementById(`${path}:problems`);
  const mark = Object.assign(document.createElement("p"), { className: item.className });
  mark.append(item.querySelector("b").textContent, " ");
  if (item.matches(".error, .missing")) mark.append(item.querySelector(".message").textContent);
  else {
    mark.append(linkTo("#results", "see the compliance finding", () => {
      item.tabIndex = -1;
      item.scrollIntoView({ block: "center" });
      item.focus();
    }));
  }
  if (![...holder.children].some((each) => each.textContent === mark.textContent)) holder.append(mark);
  if (item.matches(".error")) fieldAt(path)?.setAttribute("aria-invalid", "true");
  if (item.matches(".error, .warning")) unfold(holder);
}

/** Marks the fields of each problem in the results, and links the problem to the first of them. */
export function showProblems() {
  for (const holder of document.querySelectorAll(".at-field:not(:empty)")) holder.replaceChildren();
  for (const field of document.querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
  for (const item of document.querySelectorAll("#results [data-fields]")) {
    const paths = JSON.parse(item.dataset.fields).map(shownPath).filter(Boolean);
    for (const path of paths) markField(path, item);
    const [first] = paths;
    if (!first) continue;
    const holder = document.getElementById(`${first}:problems`);
    item.querySelector(".message").after(" ", linkTo(`#${first}`, "Go to it", () => {
      unfold(holder);
      holder.scrollIntoView({ block: "center" });
      (fieldAt(first) ?? holder.parentElement.querySelector("input"))?.focus();
    }));
  }
}
