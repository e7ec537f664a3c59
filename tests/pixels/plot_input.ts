import uPlot from "npm:uplot@1.6.32";
import { type Degl, prop } from "@degl/degl";
import { logged, test } from "../support/cases.ts";
import { assert, assertFails, assertSamePixels, type Loose } from "../support/scene.ts";
import {
  assertCovers,
  CANVAS,
  ink,
  PIXEL_VIEW,
  pixelAt,
  pixelLines,
  rectangle,
  rendered,
  WITH_VIEW,
} from "../support/strokes.ts";

/** Lines 4 pixels wide, and a function that sets and draws them. */
function thin(degl: Degl, options: Loose) {
  const lines = pixelLines(degl, { width: 4, ...options });
  return { lines, drawn: (...batch: Loose[]) => (lines.setLines(batch), rendered(degl, lines)) };
}

const placedBothWays = (degl: Degl, options: Loose = {}) =>
  [{}, WITH_VIEW].map((more) => thin(degl, { ...options, ...more }));

/** Lines under the view in `state`, which a test may change. */
function viewed(degl: Degl, view: Loose) {
  const state = { view };
  return { state, ...thin(degl, { ...WITH_VIEW, view: () => state.view }) };
}

const level = (left: number, right: number, y = 64) => rectangle(left, y - 2, right, y + 2);
/** The pointer over a pixel position, whose y runs up. */
const over = (x: number, y: number) => ({ offsetX: x, offsetY: 128 - y });
const X = [10, 30, 50, 70, 90];
const BAR = { x: [10, 90], y: [64, 64] };

function withHole(list: Loose[], index: number): Loose[] {
  const copy = [...list];
  delete copy[index];
  return copy;
}

test("plots: undefined and holes are gaps, whose colours and widths are ignored", (degl) => {
  const y: Loose[] = X.map(() => 64), points: Loose[] = X.map((x) => [x, 64]);
  const gapped = y.with(2, NaN), white: Loose[] = X.map(() => [1, 1, 1, 1]);
  const forms = [
    { x: X, y: y.with(2, undefined) },
    { x: X, y: withHole(y, 2) },
    { x: withHole(X, 2), y },
    { x: X.map((x) => new Date(x === 50 ? NaN : x)), y },
    { points: withHole(points, 2) },
    ...[undefined, [50, undefined], withHole([50, 64], 0)].map((gap) => ({
      points: points.with(2, gap),
    })),
    ...[NaN, null, undefined, "wrong"].flatMap((odd: Loose) => [
      { x: X, y: gapped, colors: white.with(2, odd) },
      { x: X, y: gapped, colors: white.with(2, [odd, 0, 0, odd]).flat() },
      { x: X, y: gapped, widths: X.map(() => 4).with(2, odd) },
      { x: [0, ...X], y: [null, ...gapped], colors: [odd, ...white] },
    ]),
  ];
  for (const { drawn } of placedBothWays(degl)) {
    const expected = drawn({ x: X, y: gapped });
    assertCovers(expected, level(10, 30), level(70, 90));
    for (const line of forms) assertSamePixels(drawn(line), expected);
  }
}, CANVAS);

test("plots: the table that uPlot.join makes is drawn as it comes", (degl) => {
  const [x, first, second] = uPlot.join([
    [[10, 20, 60, 80, 100], [30, 30, 30, null, 30]],
    [[30, 70, 110], [90, 90, 90]],
  ]);
  for (const { drawn } of placedBothWays(degl)) {
    assertCovers(drawn({ x, y: first }, { x, y: second }), level(10, 20, 30));
    assertCovers(
      drawn({ x, y: first, spanGaps: true }, { x, y: second, spanGaps: true }),
      level(10, 100, 30),
      level(30, 110, 90),
    );
  }
}, CANVAS);

