// Antialiased lines with `overlap: "once"`, which are drawn in a layer and then merged in.

import { createLines, type Degl } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertSamePixels,
  BLUE,
  boxes,
  type Loose,
  NOTHING,
  RED,
} from "../support/scene.ts";
import {
  alphas,
  CANVAS,
  ink,
  pixelAt,
  pixelLines,
  rendered,
  SIDE,
  stroke,
} from "../support/strokes.ts";

const ONCE = { width: 1, antialias: true, overlap: "once", color: [1, 1, 1, 0.4] };

/** Ten strokes cross each column, so the band from 18 to 108 and from 40 to 90 is solid. */
const BAND = Array.from({ length: 901 }, (_, i) => [18 + i / 10, i % 2 ? 90 : 40]);

function assertBand(degl: Degl, style: Loose = {}) {
  stroke(degl, { ...ONCE, ...style }, BAND);
  const inside = degl.read({ x: 20, y: 45, width: 86, height: 40 });
  const whole = inside instanceof Float32Array ? 1 : 255;
  for (let at = 3; at < inside.length; at += 4) assert.closeTo(inside[at] / whole, 0.4, 0.01);
}

test("lines: a dense thin line is solid, in any kind of target", async (degl, open) => {
  for (const width of [0.5, 1, 2]) assertBand(degl, { width });
  const depth = (format: Loose) => ({ depth: degl.texture({ ...CANVAS, format }) });
  const targets: Loose[] = [
    { depth: false },
    { samples: 4 },
    { colorFormat: "rgba16f" },
    { colorFormat: "srgb8 alpha8", stencil: true },
    { color: [true, true] },
    depth("depth component16"),
    depth("depth component32f"),
    depth("depth32f stencil8"),
  ];
  for (const options of targets) degl.framebuffer(options).use(() => assertBand(degl));
  using multisampled = await open({ headless: true, debug: true, samples: 4, ...CANVAS });
  assertBand(multisampled);
}, CANVAS);

test("lines: the layer keeps to the viewport, the scissor box and the colour mask", (degl) => {
  const zigzag = [[5, 5.3], [60, 120], [70, 10], [140, 100]];
  const style = { ...ONCE, width: 3 };
  const viewport = { x: -20, y: 30, width: 200, height: 64 };
  const stretched = zigzag.map(([x, y]) => [x * 200 / SIDE - 20, y / 2 + 30]);
  const expected = stroke(degl, style, stretched).map((value, i) => {
    const [x, y] = [(i >> 2) % SIDE, Math.floor((i >> 2) / SIDE)];
    return x >= 31 && x < 101 && y >= 30 && y < 80 && i % 4 !== 1 ? value : 0;
  });
  degl.clear({ color: NOTHING });
  const scissor = { enable: true, box: { x: 31, y: 11, width: 70, height: 69 } };
  degl.command({ viewport, scissor, colorMask: [true, false, true, true] })(() =>
    stroke(degl, style, zigzag)
  );
  assert.isAbove(ink(expected), 40);
  assertSamePixels(degl.read(), expected, 3);
}, CANVAS);

test("lines: the layer is hidden by a scene's depth, line by line", (degl) => {
  const wall = boxes(degl);
  const band = (z: number, color: number[]) => ({
    points: BAND.map((point) => [...point, z]),
    color,
  });
  const check = (depth: Loose = {}, flip = 1) => {
    using lines = pixelLines(degl, { ...ONCE, dimension: 3, depth });
    lines.setLines([band(0.5 * flip, RED), band(-0.5 * flip, [0, 1, 0, 0.4])]);
    degl.clear({ color: NOTHING, depth: flip > 0 ? 1 : 0 });
    degl.command({ depth })(() => wall({ color: BLUE, box: [0, -1, 1, 1], z: 0 }));
    lines.render();
    const pixels = degl.read();
    assertSamePixels([...pixelAt(pixels, 63, 64), ...pixelAt(pixels, 64, 64)], [
      153,
      102,
      0,
      255,
      0,
      102,
      153,
      255,
    ], 2);
  };
  check();
  check({ func: "greater", range: [0.2, 0.6] }, -1);
  degl.framebuffer({ samples: 4 }).use(() => check());
  degl.framebuffer({ depth: degl.texture({ ...CANVAS, format: "depth component16" }) }).use(() =>
    check()
  );

  // A flat line passes "lequal" on a wall at its own depth, and fails "less".
  for (const [func, green] of [["lequal", 102], ["less", 0]] as const) {
    const lines = pixelLines(degl, { ...ONCE, dimension: 3, depth: { func } });
    lines.setLines([band(0.3, [0, 1, 0, 0.4])]);
    const pixels = rendered(degl, {
      render: () => (wall({ color: BLUE, z: 0.3 }), lines.render()),
    });
    assert.closeTo(pixelAt(pixels, 64, 64)[1], green, 2);
  }
}, CANVAS);

