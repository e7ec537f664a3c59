import { prop } from "@degl/degl";
import { createFills } from "@degl/degl/plot";
import { logged, test } from "../support/cases.ts";
import { pixelFills, pointer } from "../support/marks.ts";
import {
  assert,
  assertFails,
  assertPixel,
  assertSamePixels,
  assertUsable,
  BLUE,
  fill,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  seeded,
  WHITE,
} from "../support/scene.ts";
import {
  alphas,
  assertCovers,
  CANVAS,
  counted,
  ink,
  PIXEL_VIEW,
  rectangle,
  rendered,
  SIDE,
} from "../support/strokes.ts";

const square = (from: number, to: number) => [[from, from], [to, from], [to, to], [from, to]];

test("fills: with no options, white in clip space", (degl) => {
  using fills = createFills(degl);
  assert.equal(ink(rendered(degl, fills)), 0);
  assert.isUndefined(fills.bounds());
  fills.setFills([{ rings: [[[-1, -1, 7], [1, -1, 7], [-1, 1, 7]]] }, { rings: [] }, {
    x: [],
    y0: 0,
    y1: [],
  }]);
  assert.closeTo(ink(rendered(degl, fills)), SIDE * SIDE / 2, 2);
  assertPixel(degl, 20, 20, WHITE);
}, CANVAS);

test("fills: both rules are right also where edges lie on each other", (degl) => {
  const [outer, inner] = [square(10.5, 110.5), square(10.5, 60.5)];
  const cases: [number[][][], evenodd: number, nonzero: number][] = [
    [[outer, inner], 7500, 10000],
    [[outer, inner.toReversed()], 7500, 7500],
    [[outer, outer], 0, 10000],
    [[[[14, 14], [114, 114], [114, 14], [14, 114]]], 5000, 5000],
  ];
  ["evenodd", "nonzero"].forEach((fillRule, i) => {
    const fills = pixelFills(degl, { fillRule });
    for (const [rings, ...areas] of cases) {
      fills.setFills([{ rings }]);
      assert.closeTo(ink(rendered(degl, fills)), areas[i], 2, fillRule);
    }
  });
}, CANVAS);

test("fills: each tints a pixel once, and later ones are on top", (degl) => {
  const fills = pixelFills(degl, { color: [1, 0, 0, 0.5] });
  fills.setFills([
    { x0: [10, 30, 70.4], x1: [50, 70.4, 100], y0: 10, y1: 40 },
    { x: [10, 100, 50], y0: 60, y1: 90 },
    { rings: [square(30, 64)], color: [0, 0, 1, 0.5] },
  ]);
  rendered(degl, fills);
  for (let x = 10; x < 100; x++) {
    for (const y of [20, 80]) assertPixel(degl, x, y, [0.5, 0, 0, 0.5]);
  }
  assertPixel(degl, 40, 35, [0.25, 0, 0.5, 0.75]);
  const picks = [[40, 20], [40, 35], [95, 80], [5, 5]].map(([x, y]) => fills.pick(pointer(x, y)));
  assert.deepEqual(picks, [{ fill: 0, index: 1 }, { fill: 2 }, { fill: 1, index: 1 }, undefined]);
  fills.restyle(2, { visible: false });
  assert.deepEqual(fills.pick(pointer(40, 35)), { fill: 0, index: 1 });
  assert.deepEqual(fills.bounds(), { x: [10, 100], y: [10, 90] });
  assert.deepEqual(fills.bounds({ x: [60, 65] }), { x: [30, 70.4], y: [10, 40] });
}, CANVAS);

test(
  "fills: a band breaks at gaps, goes on with its constants, and stands on a log axis",
  (degl) => {
    const fills = pixelFills(degl, { view: prop("view") });
    const draw = (
      view: Loose = PIXEL_VIEW,
    ) => (degl.clear({ color: NOTHING }), fills.render({ view }), degl.read());
    fills.setFills([{ x: [10, 30, 40, new Date(50), 70], y0: 0, y1: [20, 20, null, 20, 20] }]);
    assertCovers(draw(), rectangle(10, 0, 30, 20), rectangle(50, 0, 70, 20));
    fills.append(0, { x: [90], y1: [20] }, { keep: 3 });
    assertCovers(draw(), rectangle(50, 0, 90, 20));
    assertCovers(draw({ x: [0, SIDE], y: [2, 200], yScale: "log" }), rectangle(50, 0, 90, 64));
    const view = { x: [50, 90], y: [0, 40] };
    assert.deepEqual(fills.pick(pointer(120, 30), { view }), { fill: 0, index: 2 });
    assert.deepEqual(fills.pick(pointer(10, 30), 5, { view }), { fill: 0, index: 0 });
  },
  CANVAS,
);

