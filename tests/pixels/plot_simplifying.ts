import { CapType, createLines, type Degl, JoinType, prop } from "@degl/degl";
import { test } from "../support/cases.ts";
import { batches, noisy, series, track } from "../support/plot_data.ts";
import { assert, assertSamePixels, type Loose, NOTHING } from "../support/scene.ts";
import { counted, ink, shareOff } from "../support/strokes.ts";

const SIZE = { width: 192, height: 96 };
const WHOLE = { x: [-0.02, 1.02], y: [-1, 1] };

function plot(degl: Degl, options: Loose = {}): Loose {
  return createLines(degl, {
    dimension: 2,
    width: 1.5,
    antialias: true,
    view: prop("view"),
    ...options,
  });
}

function shown(degl: Degl, lines: Loose, view: Loose = WHOLE): Uint8Array {
  degl.clear({ color: NOTHING });
  lines.render({ view });
  return degl.read();
}

const STYLES: Record<string, Loose> = {
  "thin lines": {},
  "wide lines with miters and square caps": {
    width: 7,
    join: JoinType.miter(),
    cap: CapType.square,
  },
  "hard edges": { antialias: false },
  "translucent lines that tint once": { width: 0.7, overlap: "once", color: [1, 1, 1, 0.5] },
  "dashes": { dash: [6, 4], dashUnits: "pixels" },
};

for (const [title, style] of Object.entries(STYLES)) {
  test(`plots: simplifying changes at most 3% of the pixels of ${title}`, (degl) => {
    const [simple, full] = [true, false].map((simplify) => plot(degl, { ...style, simplify }));
    for (const [name, batch] of Object.entries(batches(title === "thin lines" ? 20_000 : 4000))) {
      const [a, b] = [simple, full].map((lines) => (lines.setLines(batch), shown(degl, lines)));
      assert.isAtMost(shareOff(a, b, style.color?.[3]), 0.03, name);
    }
  }, SIZE);
}

test(
  "plots: simplifying keeps to that on log scales, zoomed in, and with several colours",
  (degl) => {
    const [simple, full] = [true, false].map((simplify) => plot(degl, { simplify }));
    const batch = [
      { ...noisy(8000), color: [1, 0, 0] },
      { ...track(3000, 0.01, 5), color: [0, 1, 0, 0.4], closed: true },
      { ...series(8000, (x) => Math.sin(30 * x)), color: [0, 0, 1] },
    ];
    for (const lines of [simple, full]) lines.setLines(batch);
    const views = [
      WHOLE,
      { x: [0.6, 0.4], y: [-0.1, 0.05] },
      { x: [0.01, 1], y: [0.001, 1], xScale: "log", yScale: "log" },
    ];
    for (const view of views) {
      const [a, b] = [simple, full].map((lines) => shown(degl, lines, view));
      const off = a.filter((value, i) => Math.abs(value - b[i]) > 64).length;
      assert.isAtMost(off, 0.03 * b.filter(Boolean).length);
      assert.isAbove(ink(a, 2), 100);
    }
  },
  SIZE,
);

test("plots: no spike, gap or arrowhead is lost among a million points", (degl) => {
  const count = 1e6;
  const y = new Float32Array(count).fill(NaN, 500_000, 520_000);
  [y[123_457], y[123_458], y[900_001]] = [0.75, -0.5, 0.5];
  y[count - 1] = 1e-6;
  const lines = plot(degl, { width: 2, cap: { end: CapType.arrow(8) } });
  lines.setLines([{ y }]);
  const pixels = shown(degl, lines, { x: [0, 1.2 * count], y: [-1, 1] });
  const alpha = (x: number, y: number) => pixels[4 * (y * SIZE.width + x) + 3];
  assert.deepEqual(
    [alpha(19, 82), alpha(19, 86), alpha(19, 25), alpha(144, 70), alpha(140, 70)].map(Math.sign),
    [1, 0, 1, 1, 0],
  );
  assert.deepEqual([70, 90].map((x) => alpha(x, 48)), [255, 255]);
  // The last segment points up and to the right, and so must the arrow.
  assert.isAbove(alpha(163, 48) + alpha(164, 49), 255);

  const plain = plot(degl, { width: 2 });
  plain.setLines([{ y }]);
  const row = shown(degl, plain, { x: [0, 1.2 * count], y: [-1, 1] }).subarray(4 * 48 * SIZE.width);
  assert.deepEqual([79, 80, 81, 82, 84].map((x) => Math.round(row[4 * x + 3] / 32)), [
    8,
    0,
    0,
    0,
    8,
  ]);
}, SIZE);

