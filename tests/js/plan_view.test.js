import assert from "node:assert/strict";
import { test } from "node:test";
import { areaAt } from "../../rfreport/app/static/plan_view.js";

test("a click finds the smallest area that holds it", () => {
  const fence = { outline: null, at: [0, 0], radius: 30 };
  const roof = { outline: [[0, 0], [10, 0], [10, 10], [5, 4], [0, 10]] };
  assert.equal(areaAt([5, 2], [fence, roof]), roof);
  assert.equal(areaAt([5, 8], [roof, fence]), fence); // in the roof's notch
  assert.equal(areaAt([25, 25], [fence, roof]), undefined);
});
