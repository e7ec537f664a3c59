import * as fc from "npm:fast-check@^5";
import { CapType, create, createLines, JoinType, prop } from "@degl/degl";
import { logged, test } from "../support/cases.ts";
import { assert, assertFails, assertSamePixels, type Loose, seeded } from "../support/scene.ts";
import {
  assertCovers,
  CANVAS,
  pixelAt,
  pixelLines,
  rectangle,
  rendered,
  shareOff,
  SIDE,
  stroke,
  WITH_VIEW,
} from "../support/strokes.ts";

const BAR = [[40, 64], [80, 64]];
const withProps = (degl: Loose, lines: Loose, props: Loose) =>
  rendered(degl, { render: () => lines.render(props) });

test("plots: a view fills the viewport with a range, backwards or on a log scale too", (degl) => {
  const lines = pixelLines(degl, { ...WITH_VIEW, width: 4, view: prop("view") });
  const shows = (view: Loose) => withProps(degl, lines, { view });
  lines.setLines([{ x: [10, 100], y: [100, 100] }]);
  assertCovers(shows({ x: [0, 160], y: [0, 400] }), rectangle(8, 30, 80, 34));
  assertCovers(shows({ x: [160, 0], y: [400, 0] }), rectangle(48, 94, 120, 98));
  assertCovers(
    shows({ x: [1, 1e4], y: [1e8, 1], xScale: "log", yScale: "log" }),
    rectangle(32, 94, 64, 98),
  );
  degl.command({ viewport: { x: 64, height: 64 } })(() =>
    assertCovers(shows({ x: [0, 160], y: [0, 400] }), rectangle(68, 14, 104, 18))
  );
  lines.setLines([{ y: [1, 1, 0, -3, 1, 1] }]);
  assertCovers(
    shows({ x: [-1, 7], y: [0.1, 10], yScale: "log" }),
    rectangle(16, 62, 32, 66),
    rectangle(80, 62, 96, 66),
  );
  const parts = pixelLines(degl, {
    ...WITH_VIEW,
    view: { x: [0, prop("right")], y: () => [0, 128] },
  });
  parts.setLines([{ points: BAR }]);
  assertCovers(withProps(degl, parts, { right: 256 }), rectangle(20, 54, 40, 74));
}, CANVAS);

test("plots: columns of any kind, with gaps, draw as points do", (degl) => {
  const points = [[20, 20], [40, 90], [NaN, NaN], [70, 30], [100, 100]];
  for (const more of [{}, WITH_VIEW]) {
    const lines = pixelLines(degl, { ...more, width: 5, cap: "round" });
    const drawn = (line: Loose) => (lines.setLines([line]), rendered(degl, lines));
    const expected = drawn({ points });
    const x = [20, 40, 55, 70, 100];
    const forms = [
      { x, y: [20, 90, null, 30, 100] },
      { x: new Uint8Array(x), y: new Float32Array([20, 90, Infinity, 30, 100]) },
      { x: BigInt64Array.from(x, BigInt), y: new Float64Array([20, 90, -Infinity, 30, 100]) },
      { x: new Float64Array([20, 40, NaN, 70, 100]), y: new Float64Array([20, 90, 0, 30, 100]) },
      ...[null, [55, null], [Infinity, 0]].map((gap) => ({ points: points.with(2, gap as Loose) })),
    ];
    for (const line of forms) assertSamePixels(drawn(line), expected);
    assertSamePixels(drawn({ points: new Int16Array(BAR.flat()) }), drawn({ points: BAR }));
    assertSamePixels(
      drawn({ y: Array(60).fill(64.2) }),
      drawn({ points: [[0, 64.2], [59, 64.2]] }),
    );
  }
  assertCovers(
    stroke(degl, { dimension: 3 }, { x: [40, 80, 120], y: [64, 64, 64], z: [0, 0, NaN] }),
    rectangle(40, 54, 80, 74),
  );
}, CANVAS);

