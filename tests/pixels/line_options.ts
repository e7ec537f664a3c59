import * as fc from "npm:fast-check@^5";
import { CapType, create, createLineBase, JoinType, prop } from "@degl/degl";
import { createRecordingGL } from "@degl/degl/testing";
import { test } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertSamePixels,
  BLUE,
  boxes,
  fill,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  seeded,
} from "../support/scene.ts";
import {
  alphas,
  assertCovers,
  CANVAS,
  IN_PIXELS,
  ink,
  pixelAt,
  pixelLines,
  polygon,
  rectangle,
  rendered,
  stroke,
} from "../support/strokes.ts";

const BAR = [[40, 64], [80, 64]];
const KNOT = [[20, 20], [100, 100], [100, 20], [20, 100], [22, 98], [110, 60], [30, 60]];
const HALF = [1, 1, 1, 0.4];

test("lines: typed arrays, and NaN as a break", (degl) => {
  const pieces = [[[20, 20], [60, 30], [20, 50]], [[90, 90], [110, 60], [70, 70]]];
  for (const closed of [false, true]) {
    const style = { cap: CapType.round, width: 8 };
    const expected = stroke(degl, style, ...pieces.map((points) => ({ points, closed })));
    const broken = [[NaN, 0], ...pieces[0], [0, NaN], [NaN, NaN], ...pieces[1]];
    for (
      const points of [broken, new Float32Array(broken.flat()), new Float64Array(broken.flat())]
    ) {
      assertSamePixels(stroke(degl, style, { points, closed }), expected);
    }
  }
}, CANVAS);

test("lines: colours and widths for each line and point, in one draw call", (degl) => {
  const pixels = stroke(
    degl,
    { color: BLUE, width: 4 },
    [[10, 10], [110, 10]],
    { points: [[10, 30], [110, 30]], color: [1, 0, 0], width: 10 },
    { points: [[10, 80], [10, 80], [110, 80]], colors: [RED, RED, GREEN], widths: [10, 10, 50] },
  );
  assertCovers(
    pixels,
    rectangle(10, 8, 110, 12),
    rectangle(10, 25, 110, 35),
    polygon([10, 75], [110, 55], [110, 105], [10, 85]),
  );
  assertSamePixels([10, 30, 80].flatMap((y) => pixelAt(pixels, 34, y)), [
    0,
    0,
    255,
    255,
    255,
    0,
    0,
    255,
    193,
    62,
    0,
    255,
  ], 1);
  assert.equal(degl.stats.drawCalls, 1);
}, CANVAS);

test("lines: dashes run on across joins, from their offset", (degl) => {
  const elbow = [[10, 20], [70, 20], [70, 100]];
  const dashes = [
    rectangle(10, 18, 30, 22),
    rectangle(45, 18, 72, 22),
    rectangle(68, 20, 72, 25),
    rectangle(68, 40, 72, 70),
    rectangle(68, 85, 72, 100),
  ];
  const style = { width: 4, join: JoinType.miter(), dash: [30, 15], dashOffset: 10 };
  assertCovers(stroke(degl, style, elbow), ...dashes);
  const smooth = stroke(degl, { ...style, antialias: true, dashOffset: () => -35.25 }, elbow);
  assertCovers(smooth.map((value) => value >> 7), ...dashes);
  assert.closeTo(pixelAt(smooth, 30, 20)[3], 64, 8);
  assertCovers(
    stroke(degl, { dash: [1], distanceFn: () => 4 }, BAR),
    rectangle(40, 54, 50, 74),
    rectangle(60, 54, 70, 74),
  );
}, CANVAS);

test(
  "lines: antialiasing lays down as much ink as the stroke has area, and thin lines fade",
  (degl) => {
    const slant = [[20.3, 30.1], [100.3, 90.1]];
    for (
      const [width, cap, area] of [
        [10, CapType.butt, 1000],
        [10, CapType.square, 1100],
        [10, CapType.round, 1078.5],
        [10, CapType.arrow(), 1208.1],
        [1, CapType.butt, 100],
        [0.25, CapType.butt, 25],
      ] as const
    ) {
      const pixels = stroke(degl, { antialias: true, width, cap, joinCount: 32 }, slant);
      assert.closeTo(ink(pixels), area, 1 + area / 200);
      assert.isAbove(alphas(pixels).length, 4);
    }
    const edge = stroke(degl, { antialias: true }, [[40.25, 64.5], [80, 64.5]]);
    assertSamePixels(
      [[60, 54], [60, 55], [60, 74], [40, 64], [80, 64]].map(([x, y]) => pixelAt(edge, x, y)[3]),
      [128, 255, 128, 191, 0],
      2,
    );
  },
  CANVAS,
);

