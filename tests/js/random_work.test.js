// Random edits, undos, saves, outages and changes by another program, with replies that lag behind them.
// The model knows nothing of requests or indices: it finds an entry by the name that the user sees beside the field.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Bench, LISTS, fieldsOf } from "./bench.js";

const [SEEDS, DEEDS] = [150, 60];

function randomFrom(seed) {
  let state = seed * 7919;
  return (count) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
}

/** Each state has the station, and the version of the file on which it is based. */
class Model {
  past = [];
  future = [];

  constructor(station) {
    this.read(station);
    this.past = [];
  }

  read(station) {
    this.reading = { station };
    this.goTo({ station, reading: this.reading });
  }

  goTo(state) {
    this.past.push(this.now);
    [this.now, this.future] = [state, []];
  }

  change(how) {
    const station = structuredClone(this.now.station);
    how(station);
    this.goTo({ ...this.now, station });
  }

  step(from, to) {
    if (!from.length) return;
    to.push(this.now);
    this.now = from.pop();
  }
}

async function run(seed, tally) {
  const random = randomFrom(seed);
  let serial = 0;
  const entry = () => ({ name: `N${serial++}`, power: `${serial++} W` });
  const first = { licensee: "", antennas: [entry(), entry(), entry()], places: [entry(), entry()] };
  const [bench, model] = [new Bench(first), new Model(first)];
  const saves = []; // the model's state at each click on Save that has no reply yet
  let expected = first; // in the file
  let formReading = model.reading;

  bench.onForm = ({ isLoad, text }) => {
    if (isLoad) model.read(JSON.parse(text));
    formReading = model.now.reading;
  };
  bench.onWritten = () => {
    assert.deepEqual(saves[0].reading.station, expected, "another program's change was overwritten");
    expected = saves[0].station;
    tally.written += 1;
  };
  bench.onSaved = () => {
    model.reading = Object.assign(saves[0].reading, { station: saves[0].station });
  };

  function save() {
    saves.push(model.now);
    bench.work.save().then((isSaved) => {
      saves.shift();
      tally.conflicts += isSaved === false;
    });
  }

  /** Try something at an entry that the form shows. It may be turned down only if that entry is gone. */
  function atEntry(attempt, change) {
    const shown = Object.keys(bench.form).filter((path) => path.endsWith(".name"));
    if (!shown.length) return;
    const path = shown[random(shown.length)].replace(".name", "");
    const list = path.split("[")[0];
    const index = model.now.station[list].findIndex(({ name }) => name === bench.form[`${path}.name`]);
    tally.renumbered += index >= 0 && path !== `${list}[${index}]`;
    if (attempt(path)) {
      assert.ok(index >= 0, "an edit of a removed entry was taken");
      model.change((station) => change(station[list], index));
    } else {
      // Entries are told apart only within one version of the file.
      assert.ok(index < 0 || formReading !== model.now.reading, "an edit was turned down");
    }
  }

  const typeAtEntry = () => {
    const text = `${serial++} W`;
    atEntry((path) => bench.type(`${path}.power`, text), (list, index) => Object.assign(list[index], { power: text }));
  };
  const remove = () => atEntry((path) => bench.work.restructure({ remove: path }), (list, index) => list.splice(index, 1));
  const add = () => {
    const [list, added] = [LISTS[random(2)], entry()];
    bench.work.restructure({ add: list, entry: added });
    model.change((station) => station[list].push(added));
  };
  const undo = () => {
    bench.work.step("undo");
    model.step(model.past, model.future);
  };
  const redo = () => {
    bench.work.step("redo");
    model.step(model.future, model.past);
  };
  const discard = () => {
    bench.work.discard();
    model.goTo({ station: model.reading.station, reading: model.reading });
  };
  const changeOutside = () => {
    expected = { ...expected, licensee: `L${serial++}`, antennas: [entry(), ...expected.antennas] };
    bench.file = JSON.stringify(expected);
    bench.check();
  };
  const stopOrStart = () => {
    bench.isDown = !bench.isDown;
    bench.check();
  };
  const load = () => void bench.work.load();
  const common = [typeAtEntry, typeAtEntry, typeAtEntry, remove, add, undo, redo, save];
  const rare = [discard, changeOutside, stopOrStart, load, load];

  for (let deed = 0; deed < DEEDS; deed++) {
    const deeds = random(6) ? common : rare;
    deeds[random(deeds.length)]();
    for (let replies = random(3) ? random(2) : random(12); replies > 0; replies--) await bench.advance();
    assert.deepEqual(bench.stored, expected);
  }
  bench.isDown = false;
  bench.check();
  await bench.settle();
  assert.deepEqual(bench.form, fieldsOf(model.now.station));
  const isConflict = JSON.stringify(model.now.reading.station) !== bench.file;
  save();
  await bench.settle();
  assert.deepEqual(bench.stored, isConflict ? expected : model.now.station);
  assert.equal(bench.work.isChanged, isConflict);
}

test("the saved file is always what the user did", async () => {
  const tally = { written: 0, conflicts: 0, renumbered: 0 };
  for (let seed = 1; seed <= SEEDS; seed++) {
    await run(seed, tally).catch((error) => {
      throw new Error(`Seed ${seed}: ${error.message}`, { cause: error });
    });
  }
  for (const [name, count] of Object.entries(tally)) assert.ok(count > SEEDS / 3, `too few were ${name}: ${count}`);
});
