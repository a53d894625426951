// Unsaved work goes to the server at each change, so that it outlives the tab. Each tab writes under a key of its own.
import { notify, send } from "./common.js";

const RELOAD_WAIT_MS = 2000; // for the page before a reload to release its lock

/** Take the Web Lock for a key until the tab closes. Resolves to whether the lock was granted. */
const acquireLock = (key, options = {}) => new Promise((resolve) => {
  navigator.locks.request(key, options, (lock) => {
    resolve(Boolean(lock));
    return lock && new Promise((release) => addEventListener("pagehide", release));
  }).catch(() => resolve(false));
});

// Session storage holds this tab's key under this name. It omits the station's index, which can change.
const storageNameOf = ({ file, draft }) => JSON.stringify([file, draft]);
const contentOf = ({ text, values, edits }) => JSON.stringify([text, values, edits]);

export class Autosave {
  #key = null;
  #sending = null;
  #isPending = false;
  #lastSent = null; // the JSON that was last sent
  #storageName = null; // the name under which session storage holds this tab's key
  #changesWhenBorrowed = null; // `history.changes` when this tab loaded another tab's work; nothing is sent until it differs

  constructor(work, nameOf) {
    Object.assign(this, { work, nameOf });
    addEventListener("beforeunload", (event) => (this.#sending || this.#isPending || this.#isKeyLate) && event.preventDefault());
    addEventListener("pagehide", () => this.#isPending && this.#send({ keepalive: true }).catch(() => {}));
    addEventListener("pageshow", ({ persisted }) => persisted && location.reload()); // its lock has been released
    addEventListener("found", () => this.update());
    addEventListener("quitting", ({ detail }) => detail.push(this.#sending));
  }

  get #isKeyLate() {
    return !this.#key && this.work.history.changes > this.#changesWhenBorrowed;
  }

  /** Resume this station's unsaved work: this tab's own, or else the newest that no open tab holds. */
  async claim(waiting) {
    const { work } = this;
    const { draft } = work.address;
    let resumed = work.isChanged ? null : waiting.find(({ key }) => key === (draft || sessionStorage.getItem(storageNameOf(work.address))));
    let key = resumed?.key ?? draft;
    if (resumed) work.resume(resumed);
    this.#changesWhenBorrowed = work.history.changes;
    // A duplicated tab remembers the key of the tab that it was copied from.
    const isBorrowed = key && !(await acquireLock(key, { signal: AbortSignal.timeout(RELOAD_WAIT_MS) }));
    if (isBorrowed) key = null;
    for (const each of draft ? [] : waiting) {
      if (resumed || !(await acquireLock(each.key, { ifAvailable: true })) || work.isChanged) continue;
      [resumed, key] = [each, each.key];
      work.resume(each);
    }
    if (!isBorrowed) this.#changesWhenBorrowed = null;
    this.#key = key || crypto.randomUUID();
    if (!key) acquireLock(this.#key);
    const other = waiting.find((each) => each !== resumed && (!resumed || contentOf(each) !== contentOf(resumed)));
    if (other && !draft && work.isChanged) this.#offer(other);
    if (work.history.changes) this.update();
    else this.#lastSent = JSON.stringify(this.#current());
  }

  #offer(other) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: "Show the other" });
    button.addEventListener("click", () => {
      sessionStorage.setItem(storageNameOf(this.work.address), other.key);
      location.reload();
    });
    notify("This station has other unsaved changes too, from another tab. They are kept apart from these.", button);
  }

  update() {
    if (!this.#key || this.#changesWhenBorrowed === this.work.history.changes) return null;
    if (this.#sending || this.#lastSent !== JSON.stringify(this.#current())) {
      this.#isPending = true;
      this.#sending ??= this.#sendPending();
    }
    return this.#sending;
  }

  /** A station with no file is identified by its key, so a second tab's work on it becomes a second station. */
  #current() {
    const { unsaved } = this.work;
    return { ...unsaved, key: this.#key, draft: unsaved.draft && this.#key, copy_of: unsaved.draft, name: this.nameOf() };
  }

  async #sendPending() {
    try {
      while (this.#isPending) {
        this.#isPending = false;
        await this.#send();
      }
    } catch (error) {
      [this.#isPending, this.#lastSent] = [true, null];
      notify(error.status ? `Your unsaved work cannot be kept, so save before you leave. ${error.message}` : error.message);
    } finally {
      this.#sending = null;
    }
  }

  async #send(options) {
    const [current, { work }] = [this.#current(), this];
    if (this.#storageName !== storageNameOf(current)) sessionStorage.setItem(storageNameOf(current), this.#key);
    this.#storageName = storageNameOf(current);
    this.#lastSent = JSON.stringify(current);
    await send("/unsaved", current, options);
    if (!work.address.draft || work.address.draft === this.#key) return;
    work.address = { ...work.address, draft: this.#key };
    history.replaceState(null, "", `?${new URLSearchParams(work.address)}`);
  }
}
