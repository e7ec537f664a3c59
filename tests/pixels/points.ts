import { prop } from "@degl/degl";
import { createPoints } from "@degl/degl/plot";
import { logged, test } from "../support/cases.ts";
import { pixelPoints, pointer } from "../support/marks.ts";
import {
  assert,
  assertFails,
  assertPixel,
  assertSamePixels,
  assertUsable,
  BLUE,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  seeded,
  WHITE,
} from "../support/scene.ts";
import { CANVAS, counted, ink, PIXEL_VIEW, rendered, SIDE } from "../support/strokes.ts";

test("points: with no options, white circles of 6 px in clip space", (degl) => {
  using points = createPoints(degl);
  assert.equal(ink(rendered(degl, points)), 0);
  points.setPoints({ points: [[0, 0], null, [0.5, 0.5]] });
  assert.closeTo(ink(rendered(degl, points)), 2 * 9 * Math.PI, 1);
  assertPixel(degl, 96, 96, WHITE);
  assert.deepEqual(points.bounds(), { x: [0, 0.5], y: [0, 0.5] });
  assert.deepEqual(points.bounds({ x: [0.1, 9] }), { x: [0.5, 0.5], y: [0.5, 0.5] });
}, CANVAS);

test("points: each shape has its area, and an outline on its edge", (degl) => {
  const areas = {
    circle: Math.PI,
    square: 4,
    diamond: 2,
    triangle: 1.299,
    cross: 20 / 9,
    plus: 20 / 9,
  };
  for (const [shape, area] of Object.entries(areas)) {
    using points = pixelPoints(degl, {
      shape,
      size: 80,
      color: "red",
      stroke: { color: "blue", width: prop("width") },
    });
    points.setPoints({ x: [64], y: [64] });
    degl.clear({ color: NOTHING });
    points.render({ width: 0 });
    assert.closeTo(ink(degl.read(), 0) / 1600, area, 0.01, shape);
    points.render({ width: 4 });
    assertPixel(degl, 64, 64, RED);
    if (shape !== "cross") assertPixel(degl, 64, 103, BLUE);
  }
}, CANVAS);

test("points: none is lost at the viewport's edge, at any size", (degl) => {
  const points = pixelPoints(degl),
    inset = degl.command({ viewport: { x: 32, y: 32, width: 64, height: 64 } });
  for (const size of [20, 3000, 4e5]) {
    // Its centre is outside, and its edge is 5 px inside.
    points.setPoints({ x: [2 * (5 - size / 2)], y: [64], sizes: [size] });
    degl.clear({ color: NOTHING });
    inset(() => points.render());
    [NOTHING, WHITE, WHITE, NOTHING].forEach((color, i) =>
      assertPixel(degl, [31, 32, 35, 38][i], 64, color)
    );
  }
  points.setPoints({ x: [0], y: [0], sizes: [1e300] });
  assert.equal(ink(rendered(degl, points)), SIDE * SIDE);
}, CANVAS);

test("points: colours come from each point, its class or its value", (degl) => {
  const options = {
    size: 12,
    color: "lime",
    palette: ["red", "blue"],
    colormap: ["black", "white"],
  };
  const points = pixelPoints(degl, {
    ...options,
    colorRange: prop("range"),
    opacity: prop("opacity"),
  });
  const at = { x: [16, 48, 80, 112], y: [64, 64, 64, 64] },
    grey = (level: number) => [level, level, level, 1];
  const check = (data: Loose, expected: number[][], props = {}) => {
    if (data) points.setPoints({ ...at, ...data });
    degl.clear({ color: NOTHING });
    points.render({ range: [0, 4], opacity: 1, ...props });
    expected.forEach((color, i) => assertPixel(degl, at.x[i], 64, color));
  };
  check({ colors: ["red", BLUE, "#fff", [0, 1, 0]] }, [RED, BLUE, WHITE, GREEN]);
  check({ classes: [0, 1, 2, null] }, [RED, BLUE, RED, GREEN]);
  check(null, [[0.5, 0, 0, 0.5]], { opacity: 0.5 });
  check({ values: [-1, 1, 1e300, NaN] }, [grey(0), grey(0.25), grey(1), GREEN]);
  check(null, [grey(1), grey(0.75), grey(0), GREEN], { range: [4, 0] });
  check(null, [grey(0), grey(0.25), grey(1)], { range: [1 - 1e-12, 1 + 3e-12] });

  // By default the range is that of the points that are left.
  const own = pixelPoints(degl, options);
  own.append({ x: [0, 16, 48], y: [0, 64, 64], values: [1e9, new Date(1e12), new Date(1e12 + 1)] });
  own.render();
  own.append({ x: [80], y: [64], values: [1e12 + 4] }, { keep: 3 });
  rendered(degl, own);
  [0, 0.25, 1].forEach((level, i) => assertPixel(degl, at.x[i], 64, grey(level)));
}, CANVAS);

