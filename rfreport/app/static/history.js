// Undo and redo, over whole states. A run of changes that belong together is one step.

export class History {
  past = [];
  future = [];
  changes = 0; // made, undone or redone
  #run = null;
  #runEnds = 0;

  /** `before` is the state that a change leaves. Changes with one `run` join, until it is ended or rests. */
  note(before, run = null, restMs = Infinity) {
    if (run === null || run !== this.#run || performance.now() > this.#runEnds) this.past.push(before);
    this.future = [];
    this.changes += 1;
    this.#run = run;
    this.#runEnds = performance.now() + restMs;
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

  /** A change that came to nothing is no step. `hasIt(state)` tells the states that came after it. */
  forgetBefore(hasIt, present) {
    const first = [...this.past, present].findIndex(hasIt);
    if (first > 0) this.past.splice(first - 1, 1);
  }
}
