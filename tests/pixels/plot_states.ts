import { test } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertSamePixels,
  fill,
  type Loose,
  seeded,
  WHITE,
} from "../support/scene.ts";
import {
  assertCovers,
  CANVAS,
  ink,
  pixelAt,
  pixelLines,
  rectangle,
  rendered,
  SIDE,
  stroke,
  WITH_VIEW,
} from "../support/strokes.ts";

const SMOOTH = { antialias: true, width: 2 };
const ONCE = { ...SMOOTH, overlap: "once" };
const BAR = { x: [10, 110], y: [64, 64] };

test("plots: a rule of 1 px inks one pixel across, also on the border between two", (degl) => {
  const lines = pixelLines(degl, { ...WITH_VIEW, width: 1, view: { x: [0, 0.8], y: [0, 0.8] } });
  for (const at of [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.333]) {
    for (const [x, y] of [[[0, 0.8], [at, at]], [[at, at], [0, 0.8]]]) {
      lines.setLines([{ x, y }]);
      assert.equal(ink(rendered(degl, lines)), SIDE, `x ${x}, y ${y}`);
    }
  }
}, CANVAS);

test("plots: making one line opaque leaves the faint ones' pixels alone", (degl) => {
  const lines = pixelLines(degl, { ...SMOOTH, ...WITH_VIEW, color: [0.3, 0.5, 0.7, 0.01] });
  const random = seeded(1);
  const faint = Array.from({ length: 600 }, () => ({ ...BAR, y: [60 * random(), 60 * random()] }));
  lines.setLines([{ ...BAR, y: [120, 120] }, ...faint]);
  const [before, ...after] = [null, "red", null].map((color) => {
    lines.restyle(0, { color });
    degl.clear({ color: WHITE });
    lines.render();
    return degl.read({ height: 100 });
  });
  assert.isBelow(pixelAt(before, 60, 30)[0], 200);
  for (const pixels of after) assertSamePixels(pixels, before, 1);
}, CANVAS);

test("plots: antialiased lines obey the enclosing stencil test", (degl) => {
  const masked = degl.command({
    stencil: { enable: true, func: { cmp: "equal", ref: 1, mask: 0x7f } },
  });
  const markLeft = fill(degl, {
    scissor: { enable: true, box: { width: 64 } },
    stencil: { enable: true, func: { ref: 1 }, op: { zpass: "replace" } },
  });
  for (const options of [{ ...SMOOTH, ...WITH_VIEW }, ONCE]) {
    const lines = pixelLines(degl, { ...options, color: [1, 1, 1, 0.5] });
    lines.setLines([{ x: [10, 40, 80, 120], y: [20, 100, 20, 100] }]);
    const expected = rendered(degl, lines).map((value, i) => (i >> 2) % SIDE < 64 ? value : 0);
    assert.isAbove(ink(expected), 50);
    degl.clear({ stencil: 0 });
    markLeft({ color: [0, 0, 0, 0] });
    assertSamePixels(rendered(degl, { render: () => masked(() => lines.render()) }), expected, 1);
  }
}, CANVAS);

test("plots: a line that a hook moves is drawn whole under a view", (degl) => {
  const postprocessVerticesGLSL = [0, 1, 2, 3].map((i) => `ssp${i}.y += 20.0;`).join(" ");
  const pixels = stroke(degl, { ...ONCE, ...WITH_VIEW, postprocessVerticesGLSL }, BAR);
  assert.closeTo(ink(pixels), 200, 4);
  assert.equal(pixelAt(pixels, 60, 64)[3], 0);
}, CANVAS);

test("plots: faint lines that are each drawn once add up in a float32 target", (degl) => {
  const framebuffer = degl.framebuffer({ ...CANVAS, colorFormat: "rgba32f" });
  if (!degl.gl.getExtension("EXT_float_blend")) {
    const blends = fill(degl, { framebuffer, blend: { enable: true } });
    return assertFails(() => blends({ color: [1, 1, 1, 1] }), "unsupported", "32-bit floats");
  }
  for (const more of [{}, WITH_VIEW]) {
    const lines = pixelLines(degl, {
      ...ONCE,
      ...more,
      width: 4,
      color: [1, 1, 1, 0.001],
      depth: { enable: false },
      blend: { func: { src: "src alpha", dst: "one" } },
    });
    // A sum in half floats would stop at 4.
    lines.setLines(Array(5000).fill({ x: [60, 68], y: [64, 64] }));
    framebuffer.use(() => {
      degl.clear({ color: [0, 0, 0, 0] });
      lines.render();
    });
    assert.closeTo(degl.read({ framebuffer, x: 64, y: 64, width: 1, height: 1 })[0], 5, 0.1);
  }
}, CANVAS);