test(
  'lines: overlap "once" tints once within a line, on any target, and lines still blend',
  (degl) => {
    const style = { overlap: "once", color: HALF, cap: CapType.arrow(), join: JoinType.round };
    const check = () => {
      const once = stroke(degl, style, KNOT);
      assert.deepEqual(alphas(once), [0, 102]);
      assertSamePixels(
        once.map(Math.sign),
        stroke(degl, { ...style, overlap: "blend" }, KNOT).map(Math.sign),
      );
      assertSamePixels(alphas(stroke(degl, style, KNOT, KNOT, KNOT)), [0, 200], 1);
      assert.equal(alphas(stroke(degl, { ...style, antialias: true }, KNOT)).at(-1), 102);
    };
    check();
    for (const options of [{}, { depth: false }, { stencil: true }]) {
      degl.framebuffer(options).use(
        check,
      );
    }
    const shallow = degl.framebuffer({
      depth: degl.texture({ ...CANVAS, format: "depth component24" }),
    });
    assertFails(() => shallow.use(check), "incomplete-framebuffer", "depth24 stencil8");
  },
  CANVAS,
);

test(
  'lines: overlap "once" is hidden by nearer things, and leaves the stencil as it was',
  (degl) => {
    const lines = pixelLines(degl, { overlap: "once" });
    lines.setLines([{ points: BAR }]);
    degl.clear({ stencil: 5 });
    boxes(degl)({ color: NOTHING, box: [0, -1, 1, 1], z: -0.5 });
    lines.render();
    assertCovers(degl.read(), rectangle(40, 54, 64, 74));
    fill(degl, { stencil: { enable: true, func: { cmp: "equal", ref: 5 } } })({ color: RED });
    assert.deepEqual(alphas(degl.read()), [255]);
  },
  CANVAS,
);

test("lines: any updates draw as setLines of the result does", async (degl) => {
  const line = fc.record({
    count: fc.constantFrom(0, 1, 2, 5, 40, 700),
    seed: fc.nat(),
    closed: fc.boolean(),
    styled: fc.boolean(),
  })
    .map(({ count, seed, closed, styled }) => {
      const random = seeded(seed);
      const numbers = (n: number, scale: number) =>
        Float32Array.from({ length: n * count }, () => random() * scale);
      return {
        points: numbers(2, 128),
        closed,
        color: [random(), random(), 0, 0.5],
        ...styled ? { colors: numbers(4, 1), widths: numbers(1, 3) } : {},
      };
    });
  const [updated, fresh] = [0, 1].map(() =>
    pixelLines(degl, { width: 2, cap: CapType.square, dash: [9, 2] })
  );
  await fc.assert(
    fc.property(
      fc.array(line, { minLength: 6, maxLength: 6 }),
      fc.array(fc.tuple(fc.nat(5), line), { minLength: 1, maxLength: 20, size: "max" }),
      (first, updates) => {
        const batch: Loose[] = [...first];
        updated.setLines(batch);
        rendered(degl, updated);
        for (const [index, line] of updates) updated.updateLine(index, batch[index] = line);
        fresh.setLines(batch);
        assertSamePixels(rendered(degl, updated), rendered(degl, fresh));
      },
    ),
    { seed: 3, numRuns: 25 },
  );
}, CANVAS);

test("lines: updateLine uploads that line alone, even as it grows", (real) => {
  const gl = createRecordingGL({ gl: real.gl });
  using degl = create({ gl });
  const lines = pixelLines(degl);
  const wave = (count: number) => ({
    points: Float32Array.from({ length: 2 * count }, (_, i) => i),
  });
  lines.setLines(Array.from({ length: 200 }, () => wave(500)));
  for (const count of [500, 100, 900]) {
    gl.reset();
    lines.updateLine(77, wave(count));
    const uploads = gl.calls.flatMap(({ args }) =>
      args.filter(ArrayBuffer.isView) as ArrayBufferView[]
    );
    assert.isBelow(
      uploads.reduce((sum, { byteLength }) => sum + byteLength, 0),
      32 * Math.max(count, 500),
    );
  }
}, CANVAS);

test("lines: only the part of a taper that is under a pixel wide fades", (degl) => {
  for (const overlap of ["blend", "once"]) {
    const taper = { points: [[10, 64.5], [110, 64.5]], widths: [0, 10] };
    const pixels = stroke(degl, { antialias: true, overlap }, taper);
    for (const x of [11, 14, 17, 25, 40, 100]) {
      const column = pixels.filter((_, i) => (i >> 2) % 128 === x);
      assert.closeTo(ink(column), (x + 0.5 - 10) / 10, 0.06, `${overlap}, at ${x}`);
      if (x > 20) assert.isAtLeast(pixelAt(pixels, x, 64)[3], 254);
    }
  }
}, CANVAS);

