import { CapType, createLines, JoinType } from "@degl/degl";
import { test } from "../support/cases.ts";
import { assert, assertFails, fill, GREEN, type Loose, RED, seeded } from "../support/scene.ts";
import {
  alphas,
  assertCovers,
  CANVAS,
  IN_PIXELS,
  pixelAt,
  pixelLines,
  polygon,
  rectangle,
  rendered,
  SIDE,
  stroke,
} from "../support/strokes.ts";

const BAR = [[40, 64], [80, 64]];
const ELBOW = [[20, 40], [80, 40], [80, 110]];
const ELBOW_BODY = [rectangle(20, 30, 80, 50), rectangle(70, 40, 90, 110)];
const HALF = [1, 1, 1, 0.5];

test("lines: butt, square and round caps, also one at each end", (degl) => {
  assertCovers(stroke(degl, { width: -20 }, BAR), rectangle(40, 54, 80, 74));
  assertCovers(stroke(degl, { cap: CapType.square }, BAR), rectangle(30, 54, 90, 74));
  const mixed = stroke(
    degl,
    { cap: { start: CapType.round, end: CapType.square }, joinCount: 32 },
    BAR,
  );
  assertCovers(mixed, rectangle(40, 54, 90, 74), (x, y) => Math.hypot(x - 40, y - 64) < 10);
  assertCovers(
    stroke(degl, { cap: { end: CapType.round }, joinCount: 2 }, BAR),
    polygon([40, 54], [80, 54], [90, 64], [80, 74], [40, 74]),
  );
}, CANVAS);

test("lines: arrows have their tip and barbs where the size and angle say", (degl) => {
  for (const [size, angle] of [[2.5, 60], [4, 45], [3, 90]]) {
    const [back, out] = [Math.cos, Math.sin].map((f) => 10 * size * f(angle * Math.PI / 180));
    const pixels = stroke(degl, {
      cap: { end: size === 2.5 ? CapType.arrow() : CapType.arrow(size, angle) },
      color: HALF,
    }, BAR);
    assertCovers(
      pixels,
      polygon(
        [40, 54],
        [80, 54],
        [80 - back, 64 - out],
        [80 + 10 * size, 64],
        [80 - back, 64 + out],
        [80, 74],
        [40, 74],
      ),
    );
    assert.lengthOf(alphas(pixels), 2);
  }
}, CANVAS);

test("lines: bevel, miter, miterSquare and round joins", (degl) => {
  const cut = 10 * Math.tan(Math.PI / 8);
  const bevel = polygon([80, 40], [80, 30], [90, 40]);
  const joins: [Loose, Loose][] = [
    [{}, bevel],
    [{ join: JoinType.miter() }, rectangle(80, 30, 90, 40)],
    [{ join: JoinType.miter(1.4) }, bevel],
    [{ join: JoinType.miter(), joinCount: 1 }, bevel],
    [
      { join: JoinType.miterSquare },
      polygon([80, 40], [80, 30], [80 + cut, 30], [90, 40 - cut], [90, 40]),
    ],
    [
      { join: JoinType.round, joinCount: 16 },
      (x: number, y: number) => Math.hypot(x - 80, y - 40) < 10,
    ],
  ];
  for (const [options, corner] of joins) {
    for (const points of [ELBOW, ELBOW.toReversed()]) {
      assertCovers(stroke(degl, options, points), ...ELBOW_BODY, corner);
    }
  }
  assertCovers(
    stroke(degl, { join: JoinType.miterSquare }, [...BAR, BAR[0]]),
    rectangle(40, 54, 90, 74),
  );
}, CANVAS);

test("lines: no crack and no double blending along a curve, in either mesh", (degl) => {
  const random = seeded(3);
  for (const join of [JoinType.bevel, JoinType.round, JoinType.miter()]) {
    for (const more of [{}, { dash: [1e4, 1] }]) {
      const count = 7 + Math.floor(random() * 300);
      const points = Array.from(
        { length: count },
        (_, i) => [Math.cos, Math.sin].map((f) => 64.3 + 45 * f(2 * Math.PI * i / count)),
      );
      const pixels = stroke(degl, { join, color: HALF, ...more }, { points, closed: true });
      assert.lengthOf(alphas(pixels), 2);
      for (let i = 0; i < SIDE * SIDE; i++) {
        const radius = Math.hypot(i % SIDE - 63.8, Math.floor(i / SIDE) - 63.8);
        if (radius > 36 && radius < 50) assert.isAbove(pixels[4 * i + 3], 0);
      }
    }
  }
}, CANVAS);

