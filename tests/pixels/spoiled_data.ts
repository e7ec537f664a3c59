// Data that degl takes, but rounds or cuts up so that it could show, is warned of once.

import { prop } from "@degl/degl";
import { logged, test } from "../support/cases.ts";
import { assert, assertFilled, fill, GREEN, type Loose, seeded, SQUARE } from "../support/scene.ts";

const START = Date.UTC(2026, 0, 1);
const series = (length: number, at: (i: number) => Loose) =>
  Array.from({ length }, (_, i) => at(i));

test("numbers that merge as 32-bit floats are warned of, in any layout", async (degl) => {
  const random = seeded(1);
  const spoiled = {
    "a minute": Float64Array.from(series(60, (i) => START + 1000 * i)),
    "a fortnight": series(2e4, (i) => START + 6e4 * i),
    "rows": series(60, (i) => [random(), START + 1000 * i]),
    "rows, flat": series(60, (i) => [random(), random(), START + 1000 * i]).flat(),
    "a street": series(200, () => [13.405 + 2e-4 * random(), 52.52 + 2e-4 * random()]),
  };
  for (const [label, data] of Object.entries(spoiled)) {
    const said = await logged("warn", () => degl.buffer({ data, label }).update(data));
    assert.lengthOf(said, 1, label);
    assert.match(said[0], new RegExp(`^degl: in buffer "${label}", .* 32-bit float.* origin`));
  }
  const data = spoiled["a minute"];
  for (
    const work of [
      () => degl.buffer(480).subdata(data),
      () => degl.texture({ width: 60, height: 1, format: "r32f", data }),
    ]
  ) assert.lengthOf(await logged("warn", work), 1);
});

test("ordinary rounding is not warned of", async (degl) => {
  const random = seeded(2);
  const harmless = [
    [],
    [START],
    [0.1, 0.2, NaN, Infinity],
    series(100, () => 1e6 * random()),
    series(100, (i) => [START + 864e5 * i, 100.1]),
    series(100, (i) => 100 * (Math.cos(i) ** 2 + Math.sin(i) ** 2) + 0.1),
    series(100, () => [random(), 1 - 1e-9 * random()]),
    series(1e5, (i) => 100 * Math.sin(i / 1e4)),
    series(100, (i) => 2 ** 22 + i),
  ];
  assert.deepEqual(await logged("warn", () => harmless.map((data) => degl.buffer(data))), []);
});

test("fractions that go into whole numbers are warned of", async (degl) => {
  const said = await logged("warn", () => {
    degl.buffer({ data: [1, 2], type: "uint8" }).update([1, 0.5]);
    degl.texture({ width: 1, height: 1, data: [1, 0.25, 0, 1] });
  });
  assert.deepEqual(said.map((line) => line.split(", since")[0]), [
    "degl: in buffer, 0.5 is stored as 0",
    "degl: in texture, 0.25 is stored as 0",
  ]);
});

test("rows that are wider than their attribute are warned of, and the advice works", async (degl) => {
  const wide = SQUARE.map(([x, y]) => [x, y, 7]);
  const paint = fill(degl, { attributes: { position: prop("position") } });
  const draw = (position: unknown) => logged("warn", () => paint({ position, color: GREEN }));
  assert.deepEqual(await draw({ buffer: wide, stride: 12 }), []);
  assertFilled(degl, GREEN);
  // Whole triangles, and pairs of vertices whose size is stated.
  assert.deepEqual(await draw([SQUARE.slice(0, 3).flat(), SQUARE.slice(3).flat()]), []);
  assert.deepEqual(await draw({ buffer: [[0, 0, 1, 1], [0, 0, 1, 1]], size: 2 }), []);
  assert.match(
    (await draw(wide)).join(),
    /"position" of a command, rows of 3 .* vertices of 2.* stride: 12$/,
  );
  assert.deepEqual(await draw(degl.buffer(wide)), []);
});
