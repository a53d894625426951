// Unsaved work goes to the server at each change, so that it outlives the tab.
import { notify, send } from "./common.js";

const hold = (key, options = {}) => new Promise((resolve) => {
  navigator.locks.request(key, options, (lock) => {
    resolve(Boolean(lock));
    return lock && new Promise(() => {}); // until the tab closes
  });
});

const memoOf = ({ file, site, draft }) => JSON.stringify([file, site, draft]);

export class Keeper {
  #sending = null;
  #isBehind = false;

  /** `current` gives the work as it now is. */
  constructor(current) {
    this.current = current;
    addEventListener("beforeunload", (event) => (this.#sending || this.#isBehind) && event.preventDefault());
    addEventListener("pagehide", () => this.#isBehind && this.#send({ keepalive: true }).catch(() => {}));
    addEventListener("found", () => this.keep());
    addEventListener("quitting", ({ detail }) => detail.push(this.#sending));
  }

  /** Of the work that waits for this station: this tab's own, or else the newest that no open tab has. */
  async claim(address, waiting) {
    let work = waiting.find(({ key }) => key === (address.draft || sessionStorage.getItem(memoOf(address))));
    for (const each of waiting) if (!work && await hold(each.key, { ifAvailable: true })) work = each;
    this.key = work?.key ?? (address.draft || crypto.randomUUID());
    hold(this.key);
    const other = waiting.find((each) => each !== work);
    if (other && work) this.#offer(other, address);
    return work;
  }

  #offer(other, address) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: "Show the other" });
    button.addEventListener("click", () => {
      sessionStorage.setItem(memoOf(address), other.key);
      location.reload();
    });
    notify("This station has other unsaved changes too, from another tab. They are kept apart from these.", button);
  }

  keep() {
    sessionStorage.setItem(memoOf(this.current()), this.key);
    this.#isBehind = true;
    this.#sending ??= this.#catchUp();
    return this.#sending;
  }

  async #catchUp() {
    try {
      while (this.#isBehind) {
        this.#isBehind = false;
        await this.#send();
      }
    } catch (error) {
      this.#isBehind = true;
      notify(error.status ? `Your unsaved work cannot be kept, so save before you leave. ${error.message}` : error.message);
    } finally {
      this.#sending = null;
    }
  }

  #send(options) {
    return send("/unsaved", { ...this.current(), key: this.key }, options);
  }
}
