import { createLines, type Degl } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertSamePixels,
  BLUE,
  boxes,
  fill,
  GREEN,
  type Loose,
  NOTHING,
  RED,
} from "../support/scene.ts";
import { CANVAS, ink, pixelAt, pixelLines, rendered, stroke } from "../support/strokes.ts";

const SMOOTH = { dimension: 3, width: 5, antialias: true };
const NEAR = { points: [[10, 30.3, -0.5], [118, 90.6, -0.5]], color: RED };
const FAR = { points: [[50.2, 10, 0.5], [75.7, 118, 0.5]], color: GREEN };
const BLACK = [0, 0, 0, 1];

test("lines: in 3D, the order of drawing does not show, and crossings have no halo", (degl) => {
  for (const more of [{}, { depth: { func: "less" } }, { overlap: "once" }]) {
    const style = { ...SMOOTH, ...more };
    const painted = stroke(degl, { ...style, depth: { enable: false } }, FAR, NEAR);
    assertSamePixels(stroke(degl, style, FAR, NEAR), painted, 3);
    const reversed = stroke(degl, style, NEAR, FAR);
    // Where two edges cross, the later is on top. In the layer, the far line may also take the
    // finer pixels that the near line's edge is in.
    const changed = reversed.filter((red, i) => i % 4 === 0 && Math.abs(red - painted[i]) > 3);
    assert.isAtMost(changed.length, "overlap" in more ? 24 : 6);
    assert.closeTo(ink(reversed), ink(painted), 0.5);
    assert.deepEqual(pixelAt(reversed, 62, 59), [255, 0, 0, 255]);
  }
}, CANVAS);

test("lines: a dense 3D line has the same ink from either end", (degl) => {
  const points = Array.from({ length: 900 }, (_, i) => [18 + i / 10, i % 2 ? 90 : 40, i / 2000]);
  for (
    const [width, alpha, overlap] of [[1, 1, "blend"], [2, 1, "blend"], [3, 0.1, "blend"], [
      2,
      1,
      "once",
    ]]
  ) {
    const style = { ...SMOOTH, width, overlap, color: [1, 1, 1, alpha] };
    const [forth, back] = [points, points.toReversed()].map((line) =>
      ink(stroke(degl, style, line))
    );
    assert.isAbove(forth, 4000);
    assert.closeTo(forth / back, 1, 0.01);
  }
}, CANVAS);

test("lines: solid pixels hide what is drawn later, and edges leave no halo in it", (degl) => {
  const wall = boxes(degl);
  for (const dimension of [2, 3]) {
    for (const more of [{}, { overlap: "once" }, { color: [1, 0, 0, 0.5] }, { dash: [20, 5] }]) {
      const points = NEAR.points.map((point) => point.slice(0, dimension));
      const alone = stroke(degl, { ...SMOOTH, dimension, color: RED, ...more }, points);
      wall({ color: BLUE, z: 0.9 });
      const pixels = degl.read();
      const solid = Math.max(...alone.filter((_, i) => i % 4 === 3));
      let kept = 0;
      for (let at = 0; at < pixels.length; at += 4) {
        if (pixels[at + 2] === 0) kept++;
        assert(pixels[at + 2] === 255 || alone[at + 3] > 0.85 * solid, `a halo at ${at / 4}`);
      }
      assert.isAbove(kept, 350);
    }
  }
}, CANVAS);

test("lines: at one depth, later lines cover earlier ones, edges and all", (degl) => {
  const level = [NEAR, FAR, { ...NEAR, width: 0.8, color: BLUE }, {
    ...FAR,
    width: 9,
    color: [1, 1, 1, 0.3],
  }]
    .map((line) => ({ ...line, points: line.points.map(([x, y]) => [x, y, 0.25]) }));
  for (const overlap of ["blend", "once"]) {
    const style = { ...SMOOTH, overlap };
    assertSamePixels(
      stroke(degl, style, ...level),
      stroke(degl, { ...style, depth: { enable: false } }, ...level),
    );
  }
}, CANVAS);

test("lines: no pass paints twice where there is no depth test or no depth buffer", (degl) => {
  const batch = [NEAR, { ...FAR, color: [0, 1, 0, 0.5] }];
  const expected = stroke(degl, { ...SMOOTH, depth: { enable: false } }, ...batch);
  const check = () => {
    const before = degl.stats.drawCalls;
    assertSamePixels(stroke(degl, SMOOTH, ...batch), expected);
    assert.equal(degl.stats.drawCalls - before, 1);
  };
  degl.command({ depth: { enable: false } })(check);
  degl.framebuffer({ depth: false }).use(check);
}, CANVAS);

