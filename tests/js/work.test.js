import assert from "node:assert/strict";
import { test } from "node:test";
import { Bench, REFUSED } from "./bench.js";

const entries = (names) => [...names].map((name, n) => ({ name, power: `${10 * (n + 1)} W` }));
const start = () => new Bench({ licensee: "", antennas: entries("ABC"), places: entries("PQR") });
const brief = (list) => list.map(({ name, power }) => `${name} ${power}`).join(", ");

test("removing an entry twice removes one", async () => {
  const bench = start();
  assert.equal(bench.work.restructure({ remove: "antennas[1]" }), true);
  assert.equal(bench.work.restructure({ remove: "antennas[1]" }), false);
  assert.equal(brief((await bench.save()).antennas), "A 10 W, C 30 W");
});

test("what is typed while a removal is under way stays with its antenna", async () => {
  const bench = start();
  bench.work.restructure({ remove: "antennas[0]" });
  await bench.advance();
  bench.type("antennas[1].power", "222 W");
  bench.type("antennas[2].power", "333 W");
  assert.equal(bench.type("antennas[0].power", "1 W"), false);
  assert.equal(brief((await bench.save()).antennas), "B 222 W, C 333 W");
  assert.equal(bench.moved("antennas[1].power"), "antennas[0].power");
});

test("the form keeps its numbering until a drag ends", async () => {
  const bench = start();
  bench.work.restructure({ remove: "places[0]" });
  bench.isDragging = true;
  await bench.settle();
  bench.type("places[1].power", "5 W");
  bench.isDragging = false;
  assert.equal(brief((await bench.save()).places), "Q 5 W, R 30 W");
});

test("undoing past another program's change makes saving a conflict", async () => {
  const bench = start();
  bench.file = bench.file.replace("10 W", "200 W");
  bench.check();
  await bench.settle();
  assert.deepEqual([bench.events, bench.form["antennas[0].power"]], [["reloaded"], "200 W"]);
  bench.work.step("undo");
  assert.equal((await bench.save()).antennas[0].power, "200 W");
  assert.deepEqual([bench.events.at(-1), bench.form["antennas[0].power"], bench.work.isChanged], ["conflict", "10 W", true]);
  bench.work.step("redo");
  bench.type("licensee", "Example");
  assert.equal((await bench.save()).licensee, "Example");
});

test("the file is not loaded over what is typed meanwhile", async () => {
  const bench = start();
  bench.file = bench.file.replace("10 W", "200 W");
  bench.check();
  for (let n = 0; n < 3; n++) await bench.advance();
  bench.type("licensee", "Example");
  await bench.settle();
  assert.deepEqual([bench.form.licensee, bench.events.at(-1)], ["Example", "conflict"]);
});

for (const isReopened of [false, true]) {
  test(`an entry added while the server is down is kept${isReopened ? " for the next page" : ""}`, async () => {
    const bench = start();
    bench.isDown = true;
    bench.work.restructure({ add: "places", entry: { name: "S", power: "1 W" } });
    bench.work.restructure({ remove: "places[0]" });
    bench.type("places[1].power", "2 W");
    await bench.settle();
    assert.equal(bench.work.isChanged, true);
    bench.isDown = false;
    if (isReopened) bench.open(bench.work.unsaved);
    assert.equal(brief((await bench.save()).places), "Q 2 W, R 30 W, S 1 W");
  });
}

test("a value typed back while it is being saved is still a change", async () => {
  const bench = start();
  bench.type("antennas[0].power", "200 W");
  await bench.settle();
  bench.work.save();
  await bench.advance();
  bench.type("antennas[0].power", "10 W");
  await bench.settle();
  assert.deepEqual([bench.stored.antennas[0].power, bench.work.isChanged], ["200 W", true]);
  assert.equal((await bench.save()).antennas[0].power, "10 W");
});

test("a refused change is reported, and leaves the other edits and no step to undo", async () => {
  const bench = start();
  bench.work.restructure({ remove: "antennas[0]" }, { licensee: REFUSED });
  bench.type("antennas[1].power", "222 W");
  assert.equal(brief((await bench.save()).antennas), "A 10 W, B 222 W, C 30 W");
  assert.deepEqual([bench.events, bench.work.history.past.length], [["status 400"], 1]);
});

test("work kept by an earlier release is resumed, even with a value that is refused", async () => {
  const bench = start();
  const text = JSON.stringify({ ...bench.stored, antennas: entries("BC") });
  bench.open({ stored: bench.file, version: bench.file, text, values: { "antennas[1].power": REFUSED } });
  await bench.settle();
  assert.deepEqual([bench.form["antennas[1].name"], bench.form["antennas[1].power"]], ["C", REFUSED]);
  bench.type("antennas[1].power", "7 W");
  assert.equal(brief((await bench.save()).antennas), "B 10 W, C 7 W");
});