test("lines: reverseMiterLimit decides when segments overlap", (degl) => {
  assert.lengthOf(alphas(stroke(degl, { color: HALF }, ELBOW)), 2);
  assert.lengthOf(alphas(stroke(degl, { color: HALF, reverseMiterLimit: 0.1 }, ELBOW)), 3);
}, CANVAS);

test("lines: empty batches and lines draw nothing, and a point is a dot if it has caps", (degl) => {
  assertCovers(rendered(degl, pixelLines(degl)));
  assertCovers(stroke(degl, { cap: CapType.round }));
  assertCovers(
    stroke(degl, { cap: CapType.round }, [], { points: [], closed: true }, [[NaN, NaN]]),
  );
  assertCovers(stroke(degl, {}, [[64, 64]]));
  assertCovers(
    stroke(degl, { cap: CapType.square }, [[64, 64]], {
      points: [[30, 30], [30, 30]],
      closed: true,
    }),
    rectangle(54, 54, 74, 74),
    rectangle(20, 20, 40, 40),
  );
  assertCovers(
    stroke(degl, { cap: CapType.round, joinCount: 32 }, [[64, 64]]),
    (x, y) => Math.hypot(x - 64, y - 64) < 10,
  );
}, CANVAS);

test("lines: a segment that is seen end on still joins its neighbours", (degl) => {
  const points = [[20, 40, 0], [80, 40, 0], [80, 40, 0.5], [80, 110, 0.5]];
  assertCovers(
    stroke(degl, { dimension: 3, join: JoinType.miter() }, points),
    ...ELBOW_BODY,
    rectangle(80, 30, 90, 40),
  );
}, CANVAS);

test("lines: clipped at the near plane, with no streaks and at constant width", (degl) => {
  // The eye is at the origin and looks along -z; the near plane is at z = -1.
  const perspective = "vec4 cameraTransform(vec4 p) { return vec4(p.xy, -p.z - 2.0, -p.z); }";
  const options = {
    dimension: 3,
    width: 10,
    cameraTransformGLSL: perspective,
    cap: CapType.square,
    join: JoinType.round,
  };
  for (const behind of [-0.5, 0, 7]) {
    const through = [[0.5, 0, -4], [0.5, 0, behind]];
    assertCovers(stroke(degl, options, through), rectangle(67, 59, 96, 69));
    const outAndBack = [...through, [-3, 2, 9], [0, -0.5, behind], [0, -0.5, -2]];
    assertCovers(
      stroke(degl, options, outAndBack),
      rectangle(67, 59, 96, 69),
      rectangle(59, 32, 69, 53),
    );
  }
  const noNearPlane = {
    ...options,
    cameraTransformGLSL: "vec4 cameraTransform(vec4 p) { return vec4(p.xy, 0, -p.z); }",
  };
  assertCovers(stroke(degl, noNearPlane, [[0.5, 0, -4], [0.5, 0, 3]]), rectangle(67, 59, 128, 69));
}, CANVAS);

test("lines: a mirrored camera, a viewport, a framebuffer and a hostile scope", (degl) => {
  const mirrored = { cameraTransformGLSL: IN_PIXELS.replace("p.xy /", "vec2(128.0 - p.x, p.y) /") };
  for (const overlap of ["blend", "once"]) {
    const elbow = stroke(degl, { ...mirrored, overlap }, ELBOW.map(([x, y]) => [128 - x, y]));
    assertCovers(elbow, ...ELBOW_BODY, polygon([80, 40], [80, 30], [90, 40]));
    const scope = degl.command({
      cull: { enable: true, face: "front" },
      vert: "broken",
      attributes: { position: [1, 2], degl_run: [0, 0] },
      uniforms: { width: 3, color: RED },
      elements: [0, 1],
      count: 1,
      offset: 1,
      instances: 0,
      primitive: "points",
    });
    scope(() =>
      assertCovers(
        stroke(degl, { ...mirrored, overlap }, [[88, 64], [48, 64]]),
        rectangle(40, 54, 80, 74),
      )
    );
  }
  degl.command({ viewport: { x: 64, height: 32 } })(() =>
    assertCovers(stroke(degl, {}, BAR), rectangle(84, 6, 104, 26))
  );
  degl.framebuffer({ width: 256, height: 128 }).use(() => {
    stroke(degl, {}, [[32, 20], [32, 100]]);
    assertCovers(degl.read({ width: 128 }), rectangle(54, 20, 74, 100));
  });
}, CANVAS);