test("plots: dates are their times, in data and in views, and a view may be bigints", (degl) => {
  const start = Date.UTC(2024, 1, 29), date = (time: number) => new Date(start + time);
  const { lines, drawn, state } = viewed(degl, undefined);
  for (
    const x of [
      [date(0), date(128)],
      new BigInt64Array([0, 128].map((t) => BigInt(start + t))),
    ]
  ) {
    state.view = { x, y: [0n, 128n] };
    assertCovers(drawn({ points: [[date(10), 64], [date(90), 64n]] }), level(10, 90));
    assertCovers(drawn({ ...BAR, x: BAR.x.map(date) }), level(10, 90));
  }
  lines.append(0, { x: [date(100)], y: [64] });
  assert.deepEqual(lines.pick(over(99, 64)).point, [start + 100, 64]);
  assert.equal(lines.at(0, date(80)).index, 1);
  assert.deepEqual(lines.bounds({ x: [date(0), date(95)] }).x, [start + 10, start + 90]);
  state.view = { x: [date(0), date(NaN)], y: [0, 1] };
  assertFails(() => lines.render(), "invalid-value", "view.x", "an invalid Date");

  const fixed = thin(degl, { ...WITH_VIEW, view: { x: [date(0), date(128)], y: [0n, 128n] } });
  assertCovers(fixed.drawn({ ...BAR, x: BAR.x.map(date) }), level(10, 90));
  const parts = thin(degl, { ...WITH_VIEW, view: { x: [date(0), () => date(128)], y: [0, 128] } });
  assertCovers(parts.drawn({ ...BAR, x: BAR.x.map(date) }), level(10, 90));
  assertCovers(thin(degl, {}).drawn({ ...BAR, x: [new Date(10), new Date(90)] }), level(10, 90));
}, CANVAS);

test("plots: CSS colours are taken for the batch, a line, restyle and each point", (degl) => {
  const assertShows = (pixels: Uint8Array, color: number[], x = 50) =>
    assertSamePixels(pixelAt(pixels, x, 64), [...color, 255], 1);
  for (const { lines, drawn } of placedBothWays(degl, { color: "steelblue" })) {
    assertShows(drawn(BAR), [70, 130, 180]);
    assertShows(drawn({ ...BAR, color: "#f80" }), [255, 136, 0]);
    lines.restyle(0, { color: "hsl(120 100% 20%)" });
    assertShows(rendered(degl, lines), [0, 102, 0]);
    const colors = ["red", [1, 0, 0], "rgb(0, 0, 255)", "blue"];
    drawn({ x: [10, 30, 50, 70], y: [64, 64, 64, 64], colors });
    lines.append(0, { x: [80, 100], y: [64, 64], colors: ["tan", "tan"] });
    const pixels = rendered(degl, lines);
    assertShows(pixels, [255, 0, 0], 20);
    assertShows(pixels, [0, 0, 255], 60);
    assertShows(pixels, [210, 180, 140], 90);
    // Four strings for four points are not to be taken for one point's numbers.
    assertShows(
      drawn({ ...BAR, x: [10, 90, 91, 92], y: Array(4).fill(64), colors: Array(4).fill("lime") }),
      [0, 255, 0],
    );
  }
  for (const { lines } of placedBothWays(degl, { color: prop("color") })) {
    lines.setLines([BAR]);
    const shown = (color: Loose) => rendered(degl, { render: () => lines.render({ color }) });
    assertShows(shown("Crimson"), [220, 20, 60]);
    assertShows(shown([0, 1, 0]), [0, 255, 0]);
    assertShows(shown("#102030"), [16, 32, 48]);
    assertFails(() => shown("blurple"), "invalid-value", "color", "blurple");
  }
  assertFails(() => thin(degl, { color: "#12345" }), "invalid-value", "color", "#12345");
}, CANVAS);

test("plots: colours up to 255, and bigints that merge, get one warning", async (degl) => {
  const blue = [70, 130, 180, 255], y = [1, 2, 3];
  const times = [0n, 100n, 200n].map((time) => 1_700_000_000_000_000_000n + time);
  const warnings = (options: Loose, line: Loose, then = (_: Loose) => {}) =>
    logged("warn", () => {
      using lines = pixelLines(degl, { ...WITH_VIEW, ...options });
      for (let i = 0; i < 2; i++) {
        lines.setLines([BAR, line, line]);
        then(lines);
        lines.render();
      }
    });
  const cases: [string[], ...string[]][] = [
    [await warnings({ color: blue }, BAR), "70,130,180", "255"],
    [await warnings({ color: () => blue }, BAR), "70,130,180"],
    [await warnings({}, { y, color: new Uint8Array(blue) }), "line 1"],
    [await warnings({}, { ...BAR, colors: new Uint8Array([...blue, ...blue]) }), "point 0"],
    [await warnings({}, BAR, (lines) => lines.restyle(2, { color: blue })), "line 2"],
    [await warnings({}, { x: new BigInt64Array(times), y }), "line 1", `${times[1]}`],
    [await warnings({}, { points: times.map((time) => [time, 1]) }), "line 1", `${times[1]}`],
    [await warnings({}, BAR, (lines) => lines.append(2, { x: times, y })), "line 2"],
  ];
  cases.forEach(([said, ...parts], i) => {
    assert.lengthOf(said, 1, `case ${i}`);
    for (const part of parts) assert.include(said[0], part);
  });
  const apart = [times[0], times[0], times[0] + 10n ** 6n];
  assert.isEmpty(await warnings({ color: [4, 2, 1] }, { x: apart, y, color: [20.5, 1, 1] }));
}, CANVAS);