/** A plane through the middle of the picture, whose depth changes by `slope` for each pixel of y. */
function slanted(degl: Degl, slope: number) {
  return fill(degl, {
    vert: `attribute vec2 position;
      void main() { gl_Position = vec4(position.x, 0.25 * position.y, ${
      (16 * slope).toFixed(4)
    } * position.y, 1); }`,
    depth: {},
  });
}

test(
  "lines: depthBias shows the whole of a line on a surface, and none of one behind it",
  (degl) => {
    const targets = [{}, { samples: 4 }, {
      depth: degl.texture({ ...CANVAS, format: "depth component16" }),
    }];
    const styles = [{}, { antialias: true }, { antialias: true, overlap: "once" }];
    const all = styles.map((more) =>
      pixelLines(degl, {
        dimension: 3,
        width: 12,
        color: RED,
        depthBias: (_: Loose, p: Loose) => p.bias,
        ...more,
      })
    );
    const check = (lines: Loose) => {
      for (const slope of [0, 0.002, -0.06]) {
        using surface = slanted(degl, slope);
        const visible = (bias: number, behind: number, covered = true) => {
          degl.clear({ color: NOTHING, depth: 1 });
          if (covered) surface({ color: BLACK });
          lines.setLines([{
            points: [[10, 60], [60, 68], [118, 63]].map((
              [x, y],
            ) => [x, y, slope * (y - 64) + behind]),
          }]);
          lines.render({ bias });
          return ink(degl.read(), 0);
        };
        const whole = visible(0, 0, false);
        assert.closeTo(visible(1, 0), whole, whole / 500);
        assert.equal(visible(1, 0.01 + 9 * Math.abs(slope)), 0);
        if (slope !== 0) assert.closeTo(visible(1, 4 * Math.abs(slope)), whole, whole / 500);
        if (slope !== 0) assert.isBelow(visible(0, 0), 0.6 * whole);
      }
    };
    all.forEach(check);
    for (const options of targets) degl.framebuffer(options).use(() => all.forEach(check));
  },
  CANVAS,
);

test("lines: depthBias on a ball shows its near side whole, and hides its far side", (degl) => {
  const ball = fill(degl, {
    frag: `#version 300 es
      in vec2 uv; out vec4 color;
      void main() {
        vec2 p = (2.0 * uv - 1.0) / 0.8;
        if (dot(p, p) > 1.0) discard;
        gl_FragDepth = 0.5 - 0.4 * sqrt(1.0 - dot(p, p));
        color = vec4(0, 0, 0, 1);
      }`,
    depth: {},
  });
  const lines = createLines(degl, { width: 8, depthBias: 1, antialias: true, color: RED });
  const visible = (z: number, covered: boolean) => {
    const radius = Math.sqrt(1 - z * z);
    const points = Array.from(
      { length: 90 },
      (_, i) => [Math.cos, Math.sin].map((f) => radius * f(i * Math.PI / 45)),
    );
    lines.setLines([{
      closed: true,
      points: points.map((p) => [...p, z].map((value) => 0.8 * value)),
    }]);
    const render = () => (covered && ball({ color: BLACK }), lines.render());
    return ink(rendered(degl, { render }), 0);
  };
  for (const z of [-0.95, -0.6, -0.3, -0.1]) {
    assert.closeTo(visible(z, true) / visible(z, false), 1, 0.005);
  }
  assert.equal(visible(0.6, true), 0);
}, CANVAS);

test(
  "lines: a nearly opaque line stays in front, and a strict test keeps the first on top",
  (degl) => {
    const crossing = (style: Loose, ...batch: Loose[]) =>
      pixelAt(stroke(degl, { ...SMOOTH, ...style }, ...batch), 62, 59);
    const level = [NEAR, FAR].map((line) => ({
      ...line,
      points: line.points.map(([x, y]) => [x, y]),
    }));
    for (const overlap of ["blend", "once"]) {
      assertSamePixels(crossing({ overlap }, { ...NEAR, color: [1, 0, 0, 0.8] }, FAR), [
        204,
        0,
        0,
        204,
      ], 1);
      assertSamePixels(crossing({ overlap }, FAR, { ...NEAR, color: [1, 0, 0, 0.6] }), [
        153,
        102,
        0,
        255,
      ], 1);
      assert.deepEqual(crossing({ overlap, dimension: 2, depth: { func: "less" } }, ...level), [
        255,
        0,
        0,
        255,
      ]);
    }
  },
  CANVAS,
);