test("plots: a point that is given twice changes the colour sharply", (degl) => {
  const line = {
    x: [10, 60, 60, 110],
    y: [64, 64, 64, 64],
    colors: ["red", "red", "lime", "lime"],
  };
  for (const more of [{}, WITH_VIEW]) {
    const pixels = stroke(degl, more, line);
    assert.deepEqual(pixelAt(pixels, 58, 64), [255, 0, 0, 255]);
    assert.deepEqual(pixelAt(pixels, 61, 64), [0, 255, 0, 255]);
  }
}, CANVAS);

test("plots: a round taper covers the disc of each of its points", (degl) => {
  const tapers = [
    { x: [34, 64], y: [64, 64], widths: [4, 80] },
    { x: [64, 40], y: [64, 50], widths: [80, 4] },
    { x: [64, 120], y: [64, 64], widths: [80, 0] },
    { x: [60, 64], y: [64, 64], widths: [4, 80] },
    { x: [30, 64, 98], y: [64, 64, 64], widths: [4, 80, 4] },
    { x: [30, 64, 80], y: [50, 64, 30], widths: [4, 80, 10] },
  ];
  for (const more of [{}, WITH_VIEW]) {
    const lines = pixelLines(degl, {
      ...SMOOTH,
      ...more,
      cap: "round",
      join: "round",
      joinCount: 32,
    });
    for (const { x, y, widths } of tapers) {
      lines.setLines([{ x, y, widths }]);
      const pixels = rendered(degl, lines);
      // Under a camera, the side of a steep taper cuts about a pixel off the wide disc.
      const bare = pixels.filter((alpha, at) =>
        at % 4 === 3 && alpha < 128 &&
        widths.some((width, i) =>
          Math.hypot((at >> 2) % SIDE + 0.5 - x[i], (at >> 9) + 0.5 - y[i]) < width / 2 - 1.5
        )
      );
      assert.equal(bare.length, 0, `x ${x}, widths ${widths}, view ${"view" in more}`);
    }
  }
}, CANVAS);

test("plots: a series that lacks every third reading keeps a third of its ink", (degl) => {
  let count = 0;
  const view = () => ({ x: [0, count], y: [-1, 1] });
  const lines = pixelLines(degl, { ...SMOOTH, ...WITH_VIEW, view });
  for (count of [129, 600, 2400, 6000, 60_000]) {
    lines.setLines([{ y: new Float64Array(count).map((_, i) => i % 3 === 2 ? NaN : 0) }]);
    assert.closeTo(ink(rendered(degl, lines)) / (2 * SIDE), 1 / 3, 0.08, `${count} points`);
  }
}, CANVAS);

test("plots: under a multiplying blend, antialiased edges fade to the background", (degl) => {
  const blend = { enable: true, func: { src: "dst color", dst: "zero" } };
  for (const more of [{}, WITH_VIEW] as Loose[]) {
    const lines = pixelLines(degl, { ...SMOOTH, ...more, width: 3, color: [0.5, 1, 0], blend });
    lines.setLines([BAR]);
    degl.clear({ color: [0.8, 0.8, 0.8, 1], depth: 1 });
    lines.render();
    const pixels = degl.read();
    [1, 0.5, 0, 0].forEach((share, row) => {
      const expected = [204 - 102 * share, 204, 204 - 204 * share, 255];
      assertSamePixels(pixelAt(pixels, 60, 64 + row), expected, 3);
    });
  }
}, CANVAS);

test("plots: a huge outlier changes only its own two segments", (degl) => {
  const view = { x: [0, 4], y: [0, 8] };
  const [legs, dashed] = [{ view }, { dash: [8, 8] }].map((more) =>
    pixelLines(degl, { ...SMOOTH, ...WITH_VIEW, ...more })
  );
  for (const outlier of [1e9, 1e20, 1e300]) {
    legs.setLines([{ y: [2, 2, outlier, 2, 2] }]);
    const pixels = rendered(degl, legs);
    for (const x of [32, 96]) assert.isAbove(pixelAt(pixels, x, SIDE - 1)[3], 240);
    dashed.setLines([{ x: [-90, -80, -70, 200], y: [64, outlier, 64, 64] }]);
    const row = rendered(degl, dashed).subarray(4 * 64 * SIDE, 4 * 65 * SIDE);
    assert.closeTo(ink(row), SIDE / 2, 2);
    assert.isAbove(row.filter((alpha, at) => at % 4 === 3 && alpha === 0).length, 40);
  }
}, CANVAS);