test("plots: spanGaps joins over gaps, as points come and go, and picks real points", (degl) => {
  for (const { lines, drawn } of placedBothWays(degl)) {
    const shows = (...shapes: Loose[]) => assertCovers(rendered(degl, lines), ...shapes);
    const picked = (x: number) => lines.pick(over(x, 64))?.index;
    const line = { x: [0, ...X], y: [null, 64, null, NaN, 64, null], spanGaps: true };
    assertCovers(drawn(line), level(10, 70));
    assert.deepEqual([35, 45, 72, 85].map(picked), [1, 4, 4, undefined]);
    lines.append(0, { x: [95], y: [null] });
    shows(level(10, 70));
    lines.append(0, { x: [100], y: [64] });
    shows(level(10, 100));
    assert.deepEqual([80, 90].map(picked), [4, 7]);
    lines.append(0, { x: [110], y: [64] }, { keep: 7 });
    shows(level(70, 110));
    assert.deepEqual([40, 72, 109].map(picked), [undefined, 2, 6]);
    lines.append(0, { x: [0, 0], y: [null, null] }, { keep: 2 });
    shows();
    assert.isUndefined(picked(109));
    lines.append(0, { x: [20, 0, 40], y: [64, null, 64] });
    shows(level(20, 40));

    const colors = ["red", "red", "lime", "red", "red"], widths = [4, 4, 40, 4, 4];
    const styled = drawn({ x: X, y: [64, 64, null, 64, 64], colors, widths, spanGaps: true });
    assertCovers(styled, level(10, 90));
    assert.equal(ink(styled, 1), 0);
    const ring = [[20, 20], [100, 20], [100, 100], [20, 100]];
    assertSamePixels(
      drawn({
        points: [null, ring[0], ring[1], null, ring[2], ring[3], null],
        closed: true,
        spanGaps: true,
      }),
      drawn({ points: ring, closed: true }),
    );
  }
  const { lines, drawn } = viewed(degl, { x: [0, 128], y: [0.1, 10], yScale: "log" });
  assertCovers(drawn({ x: X, y: [-1, 1, 0, null, 1], spanGaps: true }), level(30, 90));
  assert.deepEqual(lines.pick(over(52, 64)).point, [30, 1]);
}, CANVAS);

test("plots: a symlog scale has a place for every value", (degl) => {
  const value = (scaled: number) => Math.sign(scaled) * (Math.exp(Math.abs(scaled)) - 1);
  const range = [value(-8), value(8)];
  const { lines, drawn } = viewed(degl, { x: range, y: range, xScale: "symlog", yScale: "symlog" });
  const x = [value(-5), 0, value(2)];
  assertCovers(
    drawn(...[-3, 0, 6].map((y) => ({ x, y: x.map(() => value(y)) }))),
    ...[40, 64, 112].map((y) => level(24, 80, y)),
  );
  assert.deepInclude(lines.pick(over(30, 41)), { line: 0, point: [x[0], value(-3)] });
}, CANVAS);

test("plots: bounds in a range of x, and the point at an x", (degl) => {
  for (const { lines } of placedBothWays(degl)) {
    lines.setLines([
      { x: X, y: [5, 1, null, 9, 3] },
      { x: [40, 60], y: [-7, 20], visible: false },
      { y: [] },
    ]);
    assert.deepEqual(lines.bounds({ x: [30, 70] }), { x: [30, 70], y: [1, 9] });
    assert.deepEqual(lines.bounds({ x: [Infinity, 71] }), { x: [90, 90], y: [3, 3] });
    assert.isUndefined(lines.bounds({ x: [31, 69] }));
    lines.restyle(1, { visible: null });
    assert.deepEqual(lines.bounds({ x: [30, 50] }), { x: [30, 40], y: [-7, 1] });
    assert.deepEqual([-1e308, 49, 51, 1e9].map((x) => lines.at(0, x).index), [0, 1, 3, 4]);
    assert.isUndefined(lines.at(2, 0));
    lines.append(0, { x: [110], y: [-4] }, { keep: 3 });
    assert.deepEqual(lines.at(0, 0), { index: 0, point: [70, 9] });
    assert.deepEqual(lines.bounds({ x: [65, 200] }), { x: [70, 110], y: [-4, 9] });
    assertFails(() => lines.at(3, 0), "out-of-range", "3 lines");
    assertFails(() => lines.at(0, NaN), "invalid-value", "x", "NaN");
    assertFails(() => lines.bounds({ x: [0] }), "invalid-value", "x");
  }
  const solid = pixelLines(degl, { dimension: 3 });
  solid.setLines([{ points: [[1, 2, 3], [4, 5, 6]] }]);
  assert.deepEqual(solid.bounds({ x: [2, 9] }), { x: [4, 4], y: [5, 5], z: [6, 6] });
  assert.deepEqual(solid.at(0, 2).point, [1, 2, 3]);
}, CANVAS);

