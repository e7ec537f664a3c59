import { CapType, JoinType, prop } from "@degl/degl";
import { test } from "../support/cases.ts";
import { assert, assertFails, assertSamePixels, type Loose } from "../support/scene.ts";
import {
  alphas,
  assertCovers,
  CANVAS,
  disc,
  ink,
  pixelLines,
  polygon,
  rectangle,
  rendered,
  stroke,
} from "../support/strokes.ts";

const level = (y: number) => [[20, y], [110, y]];
const HALF = [1, 1, 1, 0.5];
const capsule = (from: number, to: number, y: number, radius: number) => [
  disc(from, y, radius),
  rectangle(from, y - radius, to, y + radius),
  disc(to, y, radius),
];

test("lines: dashCap shapes both ends of every dash, and tints no pixel twice", (degl) => {
  const style = { width: 10, dash: [15, 25], color: HALF };
  const dashes = [[20, 35], [60, 75], [100, 110]];
  const round = stroke(degl, { ...style, dashCap: "round" }, level(64));
  assertCovers(round, ...dashes.flatMap(([from, to]) => capsule(from, to, 64, 5)));
  assert.lengthOf(alphas(round), 2);
  assertSamePixels(
    stroke(degl, { ...style, dashCap: CapType.round, cap: "round" }, level(64)),
    round,
  );
  assertCovers(
    stroke(degl, { ...style, dashCap: "square" }, level(64)),
    ...dashes.map(([from, to]) => rectangle(from - 5, 59, to + 5, 69)),
  );
  assertFails(() => pixelLines(degl, { dashCap: CapType.arrow() }), "invalid-value", "dashCap");
}, CANVAS);

test(
  "lines: a dash that ends at or near a corner keeps its own direction, and has no join",
  (degl) => {
    const elbow = [[20, 40], [80, 40], [80, 110]];
    const style = { join: JoinType.miter(), dashCap: "square" };
    assertCovers(stroke(degl, { ...style, dash: [57, 500] }, elbow), rectangle(10, 30, 87, 50));
    assertCovers(
      stroke(degl, { dash: [60, 500], join: style.join }, elbow),
      rectangle(20, 30, 80, 50),
    );
    assertCovers(
      stroke(degl, { dash: [0, 60, 20, 500], join: style.join }, elbow),
      rectangle(70, 40, 90, 60),
    );
    assertCovers(
      stroke(degl, { dash: [63, 500], join: style.join }, elbow),
      rectangle(20, 30, 80, 50),
      rectangle(70, 30, 90, 43),
    );
  },
  CANVAS,
);

test("lines: where a loop closes, it is joined only if a dash arrives and one leaves", (degl) => {
  const box = { points: [[30, 30], [90, 30], [90, 90], [30, 90]], closed: true };
  const style = { width: 10, join: JoinType.miter() };
  assertCovers(
    stroke(degl, { ...style, dash: [20, 210] }, box),
    rectangle(25, 25, 50, 35),
    rectangle(25, 30, 35, 40),
  );
  assertCovers(stroke(degl, { ...style, dash: [20, 230] }, box), rectangle(30, 25, 50, 35));
}, CANVAS);

test("lines: dashes of no length are dots of the line's cap, each with its true area", (degl) => {
  const centres = [20, 40, 60, 80, 100];
  const dotted = { width: 10, dash: [0, 20] };
  for (const more of [{ cap: "round" }, { dashCap: "round" }]) {
    assertCovers(
      stroke(degl, { ...dotted, ...more }, level(64)),
      ...centres.map((x) => disc(x, 64, 5)),
    );
  }
  assertCovers(
    stroke(degl, { ...dotted, cap: "square" }, [[20, 64], [40, 64], [60, 64], [110, 64]]),
    ...centres.map((x) => rectangle(x - 5, 59, x + 5, 69)),
  );
  assertCovers(stroke(degl, dotted, level(64)));
  for (
    const [width, overlap] of [[0.5, "once"], [1, "once"], [2, "blend"], [6, "blend"]] as const
  ) {
    const style = { width, overlap, cap: "round", dash: [0, 7], antialias: true };
    const area = 18 * Math.PI * width * width / 4;
    assert.closeTo(ink(stroke(degl, style, [[10.3, 20.1], [110, 90]])), area, area / 50);
  }
}, CANVAS);

test("lines: caps and arrowheads are whole wherever the pattern stands", (degl) => {
  const beyond = (pixels: Uint8Array) =>
    pixels.filter((_, i) => (i >> 2) % 128 > 110 || (i >> 2) % 128 < 19);
  for (const cap of [CapType.arrow(), CapType.round]) {
    for (const more of [{}, { antialias: true }, { antialias: true, overlap: "once" }]) {
      const style = { width: 10, cap, ...more };
      const whole = beyond(stroke(degl, style, level(64)));
      assert.isAbove(ink(whole), 40);
      const lines = pixelLines(degl, { ...style, dash: [10, 10], dashOffset: prop("offset") });
      lines.setLines([{ points: level(64) }]);
      for (const offset of [0, 5, 10, 15]) {
        assertSamePixels(
          beyond(rendered(degl, { render: () => lines.render({ offset }) })),
          whole,
          1,
        );
      }
    }
  }
}, CANVAS);

