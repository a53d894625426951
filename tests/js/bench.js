// A `Work` between a stand-in server, whose replies come only when the test lets them, and a stand-in page.
// A station's text is JSON here: `{ licensee, antennas: [{ name, power }], places: [...] }`.
import { Work } from "../../rfreport/app/static/work.js";

export const LISTS = ["antennas", "places"];
export const REFUSED = "refused"; // a value that the server will not write
const stepsOf = (path) => path.match(/\w+/g);
const refusal = (status) => Object.assign(new Error(`status ${status}`), { status });
const microtasks = () => new Promise(setImmediate);

const entriesOf = (station) => LISTS.flatMap((list) => station[list].map((_, n) => `${list}[${n}]`));

export function fieldsOf(station) {
  const own = LISTS.flatMap((list) => station[list].flatMap((entry, n) => Object.entries(entry).map(([key, text]) => [`${list}[${n}].${key}`, text])));
  return { licensee: station.licensee, ...Object.fromEntries(own) };
}

function edited(text, { values, add, entry, remove }) {
  const station = JSON.parse(text);
  for (const [path, value] of Object.entries(values)) {
    if (value === REFUSED) throw refusal(400);
    const steps = stepsOf(path);
    steps.slice(0, -1).reduce((holder, step) => holder[step], station)[steps.at(-1)] = value;
  }
  if (add) station[add].push(entry);
  if (remove) station[stepsOf(remove)[0]].splice(Number(stepsOf(remove)[1]), 1);
  return JSON.stringify(station);
}

export class Bench {
  events = []; // what the user has been told
  isDown = false;
  isDragging = false;
  #due = []; // the server's next actions: to handle a request, or to deliver its reply
  #isCheckDue = false;

  constructor(station) {
    this.file = JSON.stringify(station);
    this.open();
  }

  get stored() {
    return JSON.parse(this.file);
  }

  /** As a new page does. The replies to the old one are lost. */
  open(unsaved) {
    [this.#due, this.#isCheckDue, this.form] = [[], false, fieldsOf(this.stored)];
    const server = { preview: (request) => this.#ask(() => this.#preview(request)), save: (request) => this.#ask(() => this.#save(request)) };
    const start = { ...this.#preview({ text: null, values: {} }), address: { file: "a.yaml", site: 0, draft: "" } };
    this.work = new Work(start, { ...this.form }, server, {
      changed: () => this.check(),
      failed: (error) => {
        if (!error.status && error.message !== "down") throw error;
        this.events.push(error.message);
      },
      unchecked: () => {},
      conflict: () => this.events.push("conflict"),
      agreed: () => {},
      reloaded: () => this.events.push("reloaded"),
      saved: () => this.onSaved?.(),
      isBusy: () => this.isDragging,
      show: () => {},
      showForm: (answer, typed, moved) => {
        const drawn = fieldsOf(JSON.parse(answer.text));
        Object.assign(this, { form: { ...drawn, ...typed }, moved });
        this.onForm?.(answer);
        return drawn;
      },
    });
    if (unsaved) this.work.resume(JSON.parse(JSON.stringify(unsaved)));
  }

  type(path, text) {
    const isTaken = this.work.type({ [path]: text });
    if (isTaken) this.form[path] = text;
    return isTaken;
  }

  check() {
    if (this.#isCheckDue) return;
    this.#isCheckDue = true;
    this.work.check(() => {
      this.#isCheckDue = false;
    });
  }

  /** Let the server do one thing. False if it has nothing to do. */
  async advance() {
    await microtasks();
    const action = this.#due.shift();
    action?.();
    await microtasks();
    return Boolean(action);
  }

  async settle() {
    while (await this.advance());
  }

  async save() {
    this.work.save();
    await this.settle();
    return this.stored;
  }

  #ask(handle) {
    return new Promise((resolve, reject) => this.#due.push(() => {
      try {
        if (this.isDown) throw new Error("down");
        const answer = handle();
        this.#due.push(() => resolve(answer));
      } catch (error) {
        this.#due.push(() => reject(error));
      }
    }));
  }

  // A text serves as its own version.
  #preview(request) {
    const text = edited(request.text ?? this.file, request);
    return { text, version: this.file, site: 0, entries: entriesOf(JSON.parse(text)), form: request.with_form, isLoad: request.text === null };
  }

  #save(request) {
    if (request.version !== this.file) throw refusal(409);
    this.file = edited(request.text, request);
    this.onWritten?.();
    return { address: { file: "a.yaml", site: 0, draft: "" }, text: this.file, version: this.file };
  }
}