test("lines: the fragment shader is its own, else the scope's, else white", (degl) => {
  const scope = fill(degl);
  const middle = (options: Loose) => pixelAt(stroke(degl, options, BAR), 60, 64);
  assert.deepEqual(middle({}), [255, 255, 255, 255]);
  scope({ color: GREEN }, () => {
    assert.deepEqual(middle({}), [0, 255, 0, 255]);
    assert.deepEqual(middle({ antialias: true, overlap: "once" }), [0, 255, 0, 255]);
    assert.deepEqual(middle({ frag: "void main() { gl_FragColor = vec4(1, 0, 0, 1); }" }), [
      255,
      0,
      0,
      255,
    ]);
  });
}, CANVAS);

test("lines: 10,000 are one draw call, and setWidth changes them", (degl) => {
  const lines = pixelLines(degl, { width: 0 });
  lines.setLines(
    Array.from(
      { length: 10000 },
      (_, i) => ({
        points: [[i % 100, 10.5 + Math.floor(i / 100)], [i % 100 + 1, 10.5 + Math.floor(i / 100)]],
      }),
    ),
  );
  assertCovers(rendered(degl, lines));
  lines.setWidth(1);
  const before = degl.stats.drawCalls;
  assertCovers(rendered(degl, lines), rectangle(0, 10, 100, 110));
  assert.equal(degl.stats.drawCalls - before, 1);
  lines.destroy();
  assert.deepEqual([degl.stats.bytes, degl.stats.programs], [0, 0]);
  assertFails(() => lines.setLines([]), "destroyed");
  assertFails(() => lines.render(), "destroyed");
}, CANVAS);

test("lines: a line strip shows the mesh, with nothing between lines", (degl) => {
  const pixels = stroke(degl, { primitive: "line strip" }, [[20, 20.5], [100, 20.5]], [
    [20, 100.5],
    [100, 100.5],
  ]);
  assert.deepEqual([10, 14, 30].map((y) => pixelAt(pixels, 60, y)[3]), [255, 0, 255]);
  assert(!degl.read({ y: 35, height: 50 }).some(Boolean));
}, CANVAS);

test("lines: bad points name the line and the point, and keep the previous batch", (degl) => {
  const lines = pixelLines(degl);
  lines.setLines([{ points: BAR }]);
  const fails = (line: Loose, ...parts: string[]) => {
    assertFails(
      () => lines.setLines([{ points: ELBOW }, line]),
      "invalid-value",
      "line 1",
      ...parts,
    );
    assertFails(() => lines.updateLine(0, line), "invalid-value", "line 0", ...parts);
  };
  fails({ points: [[0, 0], [1]] }, "point 1", "[1]");
  fails({ points: [[0, 0], [1, 1], [1, 2, 3]] }, "point 2", "dimension is 2");
  fails({ points: [[0, "1"]] }, "point 0", '"1"');
  fails({ points: [[0, 0], 7] }, "point 1");
  fails({ points: [[0, 0], [1e39, 0]] }, "point 1", "32-bit");
  fails({ points: new Float32Array(5) }, "point 2");
  fails({ points: BAR, widths: [1] }, "widths");
  fails({ points: BAR, colors: [RED, [1]] }, "point 1");
  fails(BAR, "an object");
  assertFails(
    () => lines.setLines([{ points: new Float32Array(2 ** 27) }]),
    "limit",
    "this device",
  );
  assertFails(() => lines.updateLine(1, { points: BAR }), "out-of-range", "1 lines");
  assertCovers(rendered(degl, lines), rectangle(40, 54, 80, 74));
  assertFails(() => createLines(degl, { widht: 2 } as Loose), "unknown-key", '"width"');
  assertFails(
    () => createLines(degl, { join: JoinType.miter as Loose }),
    "invalid-value",
    "JoinType.miter()",
  );
}, CANVAS);