test("plots: a view draws what a camera does, wherever it cuts the lines", async (degl) => {
  const styles = [
    {},
    { antialias: true, cap: CapType.round, join: JoinType.round, joinCount: 16 },
    { antialias: true, overlap: "once", color: [1, 1, 1, 0.5] },
    { join: JoinType.miter(6), cap: CapType.arrow(), color: [1, 1, 1, 0.5] },
    { antialias: true, dash: [21, 13], dashCap: "round", dashOffset: 4 },
  ];
  for (const style of styles) {
    const [viewed, placed] = [WITH_VIEW, {}].map((more) =>
      pixelLines(degl, { width: 9, ...style, ...more })
    );
    await fc.assert(
      fc.property(fc.nat(), fc.boolean(), fc.boolean(), (seed, closed, perPoint) => {
        const random = seeded(seed);
        const points = Array.from({ length: 150 }, (_, i) => {
          const reach = i % 50 < 6 ? 160 : i % 50 < 10 ? 3000 : 40;
          const [x, y] = [random(), random()].map((share) => 64 + reach * (share - 0.5));
          return i === 57 ? [NaN, 0] : reach === 40 ? [x + 900, y] : [x, y];
        });
        const widths = perPoint ? points.map(() => 2 + 9 * random()) : undefined;
        for (const lines of [viewed, placed]) lines.setLines([{ points, closed, widths }]);
        // Under a camera, the cut at an inner corner takes no account of a taper.
        const most = perPoint ? 0.015 : 0.004;
        assert.isAtMost(shareOff(rendered(degl, viewed), rendered(degl, placed)), most);
      }),
      { seed: 2, numRuns: 6 },
    );
  }
}, CANVAS);

/** The middle of the ink in a row or a column, in pixels. */
function centreOf(pixels: Uint8Array, axis: number, at: number): number {
  let [sum, moment] = [0, 0];
  for (let i = 0; i < SIDE; i++) {
    const alpha = (axis ? pixelAt(pixels, at, i) : pixelAt(pixels, i, at))[3];
    sum += alpha;
    moment += alpha * (i + 0.5);
  }
  return moment / sum;
}

test(
  "plots: timestamps and metres are right to a tenth of a pixel, with a view or an origin",
  (degl) => {
    const YEAR = 365 * 86_400_000;
    // 50 ms and zoom 22 on 1,200 pixels, and a picture that straddles a power of two.
    const cases = [
      { centre: [1_797_724_800_000.25, 50], perPixel: [50 / 1200, 1], far: YEAR / 2 },
      { centre: [16_832_542.279, -4_011_198.647], perPixel: [0.0373, 0.0373], far: 1e6 },
      { centre: [2 ** 40, -(2 ** 22)], perPixel: [0.01, 0.001], far: 1e9 },
    ];
    const camera =
      "uniform vec2 half_; vec4 cameraTransform(vec4 p) { return vec4(p.xy / half_, 0, 1); }";
    const style = { dimension: 2, width: 2, antialias: true } as const;
    const viewed = createLines(degl, { ...style, view: prop("view") });
    const placed = createLines(degl, {
      ...style,
      origin: prop("centre"),
      cameraTransform: camera,
      uniforms: { half_: prop("half") },
    });
    for (const { centre, perPixel, far } of cases) {
      const at = (
        x: number,
        y: number,
      ) => [centre[0] + (x - 64) * perPixel[0], centre[1] + (y - 64) * perPixel[1]];
      const half = perPixel.map((size) => 64 * size);
      const [x, y] = centre.map((middle, axis) => [middle - half[axis], middle + half[axis]]);
      const [start, end] = [at(0, 20.3), at(0, 100.85)];
      const points = [
        [start[0] - far, start[1]],
        at(-40, 20.3),
        at(37.4, 20.3),
        at(37.4, 100.85),
        at(170, 100.85),
        [end[0] + far, end[1]],
      ];
      for (const lines of [viewed, placed]) {
        lines.setLines([{ points }] as Loose);
        const pixels = withProps(degl, lines, { view: { x, y }, centre, half });
        assertSamePixels(
          [centreOf(pixels, 1, 10), centreOf(pixels, 0, 60), centreOf(pixels, 1, 120)],
          [20.3, 37.4, 100.85],
          0.1,
        );
      }
    }
  },
  CANVAS,
);