test("lines: other blend functions, and several outputs, still tint once", (degl) => {
  const knot = [[20, 20], [100, 100], [100, 20], [20, 100]];
  const over = (style: Loose, background: number[]) => {
    using lines = pixelLines(degl, { ...ONCE, width: 6, color: [0.4, 0.4, 0.4, 0.5], ...style });
    lines.setLines([{ points: knot }, { points: knot }]);
    degl.clear({ color: background, depth: 1 });
    lines.render();
    return pixelAt(degl.read(), 60, 60);
  };
  const grey = [0.2, 0.2, 0.2, 0];
  assertSamePixels(over({ blend: { func: { src: "src alpha", dst: "one" } } }, grey), [
    153,
    153,
    153,
    128,
  ], 2);
  assertSamePixels(over({ blend: { func: { src: "one", dst: "one minus src alpha" } } }, grey), [
    166,
    166,
    166,
    191,
  ], 2);
  assertSamePixels(over({ blend: { func: { src: "dst color", dst: "zero" } } }, [1, 1, 1, 1]), [
    41,
    41,
    41,
    64,
  ], 2);
  degl.framebuffer({ color: [true, true] }).use(() => {
    const frag =
      "void main() { gl_FragData[0] = vec4(1, 0, 0, 0.5); gl_FragData[1] = vec4(0, 1, 0, 0.5); }";
    assertSamePixels(over({ frag }, NOTHING), [191, 0, 0, 191], 2);
    assertSamePixels(pixelAt(degl.read({ attachment: 1 }), 60, 60), [0, 191, 0, 191], 2);
  });
}, CANVAS);

test("lines: a fragment shader in the layer sees the target's pixels", (degl) => {
  const frag = "void main() { gl_FragColor = vec4(gl_FragCoord.xy / 255.0, gl_FragCoord.z, 1); }";
  degl.command({ scissor: { enable: true, box: { x: 30, y: 20 } } })(() =>
    stroke(degl, { ...ONCE, frag }, BAND)
  );
  assertSamePixels(pixelAt(degl.read(), 70, 60), [70.5, 60.5, 127.5, 255], 1.5);
}, CANVAS);

test("lines: a picture that is too wide for one layer has no seams", (degl) => {
  const lines = createLines(degl, { ...ONCE, dimension: 2, width: 2 } as Loose);
  lines.setLines([{ points: [[-1, 0], [0.013, 0], [1, 0]] }]);
  degl.framebuffer({ width: 5001, height: 4 }).use(() => {
    lines.render();
    assert.deepEqual(alphas(degl.read({ y: 1, height: 2 })), [102]);
    assert.closeTo(ink(degl.read()), 0.4 * 2 * 5001, 1);
  });
});

test("lines: the layer's draw calls do not grow with the lines, and it goes with them", (degl) => {
  const [first, second] = [0, 1].map(() => pixelLines(degl, { ...ONCE, width: 2, color: RED }));
  const calls = [3, 3000].map((count) => {
    first.setLines(
      Array.from({ length: count }, (_, i) => ({ points: [[i % 128, 0], [64, i % 100]] })),
    );
    const before = degl.stats.drawCalls;
    first.render();
    return degl.stats.drawCalls - before;
  });
  assert.deepEqual(calls, [4, 4]);
  const { framebuffers } = degl.stats;
  second.setLines([{ points: BAND }]);
  second.render();
  assert.equal(degl.stats.framebuffers, framebuffers);
  first.destroy();
  assert.deepEqual(pixelAt(rendered(degl, second), 64, 64), [255, 0, 0, 255]);
  second.destroy();
  assert.deepEqual([degl.stats.bytes, degl.stats.programs], [0, 0]);
}, CANVAS);
