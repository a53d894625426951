// The form's fields: reading and setting them, and showing problems beside them.
import { $ } from "./common.js";

export const fieldAt = (path) => $("#form").elements.namedItem(path);
const howOf = (box) => box.parentElement.querySelector(".how");

export function valueIn(field) {
  if (field.type !== "checkbox") return field.value;
  return field.checked ? howOf(field)?.value.trim() || "true" : "";
}

export function setValue(field, value) {
  if (field.type !== "checkbox") {
    field.value = value;
    return;
  }
  field.checked = Boolean(value);
  if (howOf(field)) howOf(field).value = value === "true" ? "" : value;
}

export const allValues = () =>
  Object.fromEntries([...$("#form").querySelectorAll("[name]")].map((field) => [field.name, valueIn(field)]));

export function unfold(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

const unmoved = (id) => id;

/** Put new markup in place and `fill` it, with the same parts unfolded and the same field in focus, wherever they have `moved`. */
export function refill(holder, html, moved = unmoved, fill = () => {}) {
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
export function steadily(change, moved = unmoved) {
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

/** Each problem of the results is repeated at its field, or at the nearest thing that holds it. */
export function showProblems() {
  for (const holder of document.querySelectorAll(".at-field:not(:empty)")) holder.replaceChildren();
  for (const field of document.querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
  for (const item of document.querySelectorAll("#results [data-field]")) {
    let path = item.dataset.field;
    while (path && !document.getElementById(`${path}:problems`)) path = path.replace(/(^|\.|\[)[^.[]*$/, "");
    if (!path) continue;
    const holder = document.getElementById(`${path}:problems`);
    const label = item.querySelector("b");
    const textContent = `${label.textContent} ${item.querySelector(".message").textContent}`;
    holder.append(Object.assign(document.createElement("p"), { className: item.className, textContent }));
    if (item.className === "error") fieldAt(path)?.setAttribute("aria-invalid", "true");
    if (item.className === "error" || item.className === "warning") unfold(holder);
    const link = Object.assign(document.createElement("a"), { href: `#${path}`, textContent: "Go to it" });
    link.addEventListener("click", (event) => {
      event.preventDefault();
      unfold(holder);
      holder.scrollIntoView({ block: "center" });
      (fieldAt(path) ?? holder.parentElement.querySelector("input"))?.focus();
    });
    item.querySelector(".message").after(" ", link);
  }
}