test("points: a pan and a zoom through many give the picture of the same view afresh", (degl) => {
  const random = seeded(1),
    column = (count: number, make: () => number) => Float64Array.from({ length: count }, make);
  const rows = (count: number) => ({
    x: column(count, () => 1.7e12 + 1e5 * (random() - 0.5) * random() ** 6),
    y: column(count, () => 2e7 + (random() - 0.5) * random() ** 6),
    classes: column(count, () => 8 * random() | 0),
  });
  const [moving, fresh] = [0, 1].map(() => pixelPoints(degl, { view: prop("view"), size: 5 }));
  const all = rows(12_000),
    part = (from: number, to: number) =>
      Object.fromEntries(Object.entries(all).map(([key, list]) => [key, list.subarray(from, to)]));
  moving.setPoints(part(0, 9000));
  for (let step = 1; step <= 24; step++) {
    const end = 9000 + 125 * step, zoom = 0.3 ** (12 - Math.abs(step - 12)), shift = random() - 0.5;
    moving.append(part(end - 125, end), { keep: 9500 });
    fresh.setPoints(part(Math.max(end - 9500, 0), end));
    const view = {
      x: [-1, 1].map((side) => 1.7e12 + 1e5 * zoom * (side + shift)),
      y: [2e7 - zoom, 2e7 + zoom],
    };
    const [ours, theirs] = [moving, fresh].map((points) => {
      degl.clear({ color: NOTHING });
      points.render({ view });
      return degl.read();
    });
    assert.isAbove(ink(theirs), 100);
    // Rasterisers put corners on a grid, which a hundredth of a pixel can change.
    assertSamePixels(ours, theirs, 24);
  }
}, CANVAS);

test("points: a frame draws what is near the view, and an edit uploads what it adds", (real) => {
  const { degl, uploaded } = counted(real), random = seeded(2);
  const points = pixelPoints(degl, { view: prop("view"), size: 1 });
  const [x, y] = [0, 1].map(() => Float32Array.from({ length: 50_000 }, random));
  points.setPoints({ x, y });
  const render = (left: number, size: number) => () =>
    points.render({ view: { x: [left, left + size], y: [0, size] } });
  assert.isBelow(uploaded(render(0.4, 0.1)), 16 * 1300);
  assert.equal(uploaded(render(0.41, 0.1)), 0);
  assert.isAbove(uploaded(render(0, 1)), 16 * 49_000);
  assert.equal(uploaded(render(0.2, 0.9)), 0);
  points.append({ x: [0.5], y: [0.5] }, { keep: 50_000 });
  assert.isBelow(uploaded(render(0, 1)), 64);
}, { ...CANVAS, debug: false });

