import * as fc from "npm:fast-check@^5";
import { CapType, create, JoinType } from "@degl/degl";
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
const ink = (pixels: Uint8Array) =>
  pixels.reduce((sum, value, i) => i % 4 === 3 ? sum + value / 255 : sum, 0);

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

test("lines: any updates draw as setLines of the result does", (degl) => {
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
  fc.assert(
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