test("fills: they obey a scope's viewport, scissor box, stencil and the blend", (degl) => {
  const fills = pixelFills(degl, {
    color: "lime",
    blend: { func: { src: "dst color", dst: "zero" } },
  });
  fills.setFills([{ rings: [square(-1e300, 1e300)] }]);
  degl.clear({ color: WHITE, stencil: 0 });
  fill(degl, {
    scissor: { enable: true, box: { width: 80 } },
    stencil: { enable: true, func: { ref: 1 }, op: { zpass: "replace" } },
  })({ color: WHITE });
  degl.command({
    viewport: { x: 31, y: -20, width: 201, height: 101 },
    scissor: { enable: true, box: { x: 0, y: 40, width: SIDE, height: SIDE } },
    stencil: { enable: true, func: { cmp: "equal", ref: 1 } },
  })(() => fills.render());
  assert.equal(ink(degl.read(), 0), SIDE * SIDE - 49 * 41);
  for (const [x, y] of [[31, 40], [79, 80]]) assertPixel(degl, x, y, GREEN);
}, CANVAS);

test("fills: a batch is one draw, and a new colour uploads only the colours", (real) => {
  const { degl, uploaded } = counted(real), fills = pixelFills(degl);
  fills.setFills([{ rings: [square(10.3, 50)] }, { x0: 60, x1: 70, y0: 0, y1: 9, color: "red" }]);
  fills.render();
  assert.equal(degl.stats.drawCalls, 1);
  assert.equal(uploaded(() => fills.render()), 0);
  fills.restyle(0, { color: "blue" });
  assert.equal(uploaded(() => fills.render()), 32);
  assertPixel(degl, 20, 20, BLUE);
  assertPixel(degl, 65, 5, RED);
}, { ...CANVAS, debug: false });

test("fills: bad input names the fill and its cause, and leaves the batch as it was", (degl) => {
  const before = degl.stats.bytes, good = { x: [10, 90], y0: 10, y1: [50, 60] };
  assertFails(
    () => pixelFills(degl, { fillRule: "odd" }),
    "invalid-value",
    "create fills",
    "fillRule",
  );
  const fills = pixelFills(degl);
  fills.setFills([{ rings: [square(70, 99)] }, good]);
  const picture = rendered(degl, fills);
  const cases: [Loose, string][] = [
    [null, "an object"],
    [{}, "it needs rings"],
    [{ rings: square(0, 1) }, "ring 0"],
    [{ rings: [square(0, 1), [[0, 0], [1, "1"]]] }, "ring 1: point 1"],
    [{ rings: [new Float32Array(5)] }, "cut short"],
    [{ ...good, y1: [1] }, "y1 has 1 values, but x has 2"],
    [{ ...good, y1: [1, "2"] }, "y1[1]"],
    [{ ...good, y0: undefined }, "y0"],
    [{ x0: 0, y0: 0, y1: 1 }, "x1"],
    [{ ...good, color: "rde" }, "color"],
  ];
  for (const [bad, part] of cases) {
    assertFails(() => fills.setFills([good, bad]), "invalid-value", "fill 1", part);
    assertFails(() => fills.updateFill(0, bad), "invalid-value", "fill 0", part);
    assertFails(() => fills.addFill(bad), "invalid-value", "fill 2", part);
  }
  assertFails(() => fills.addFill({ x: [0], y: [0] }), "unknown-key", "y0 and y1");
  assertFails(() => fills.append(0, good), "invalid-value", "updateFill");
  assertFails(() => fills.append(1, { x: [95] }), "invalid-value", "y1 is missing");
  assertFails(() => fills.append(1, { x: [95, 99], y1: [70, {}] }), "invalid-value", "y1[1]");
  assertFails(() => fills.restyle(2, {}), "out-of-range", "2 fills");
  assertSamePixels(rendered(degl, fills), picture);
  fills.destroy();
  assertFails(() => fills.setFills([]), "destroyed");
  assert.equal(degl.stats.bytes, before);
  assertUsable(degl);
}, CANVAS);

test("fills: a band of many rows to a pixel is their average, with no streaks", (degl) => {
  const fills = pixelFills(degl, { view: prop("view") }), random = seeded(3);
  const cases: [(i: number) => number, number][] = [[(i) => i & 1, 0.5], [
    (i) => +(i % 10 === 0),
    0.1,
  ], [random, 0.5]];
  for (const count of [12_000, 400_000]) {
    for (const [value, share] of count > 1e5 ? cases : cases.slice(0, 2)) {
      fills.setFills([{
        y0: -Infinity,
        y1: Float64Array.from({ length: count }, (_, i) => value(i)),
      }]);
      degl.clear({ color: NOTHING });
      fills.render({ view: { x: [0, count], y: [0, 1] } });
      for (const alpha of alphas(degl.read({ y: 64, height: 1 }))) {
        assert.closeTo(alpha / 255, share, 0.08);
      }
    }
  }
}, CANVAS);

test("fills: a band that is not sorted gets a warning, and a MultiPolygon gets advice", async (degl) => {
  const fills = pixelFills(degl), x = Array.from({ length: 300 }, seeded(1));
  const warnings = await logged(
    "warn",
    () => fills.setFills([x.toSorted(), x].map((x) => ({ x, y0: 0, y1: 1 }))),
  );
  assert.match(warnings.join(), /fill 1: .*Sort the rows/);
  assertFails(() => fills.setFills([{ rings: [[square(0, 1)]] }]), "invalid-value", ".flat()");
});
