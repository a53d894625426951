// Undo and redo, over whole states. A run of changes that belong together is one step.

export class History {
  past = [];
  future = [];
  changes = 0; // the number of changes made, undone or redone
  #run = null;
  #runEnds = 0;

  /** Record the state before a change. Changes with the same `run` are one step, until `endRun` or a pause of `idleMs`. */
  record(before, run = null, idleMs = Infinity) {
    if (run === null || run !== this.#run || performance.now() > this.#runEnds) this.past.push(before);
    this.future = [];
    this.changes += 1;
    this.#run = run;
    this.#runEnds = performance.now() + idleMs;
  }

  endRun() {
    this.#run = null;
  }

  /** The state to go to, if there is one. `direction` is "undo" or "redo". */
  step(direction, present) {
    const [from, to] = direction === "undo" ? [this.past, this.future] : [this.future, this.past];
    this.endRun();
    if (!from.length) return undefined;
    this.changes += 1;
    to.push(present);
    return from.pop();
  }

  /** Remove the undo step of a change that failed. `hasChange(state)` is true of the states that came after it. */
  forgetBefore(hasChange, present) {
    const first = [...this.past, present].findIndex(hasChange);
    if (first > 0) this.past.splice(first - 1, 1);
  }
}