test("lines: a dynamic dash, and dashes on single lines", (degl) => {
  const lines = pixelLines(degl, { width: 4, dash: prop("dash") });
  const drawn = (dash: Loose) => rendered(degl, { render: () => lines.render({ dash }) });
  const bars = (y: number, ...ends: number[][]) =>
    ends.map(([from, to]) => rectangle(from, y - 2, to, y + 2));
  lines.setLines([{ points: level(20) }, { points: level(40), dash: [50, 10] }, {
    points: level(60),
    dash: [],
  }]);
  const own = [...bars(40, [20, 70], [80, 110]), ...bars(60, [20, 110])];
  assertCovers(drawn([30]), ...bars(20, [20, 50], [80, 110]), ...own);
  assertCovers(drawn(new Float32Array([10, 100])), ...bars(20, [20, 30]), ...own);
  assertCovers(drawn([]), ...bars(20, [20, 110]), ...own);
  assert.equal(degl.stats.drawCalls, 3);
  assertFails(() => drawn([1, -1]), "invalid-value", 'draw "lines"', "dash");
  assertFails(
    () => lines.updateLine(1, { points: level(40), dash: "dots" }),
    "invalid-value",
    "line 1",
    "dash",
  );

  // A batch that was made with no dashes takes them later, and its patterns do not pile up.
  const plain = pixelLines(degl, { width: 4 });
  plain.setLines([{ points: level(20) }, { points: level(40) }]);
  assertCovers(rendered(degl, plain), ...bars(20, [20, 110]), ...bars(40, [20, 110]));
  let bytes = 0;
  for (let i = 0; i < 400; i++) {
    plain.updateLine(1, { points: level(40), dash: [40, 500 - i] });
    if (i % 100 > 0) continue;
    assertCovers(rendered(degl, plain), ...bars(20, [20, 110]), ...bars(40, [20, 60]));
    assert.equal(degl.stats.bytes, bytes ||= degl.stats.bytes);
  }
}, CANVAS);

test("lines: dashes follow perspective, with caps that stay round", (degl) => {
  // A point at x and depth w is at 64 + 64 x / w on screen.
  const cameraTransformGLSL = "vec4 cameraTransform(vec4 p) { return vec4(p.xy, 0, p.z); }";
  const style = {
    dimension: 3,
    width: 8,
    cameraTransformGLSL,
    dashCap: "round",
    distanceFn: () => 4,
  };
  const at = (t: number) => 64 + 64 * (-0.8 + 3.2 * t) / (1 + 2 * t);
  assertCovers(
    stroke(degl, { ...style, dash: [1, 1] }, [[-0.8, 0, 1], [2.4, 0, 3]]),
    ...capsule(at(0), at(0.25), 64, 4),
    ...capsule(at(0.5), at(0.75), 64, 4),
  );
}, CANVAS);

test("lines: dashes where distanceFn runs backwards or stands still", (degl) => {
  const points = [[100, 20], [40, 20], [40, 80]];
  const style = { width: 4, dash: [25, 15], distanceFn: (a: Loose, b: Loose) => b[0] - a[0] };
  assertCovers(
    stroke(degl, style, points),
    rectangle(60, 18, 85, 22),
    rectangle(40, 18, 45, 22),
    polygon([40, 18], [38, 20], [38, 80], [42, 80], [42, 20]),
  );
}, CANVAS);

test("lines: a vast gap and a vast offset cost the dashes no precision", (degl) => {
  for (const antialias of [false, true]) {
    const drawn = (more: Loose, line: Loose = level(64)) =>
      stroke(degl, { antialias, ...more }, line);
    assertCovers(drawn({ dash: [30, 1e12] }), rectangle(20, 54, 50, 74));
    assertCovers(drawn({ dash: [30, 1e12], dashOffset: -15 }), rectangle(35, 54, 65, 74));
    const late = { dash: [7, 3], dashOffset: 1.8e12 + 5 };
    assertSamePixels(drawn(late), drawn({ ...late, dashOffset: 5 }));
    const own = { points: level(64), dash: [6, 3] };
    assertSamePixels(drawn(late, own), drawn({ dashOffset: 5 }, own));
  }
  assertFails(() => pixelLines(degl, { dashOffset: NaN }), "invalid-value", "dashOffset");
  assertFails(
    () => stroke(degl, { dash: [1], dashOffset: () => "a" }),
    "invalid-value",
    "dashOffset",
  );
}, CANVAS);
