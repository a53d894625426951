// The firm's page.
import { $, ask, notify } from "./common.js";
import { Editor } from "./editor.js";

const editor = new Editor({}, "/firm");

$("#use-everywhere").addEventListener("click", () => editor.inTurn(async () => {
  await editor.saveNow();
  if (!editor.isChanged) notify((await ask("/folder/firm", {})).message);
}));
