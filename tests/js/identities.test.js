import assert from "node:assert/strict";
import { test } from "node:test";
import { addressOf, identify, pathOf, without } from "../../rfreport/app/static/identities.js";

const ANTENNAS = Array.from({ length: 12 }, (_, n) => `antennas[${n}]`);
const ids = identify([...ANTENNAS, "antennas[2].bands[0]", "antennas[2].bands[1]", "places[2]"]);
const after = (removed, path) => pathOf(addressOf(path, ids), without(ids, removed));

test("later entries of the same list move up, with what they hold", () => {
  assert.equal(after("antennas[1]", "antennas[11].gain"), "antennas[10].gain");
  assert.equal(after("antennas[1]", "antennas[2].bands[1].gain"), "antennas[1].bands[1].gain");
  assert.equal(after("antennas[2].bands[0]", "antennas[2].bands[1]:entry"), "antennas[2].bands[0]:entry");
  assert.equal(after("antennas[1]", "antennas[2].positions[3]"), "antennas[1].positions[3]");
});

test("everything else stays", () => {
  for (const path of ["antennas[0].gain", "places[2].east", "licensee"]) assert.equal(after("antennas[1]", path), path);
  assert.equal(after("antennas[2].unknown_key", "antennas[3].gain"), "antennas[3].gain");
});

test("what a removed entry held has no path", () => {
  assert.equal(after("antennas[2]", "antennas[2].gain"), null);
  assert.equal(after("antennas[2]", "antennas[2].bands[0].gain"), null);
});