test("plots: pick uses the view that it is given, and the top line of a tie", (degl) => {
  const { lines } = thin(degl, { ...WITH_VIEW, view: prop("view") });
  lines.setLines([BAR]);
  const picked = (y: number, props?: Loose) => lines.pick(over(20, y), 5, props)?.line;
  assert.equal(picked(64, { view: PIXEL_VIEW }), 0);
  lines.render({ view: { x: [0, 128], y: [0, 512] } });
  assert.deepEqual([64, 16].map((y) => picked(y, { view: PIXEL_VIEW })), [0, undefined]);
  assert.deepEqual([64, 16].map((y) => picked(y)), [undefined, 0]);
  assert.equal(picked(16, {}), 0);

  const slope = (...x: number[]) => ({ x, y: x.map((value) => 0.7 * value + 3.3) });
  for (const { lines, drawn } of placedBothWays(degl)) {
    drawn(slope(1, 120), slope(7.7, 31.1, 99), slope(110, 13.3), { ...BAR, y: [120, 120] });
    for (let x = 20; x < 90; x += 9) assert.equal(lines.pick(over(x, 0.7 * x + 5)).line, 2);
  }
}, CANVAS);

test("plots: a view of no extent, or of the widest, draws and picks", (degl) => {
  const { lines, drawn, state } = viewed(degl, undefined);
  for (const y of [0, 64, -1e300]) {
    state.view = { x: [0, 128], y: [y, y] };
    assertCovers(drawn({ ...BAR, y: [y, y] }), level(10, 90));
    assert.equal(lines.pick(over(20, 64))?.index, 0);
  }
  for (const end of [1e308, Number.MAX_VALUE]) {
    state.view = { x: [-end, end], y: [end, -end] };
    assertCovers(drawn({ x: [-end, end / 2], y: [end / 2, end / 2] }), level(0, 96, 32));
    assert.equal(lines.pick(over(80, 33))?.index, 1);
  }
}, CANVAS);

test("plots: bad data names the line, the point and the value, and changes nothing", (degl) => {
  const y = [1, 2, 3], x = y, colors = ["red", "red", "red"], widths = [1, 1, 1];
  const wrong: [Loose, ...string[]][] = [
    [{ x, y: [1, 2, "3"] }, "y[2]", '"3"'],
    [{ x: [1, true, 3], y }, "x[1]", "true"],
    [{ points: [[1, 1], [2, "two"], [3, 3]] }, "point 1", "two"],
    [{ points: [[1, 1], [2, 2], [3, 4, 5]] }, "point 2", "3, 4, 5"],
    [{ x, y, colors: ["red", "red", "rouge"] }, "point 2", "rouge"],
    [{ x, y, colors: ["red", [0, NaN, 0], "red"] }, "point 1", "NaN"],
    [{ x, y, widths: [1, Infinity, 1] }, "point 1", "Infinity"],
  ];
  for (const { lines, drawn } of placedBothWays(degl)) {
    const before = drawn(BAR, { x: [10, 50, 90], y: [20, 40, 20], colors, widths });
    const bounds = lines.bounds();
    for (const [part, ...parts] of wrong) {
      const line = { colors, widths, ...part };
      const refuses = (index: number, work: () => void) =>
        assertFails(work, "invalid-value", `line ${index}`, ...parts);
      refuses(1, () => lines.setLines([{ y: [7, 7] }, line]));
      refuses(0, () => lines.updateLine(0, line));
      refuses(2, () => lines.addLine(line));
      refuses(1, () => lines.append(1, line, { keep: 1 }));
    }
    assertFails(() => lines.restyle(1, { width: 9, color: "rouge" }), "invalid-value", "line 1");
    assertSamePixels(rendered(degl, lines), before);
    assert.deepEqual([lines.bounds(), lines.at(0, 0).point], [bounds, [10, 64]]);
  }
}, CANVAS);

test("plots: restyle with a visible of null shows a hidden line", (degl) => {
  for (const { lines, drawn } of placedBothWays(degl)) {
    assertCovers(drawn({ ...BAR, visible: false }));
    lines.restyle(0, { visible: undefined });
    assertCovers(rendered(degl, lines));
    lines.restyle(0, { visible: null });
    assertCovers(rendered(degl, lines), level(10, 90));
  }
}, CANVAS);