test("lines: a dynamic width, which setWidth replaces, and widths in CSS pixels", (real) => {
  const lines = pixelLines(real, { width: prop("size") });
  lines.setLines([{ points: BAR }]);
  lines.render([{ size: 4 }, { size: -10 }]);
  assertCovers(real.read(), rectangle(40, 59, 80, 69));
  assertFails(() => lines.render(), "missing-prop", 'draw "lines"', '"size"', "width needs it");
  assertFails(() => lines.render({ size: NaN }), "invalid-value", "width", "NaN");
  lines.setWidth(6);
  assertCovers(rendered(real, lines), rectangle(40, 61, 80, 67));

  using degl = create({ gl: real.gl, window: { ...CANVAS, pixelRatio: 2 } });
  const batch = [
    [[10, 10], [110, 10]],
    { points: [[10, 30], [110, 30]], width: 5 },
    { points: [[10, 80], [110, 80]], widths: [1, 1] },
  ];
  assertCovers(
    stroke(degl, { width: ({ pixelRatio }: Loose) => pixelRatio, widthUnits: "css" }, ...batch),
    rectangle(10, 8, 110, 12),
    rectangle(10, 25, 110, 35),
    rectangle(10, 79, 110, 81),
  );
  assertCovers(stroke(degl, { width: 4 }, BAR), rectangle(40, 62, 80, 66));
  const base = createLineBase(degl, {
    width: () => 4,
    widthUnits: "css",
    declarationsGLSL: IN_PIXELS,
    defineVerticesGLSL: "p0 = p1 = vec3(40, 64, 0); p2 = p3 = vec3(80, 64, 0);",
  });
  assertCovers(rendered(degl, base), rectangle(40, 60, 80, 68));
  assertFails(() => pixelLines(degl, { widthUnits: "px" }), "invalid-value", "widthUnits");
}, CANVAS);

test(
  "lines: a point that the camera makes NaN or infinite breaks the line as a NaN does",
  async (degl) => {
    // The camera spoils the points whose z is not 0, in one of three ways.
    const cameraTransformGLSL = `uniform vec4 bad;
    vec4 cameraTransform(vec4 p) { return vec4(p.x / 64.0 - 1.0, p.y / 64.0 - 1.0 + bad[int(p.z)], 0, 1); }`;
    const uniforms = { bad: new Float32Array([0, NaN, Infinity, -Infinity]) };
    const styles = [
      { cap: CapType.round, joinCount: 16 },
      { cap: CapType.square, join: JoinType.miter(), dash: [7, 3], distanceFn: () => 10 },
      { cap: { start: CapType.round, end: CapType.arrow() }, antialias: true },
      { antialias: true, overlap: "once" },
    ];
    for (const style of styles) {
      const lines = pixelLines(degl, {
        dimension: 3,
        width: 7,
        cameraTransformGLSL,
        uniforms,
        ...style,
      });
      await fc.assert(
        fc.property(
          fc.array(fc.constantFrom(0, 0, 0, 1, 2, 3), { minLength: 7, maxLength: 7 }),
          (zs) => {
            const points = zs.map((z, i) => [15.3 + 16 * i, i % 2 ? 40.1 : 90.2 - 3 * i, z]);
            const colors = zs.map((_, i) => [1, i / 7, 0, 0.5]);
            const widths = zs.map((_, i) => 4 + i);
            lines.setLines([{ points, colors, widths }]);
            const broken = rendered(degl, lines);
            lines.setLines([{ points: points.map((p) => p[2] ? [NaN, 0, 0] : p), colors, widths }]);
            assertSamePixels(broken, rendered(degl, lines), 1);
          },
        ),
        { seed: 1, numRuns: 12 },
      );
    }
    const logarithm = `const float BASE = log(10.0);
      vec4 cameraTransform(vec4 p) { return vec4(p.x / 64.0 - 1.0, log(p.y) / BASE + log2(p.yy).x, 0, 1); }`;
    assertCovers(
      stroke(degl, { cameraTransformGLSL: logarithm, cap: "square" }, [[20, 1], [40, 1], [60, 0], [
        70,
        -1,
      ], [
        80,
        1,
      ], [100, 1]]),
      rectangle(10, 54, 50, 74),
      rectangle(70, 54, 110, 74),
    );
  },
  CANVAS,
);

test("lines: each dynamic value is worked out once in a render, for the real target", (degl) => {
  const seen: number[][] = [];
  const shared = [0, 0, 0, 0];
  const lines = pixelLines(degl, {
    antialias: true,
    overlap: "once",
    frag: "uniform vec4 a, b; void main() { gl_FragColor = a + b; }",
    uniforms: {
      a({ viewportWidth }: Loose, { red }: Loose, batchId: number) {
        seen.push([viewportWidth, batchId]);
        return Object.assign(shared, [red, 0, 0, 0]);
      },
      b: () => Object.assign(shared, [0, 1, 0, 1]),
      unused: () => assert.fail("no shader reads this"),
    },
  });
  lines.setLines([{ points: BAR, width: 3 }]);
  lines.render([{ red: 0 }, { red: 1 }]);
  assert.deepEqual(seen, [[128, 0], [128, 1]]);
  assert.deepEqual(pixelAt(degl.read(), 60, 64), [255, 255, 0, 255]);
}, CANVAS);

test("lines: render opens a scope, whose commands draw the lines", (degl) => {
  const lines = pixelLines(degl, { color: prop("color") });
  lines.setLines([{ points: BAR }]);
  const again = degl.command({});
  lines.render({ size: 3 }, (_: Loose, { size }: Loose) => {
    assertCovers(degl.read());
    again({ color: [0, size / 3, 0, 1] });
  });
  assertCovers(degl.read(), rectangle(40, 54, 80, 74));
  assert.deepEqual(pixelAt(degl.read(), 60, 64), [0, 255, 0, 255]);
}, CANVAS);