test("points: pick and within go by the last render, or by the view in the props", (degl) => {
  const points = pixelPoints(degl, { view: prop("view") }), props = { view: PIXEL_VIEW };
  points.setPoints({ points: [[20, 20], [40, 20], [20, 20], [NaN, 20], [100, 100]] });
  assert.isUndefined(points.pick(pointer(20, 20)));
  assert.deepEqual(points.pick(pointer(23, 24), 5, props), {
    index: 2,
    point: [20, 20],
    distance: 5,
  });
  const lasso = [[0, 90], [60, 90], [60, 120], [0, 120]];
  assert.deepEqual([[...points.within(lasso)], [...points.within(lasso, props)]], [[], [0, 1, 2]]);
  degl.command({ viewport: { x: 64, y: 0, width: 64, height: 64 } })(() => points.render(props));
  assert.equal(points.pick(pointer(114, 50)).index, 4);
  assert.isUndefined(points.pick(pointer(20, 20), Infinity));
  points.append({ points: [[0, 0]] }, { keep: 3 });
  assert.equal(points.pick(pointer(114, 50)).index, 1);
  assert.deepEqual([...points.within([pointer(60, -5), pointer(200, -5), pointer(60, 200)])], [
    1,
    2,
  ]);
}, CANVAS);

test("points: bad input names its cause, and leaves the points as they were", async (degl) => {
  const options: [Loose, string][] = [
    [{ shape: "star" }, "shape"],
    [{ size: NaN }, "size"],
    [{ opacity: 2 }, "opacity"],
    [{ stroke: { width: "1" } }, "stroke.width"],
    [{ palette: [] }, "palette"],
    [{ palette: ["red", "rde"] }, "palette[1]"],
    [{ colormap: "jet" }, "colormap"],
    [{ colorRange: [0, Infinity] }, "colorRange"],
    [{ dimension: 3 }, "view"],
    [{ view: { x: [0, 1] } }, "view.y"],
  ];
  const before = degl.stats.bytes;
  for (const [bad, part] of options) {
    assertFails(() => pixelPoints(degl, bad), "invalid-value", "create points", part);
  }
  assertFails(() => pixelPoints(degl, { scissor: {} }), "unknown-key", "from a scope");
  assert.equal(degl.stats.bytes, before);

  const points = pixelPoints(degl), at = { x: [30, 90], y: [64, 64] };
  points.setPoints({ ...at, classes: [0, 1] });
  const picture = rendered(degl, points);
  const data: [Loose, string][] = [
    [{ x: [1], y: [1, 2], classes: [0, 0] }, "x has 1 values, but y has 2"],
    [{ ...at, y: [1, "2"], classes: [0, 0] }, "y[1]"],
    [{ ...at, classes: [0, 1.5] }, "classes[1]"],
    [{ ...at, classes: [0] }, "classes must be a list of 2"],
    [{ ...at, classes: [0, 0], values: [0, 0] }, "both classes and values"],
  ];
  for (const [bad, part] of data) {
    for (const method of ["setPoints", "append"]) {
      assertFails(() => points[method](bad), "invalid-value", part);
    }
  }
  assertFails(
    () => points.setPoints({ ...at, sizes: [1, null] }),
    "invalid-value",
    "the size of point 1",
  );
  assertFails(
    () => points.setPoints({ ...at, colors: ["red", 7] }),
    "invalid-value",
    "the colour of point 1",
  );
  assertFails(() => points.append(at), "invalid-value", "classes is missing");
  assertFails(() => points.pick({}), "invalid-value", "offsetX");
  assertFails(() => points.within([[0, 0], [1, NaN], [2, 2]]), "invalid-value", "corner 1");
  assertSamePixels(rendered(degl, points), picture);

  // What a gap has is never looked at.
  const warnings = await logged(
    "warn",
    () =>
      points.setPoints({
        x: [1, 2, 3],
        y: [null, 1, 1],
        sizes: ["", 1, 1],
        colors: [{}, [255, 0, 0], [0, 255, 0]],
      }),
  );
  assert.lengthOf(warnings, 1);
  points.destroy();
  assertFails(() => points.render(), "destroyed", 'draw "points"');
  assert.equal(degl.stats.bytes, before);
  assertUsable(degl);
}, CANVAS);