test("plots: a dropout from a series above the view is one upright spike", (degl) => {
  const count = 600_000, y = new Float64Array(count).map((_, i) => 12 + Math.sin(i / 5000));
  const lines = pixelLines(degl, { ...SMOOTH, ...WITH_VIEW, view: { x: [0, count], y: [0, 10] } });
  for (const at of [131_000, 262_144, 393_200]) {
    lines.setLines([{ y: y.with(at, 0) }]);
    const pixels = rendered(degl, lines);
    const isNear = (i: number) => Math.abs((i >> 2) % SIDE - at / count * SIDE) < 3;
    assert.closeTo(ink(pixels), 2 * SIDE, SIDE / 4);
    assert.equal(ink(pixels.map((value, i) => isNear(i) ? 0 : value)), 0);
  }
}, CANVAS);

test("plots: a line that is far shorter than its first dash is solid", (degl) => {
  const lines = pixelLines(degl, { ...WITH_VIEW, width: 4 });
  for (const dash of [[6e14, 6e14], [100, 1e40]]) {
    lines.setLines([{ points: [[40, 64], [80, 64]], dash }]);
    assertCovers(rendered(degl, lines), rectangle(40, 62, 80, 66));
  }
}, CANVAS);

const PLACINGS = [WITH_VIEW, {}];

test(
  "plots: a brush that stands still leaves its widest disc, and its dashes stay butt",
  (degl) => {
    const [a, m, b] = [[30, 60], [60, 64], [100, 70]];
    for (const placing of PLACINGS) {
      const lines = pixelLines(degl, { ...SMOOTH, ...placing, cap: "round", joinCount: 16 });
      const inkOf = (line: Loose) => (lines.setLines([line]), ink(rendered(degl, lines)));
      const still = [[[m, m], [40, 8]], [[a, a, b], [40, 8, 8]], [[a, m, m, m, b], [
        8,
        8,
        40,
        8,
        8,
      ]]];
      for (const [points, widths] of still as Loose) {
        const moved = points.map(([x, y]: number[], i: number) => [x + 0.01 * i, y]);
        assert.closeTo(inkOf({ points, widths }) / inkOf({ points: moved, widths }), 1, 0.02);
      }
      const [even, tapered] = [10, 10.1].map((end) =>
        inkOf({ ...BAR, dash: [10], widths: [10, end] })
      );
      assert.closeTo(tapered / even, 1, 0.02);
    }
  },
  CANVAS,
);

test("plots: a dash meets the line's cap with no seam, and no dot is at the very end", (degl) => {
  for (const placing of PLACINGS) {
    const lines = pixelLines(degl, {
      ...SMOOTH,
      ...placing,
      cap: "round",
      joinCount: 16,
      width: 12,
    });
    lines.setLines([{ points: [[100, 20], [10, 80]], dash: [10] }]);
    const pixels = rendered(degl, lines);
    for (let i = 0; i < 36; i++) {
      assert.isAbove(pixelAt(pixels, 97 + i % 6, 17 + Math.floor(i / 6))[0], 250);
    }
    lines.setLines([{ x: [20, 80], y: [64, 64], dash: [0, 20] }]);
    const dots = rendered(degl, lines);
    assert.deepEqual([60, 80].map((x) => pixelAt(dots, x, 64)[0]), [255, 0]);
  }
}, CANVAS);

test("plots: a vast width covers the picture, and a far x finds the nearer end", (degl) => {
  const lines = pixelLines(degl, { ...WITH_VIEW, width: 1e39 });
  lines.setLines([{ x: [0, 64, SIDE], y: [64, 64, 64] }]);
  assert.equal(ink(rendered(degl, lines)), SIDE * SIDE);
  assert.deepEqual([1e17, Number.MAX_VALUE, -1e300].map((x) => lines.at(0, x).index), [2, 2, 0]);
}, CANVAS);