test("plots: a pan by whole pixels moves the picture, and a slow one keeps its ink", (degl) => {
  const lines = plot(degl);
  const { "loud noise": [loud], spikes, "a track": path } = batches(100_000);
  for (const batch of [[loud], spikes, path]) {
    lines.setLines(batch);
    const panned = (pixels: number, span: number) =>
      shown(degl, lines, {
        x: [0, span].map((x) => x + 0.5 - span / 2 + pixels * span / SIZE.width),
        y: [-1.1, 1.1],
      });
    const columns = (pixels: Uint8Array, from: number) =>
      pixels.filter((_, i) => (i >> 2) % SIZE.width >= from && (i >> 2) % SIZE.width < from + 120);
    assertSamePixels(columns(panned(37, 0.3), 20), columns(panned(0, 0.3), 57), 24);
    const inks = Array.from({ length: 8 }, (_, i) => ink(panned(i / 8, 1.2)));
    assert.isBelow(Math.max(...inks) / Math.min(...inks), 1.02);
  }
}, SIZE);

test("plots: a frame costs what is on screen", (real) => {
  const { degl, drawn } = counted(real);
  using _ = degl;
  const slots = (batch: Loose, view: Loose, options: Loose = {}) => {
    using lines = plot(degl, options);
    lines.setLines(batch);
    return drawn(() => lines.render({ view })) / 6;
  };
  const loud = noisy(1e6);
  assert.isBelow(slots([loud], WHOLE), 100);
  assert.isBelow(slots([{ ...loud, y: loud.y.map((y, i) => i % 500 ? y : NaN) }], WHOLE), 1500);
  assert.isBelow(slots([series(1e6, (x) => Math.sin(40 * x))], WHOLE, { dash: [0.1, 0.1] }), 6000);
  const corner = { x: [0.5, 0.51], y: [0, 0.02] };
  assert.isBelow(slots([track(1e6, 0.0002, 1)], WHOLE), 20_000);
  assert.isBelow(slots(Array.from({ length: 1e5 }, (_, i) => track(4, 0.001, i)), corner), 600);

  // The device's work is the same for a path that goes over itself, and with a colour for each point.
  const laps = (count: number) => ({
    points: Array.from(
      { length: 50 * count },
      (_, i) => [0.5 + 0.4 * Math.cos(i / 8), 0.8 * Math.sin(i / 8)],
    ),
  });
  assert.isBelow(slots([laps(2000)], WHOLE), 100);
  assert.isBelow(slots([{ ...noisy(1e5), colors: new Float32Array(4e5).fill(1) }], WHOLE), 100);
  assert.isBelow(slots([{ ...loud, y: loud.y.map((y, i) => i % 10 ? y : NaN) }], WHOLE), 100);

  // A fragment shader is no obstacle if its alpha is plainly 1.
  const frag = (color: string) => ({
    frag: `varying float vLineIndex; varying vec2 vUv; void main() { gl_FragColor = ${color}; }`
      .replace(color.includes("vUv") ? "" : "varying vec2 vUv;", ""),
  });
  assert.isBelow(
    slots([loud], WHOLE, frag("vLineIndex > 0.5 ? vec4(1, 0, 0, 1) : vec4(vec3(0.5), 1.0)")),
    100,
  );
  // A line whose strokes add up, or are told apart by a shader, is only culled.
  const narrow = { x: [0.5, 0.502], y: [-1, 1] };
  const culledOnly = [
    [loud, { color: [1, 1, 1, 0.5] }],
    [loud, frag("vec4(vUv, 0, 1)")],
    [loud, frag("vec4(0.5)")],
    [loud, { blend: { func: { src: "one", dst: "one" } } }],
  ];
  // There are 2,000 segments in view, each of which counts here as 1 to 12.
  for (const [line, options] of culledOnly) {
    assert.closeTo(slots([line], narrow, options), 16_000, 14_000);
  }
}, SIZE);

test("plots: dense short pieces keep their butt ends", (degl) => {
  const heights = [0, 0.25, NaN];
  const ticks = {
    x: Array.from({ length: 3000 }, (_, i) => Math.floor(i / 3) / 1000),
    y: Array.from({ length: 3000 }, (_, i) => heights[i % 3]),
  };
  const lines = plot(degl, { width: 6 });
  lines.setLines([ticks]);
  const column = shown(degl, lines).filter((_, i) => i % (4 * SIZE.width) === 4 * 100 + 3);
  assert.closeTo(column.reduce((sum, alpha) => sum + alpha / 255, 0), 12, 0.2);
}, SIZE);

test("plots: dropping the oldest points leaves the rest of the picture as it is", (degl) => {
  const lines = plot(degl, { width: 1 });
  lines.setLines([{
    y: Array.from({ length: 8000 }, (_, i) => Math.sin(i * 0.3) * Math.sin(i / 900)),
  }]);
  const view = { x: [0, 8400], y: [-1, 1] };
  const inner = () =>
    shown(degl, lines, view).filter((_, i) => Math.abs((i >> 2) % SIZE.width - 90) < 72);
  const before = inner();
  for (let frame = 0; frame < 12; frame++) {
    lines.append(0, { y: new Float32Array(13) }, { keep: 8000 });
    assertSamePixels(inner(), before, 32);
  }
}, SIZE);