test(
  "plots: a warning, once, when rounding merges points that would be seen apart",
  async (degl) => {
    const times = (count: number, step: number) =>
      Array.from({ length: count }, (_, i) => 1.8e12 + step * i);
    const warnings = (options: Loose, ...batches: Loose[]) =>
      logged("warn", () => {
        using lines = pixelLines(degl, options);
        for (const x of batches) lines.setLines([{ x, y: x.map((_: number, i: number) => i % 7) }]);
      });
    const [warning, ...more] = await warnings({ label: "cpu" }, times(600, 1000), times(600, 1000));
    assert.match(warning, /"cpu".*line 0.*32-bit.*131072.*view.*origin/);
    assert.isEmpty(more);
    assert.isEmpty(await warnings(WITH_VIEW, times(600, 1000)));
    assert.isEmpty(await warnings({ origin: [1.8e12, 0] }, times(600, 1000)));
    assert.isEmpty(
      await warnings({}, times(365, 86_400_000), [0.1, 0.1 + 1e-12, 0.5], [0.3, 0.1 + 0.2]),
    );
    const live = pixelLines(degl);
    live.setLines([{ x: [], y: [] }]);
    assert.lengthOf(
      await logged("warn", () => times(50, 100).forEach((x) => live.append(0, { x: [x], y: [1] }))),
      1,
    );
  },
  CANVAS,
);

test(
  "plots: dashes in pixels are the same at any zoom, and stay with the line in a pan",
  (real) => {
    const bars = (...starts: number[]) => starts.map((x) => rectangle(x, 62, x + 20, 66));
    const style = { width: 4, dash: [20, 30], dashUnits: "pixels" };
    const lines = pixelLines(real, { ...WITH_VIEW, ...style, view: prop("view") });
    const start = 1.8e12;
    lines.setLines([{
      x: Array.from({ length: 1001 }, (_, i) => start + 1e4 * i),
      y: new Float32Array(1001),
    }]);
    const from = (left: number, span: number) =>
      withProps(real, lines, { view: { x: [start + left, start + left + span], y: [-1, 1] } });
    assertCovers(from(0, 128), ...bars(0, 50, 100));
    assertCovers(from(0, 1e6), ...bars(0, 50, 100));
    assertCovers(from(5e6 + 1, 16), ...bars(-8, 42, 92));
    // Rounding makes each of these spans a little different, 50 million pixels along the line.
    const row = (pan: number) =>
      from(5e6 + 0.1 * pan, 12.8).subarray(4 * (64 * SIDE + 20 - pan)).slice(0, 400);
    for (const pan of [1, 7, 13]) assertSamePixels(row(pan), row(0));
    const inClipSpace = { ...style, cameraTransformGLSL: undefined };
    assertCovers(stroke(real, inClipSpace, [[-1, 0], [1, 0]]), ...bars(0, 50, 100));
    using degl = create({ gl: real.gl, window: { ...CANVAS, pixelRatio: 2 } });
    const css = { width: 2, dash: [10, 15], dashUnits: "pixels", widthUnits: "css" };
    assertCovers(stroke(degl, { ...WITH_VIEW, ...css }, [[0, 64], [128, 64]]), ...bars(0, 50, 100));
    assertCovers(stroke(degl, { ...inClipSpace, ...css }, [[-1, 0], [1, 0]]), ...bars(0, 50, 100));
    assertFails(() => pixelLines(degl, style), "invalid-value", "dashUnits", "use view");
  },
  CANVAS,
);

