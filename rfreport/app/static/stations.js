// The list of stations: search, dropped files, and building all.
import { $, Refusal, ask, guarded, notify, upload } from "./common.js";

$("#search")?.addEventListener("input", ({ target }) => {
  const words = target.value.toLowerCase().split(/\s+/);
  const rows = [...$("#stations").tBodies[0].rows];
  for (const row of rows) {
    const text = `${row.textContent} ${row.dataset.keywords}`.toLowerCase();
    row.hidden = !words.every((word) => text.includes(word));
  }
  $("#found").textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length} stations match.`;
});

const take = guarded(async (files) => {
  $("#upload").value = "";
  if (files.length > 1 && files.some((file) => /\.(pdf|docx|txt)$/i.test(file.name))) {
    throw new Refusal("Drop old exhibits one at a time, since each opens its own form.");
  }
  let answer;
  for (const file of files) {
    notify(`Reading ${file.name}…`);
    answer = await upload("/dropped", file);
  }
  if (answer) location.assign(answer.address);
});

$("#upload").addEventListener("change", ({ target }) => take([...target.files]));
for (const type of ["dragover", "dragleave", "drop"]) {
  addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    if (type === "drop") take([...event.dataTransfer.files]);
  });
}

$("#build")?.addEventListener("click", guarded(async ({ target }) => {
  target.disabled = true;
  try {
    for (let answer = await ask("/build", {}); ; answer = await ask("/build")) {
      $("#progress").innerHTML = answer.html;
      if (!answer.isRunning) break;
      await new Promise((resolve) => setTimeout(resolve, 400));
    }
  } finally {
    target.disabled = false;
  }
}));
