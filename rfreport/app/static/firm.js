// The firm's page.
import { Editor } from "./editor.js";

new Editor({}, "/firm");