test(
  "plots: vLineIndex, vPos and distanceAlongPath are the whole batch's, whatever is culled",
  (degl) => {
    const batch = [[[0, -900], [9, -900]], [[0, 900], [9, 900]], [[-300, 64], [-100, 64], [
      100,
      64,
    ]]];
    for (const more of [{}, WITH_VIEW]) {
      const at = (declaration: string, value: string) => {
        const frag = `varying ${declaration}; void main() { gl_FragColor = vec4(${value}, 1); }`;
        return pixelAt(stroke(degl, { ...more, frag }, ...batch), 60, 64).slice(0, 3);
      };
      assertSamePixels(at("float vLineIndex", "vLineIndex / 255.0, vLineIndex == 2.0, 0"), [
        2,
        255,
        0,
      ]);
      assertSamePixels(at("vec3 vPos", "vPos / 255.0"), [60.5, 64, 0], 1);
      assertSamePixels(at("vec3 distanceAlongPath", "distanceAlongPath / vec3(1, 510, 1)"), [
        153.2,
        180.3,
        229.8,
      ], 1);
    }
  },
  CANVAS,
);

test("plots: bad views and columns name their cause, and leave the batch as it was", (degl) => {
  const lines = pixelLines(degl, { ...WITH_VIEW, view: prop("view") });
  lines.setLines([{ points: BAR }]);
  const y = [0, 128];
  const views: [Loose, ...string[]][] = [
    [{ x: y, y: [0, NaN] }, "view.y", "finite"],
    [{ x: [0, 10], y, xScale: "log" }, "view.x", "above 0"],
    [{ x: y, y: [-1, 1], yScale: "log" }, "view.y", "log scale"],
    [{ x: y, y, xScale: "time" }, "view.xScale"],
    [{ x: y }, "view.y"],
    [7, "view"],
  ];
  for (const [view, ...parts] of views) {
    assertFails(() => lines.render({ view }), "invalid-value", 'draw "lines"', ...parts);
    assertFails(() => pixelLines(degl, { ...WITH_VIEW, view }), "invalid-value", ...parts);
  }
  const columns: [Loose, ...string[]][] = [
    [{ x: [1, 2, 3], y: [1, 2] }, "x has 3 values, but y has 2"],
    [{ x: [1, 2] }, "y must be"],
    [{ y: [1, "2"] }, "y[1]", '"2"'],
    [{ y: [1], z: [1] }, "dimension is 2"],
    [{ y: [1], points: BAR }, "both"],
  ];
  for (const [line, ...parts] of columns) {
    assertFails(() => lines.setLines([line]), "invalid-value", "line 0", ...parts);
    assertFails(() => lines.addLine(line), "invalid-value", "line 1", ...parts);
    assertFails(
      () => lines.append(0, { x: [1, 2].slice(0, line.y?.length), ...line }),
      "invalid-value",
      "line 0",
      ...parts,
    );
  }
  assertFails(() => lines.append(0, { y: [1] }), "invalid-value", "x is missing");
  assertFails(() => lines.append(0, { points: BAR, widths: [1, 1] }), "invalid-value", "no widths");
  assertFails(() => lines.append(0, { points: BAR }, { keep: -1 }), "invalid-value", "keep");
  assertFails(() => lines.append(1, { points: BAR }), "out-of-range", "1 lines");
  assertFails(() => lines.restyle(1, {}), "out-of-range", "1 lines");
  assertFails(() => lines.restyle(0, { color: [1, 0, 0], width: "3" }), "invalid-value", "width");
  assertFails(() => lines.restyle(0, { colour: [1, 0, 0] }), "unknown-key", '"color"');
  assertCovers(withProps(degl, lines, { view: { x: y, y } }), rectangle(40, 54, 80, 74));
  assert.deepEqual(pixelAt(degl.read(), 60, 64), [255, 255, 255, 255]);
  assertFails(() => pixelLines(degl, { view: { x: y, y } }), "invalid-value", "camera hook");
  assertFails(
    () => pixelLines(degl, { ...WITH_VIEW, dimension: 3 }),
    "invalid-value",
    "dimension: 2",
  );
  assertFails(() => pixelLines(degl, { origin: [0, NaN] }), "invalid-value", "origin");
}, CANVAS);
