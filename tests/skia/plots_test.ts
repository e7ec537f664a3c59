// Random plots under a view, against Skia and against other ways to the same picture.
// SEEDS is how many there are, and FIRST_SEED the first.

import assert from "node:assert/strict";
import { CapType, create, createLines, JoinType, prop } from "@degl/degl";
import { series } from "../support/plot_data.ts";
import { type Loose, NOTHING, seeded } from "../support/scene.ts";
import { compare, inkOf, inWords, PICTURES, save } from "./pictures.ts";
import { HEIGHT, makePlot, type Plot, WIDTH } from "./plot_maker.ts";
import { plotReference } from "./plot_reference.ts";

const FIRST_SEED = Number(Deno.env.get("FIRST_SEED") ?? 0);
const SEEDS = Number(Deno.env.get("SEEDS") ?? 90);

const [MOST_INK, MOST_OFF] = [0.05, 0.03];
/** With less ink than this many whole pixels, a few pixels would be over the bounds. */
const LEAST_INK = 100;

const isWithin = ({ ink, off }: Loose) => ink <= MOST_INK && off <= MOST_OFF;

/** Why a plot cannot be compared in some way, if it cannot. */
function reasonAgainst(way: string, { style, alpha, overlap, traits }: Plot): string | undefined {
  const isStroked = alpha < 1 && overlap === "blend";
  if (way === "overlap" && alpha < 1) return "only opaque lines look the same in both";
  const mayOverlap = ["dense", "rings", "outliers", "dropouts"].some((trait) => traits.has(trait));
  if (way === "Skia" && isStroked && mayOverlap) {
    return "blended strokes darken where they overlap";
  }
  if ((way === "Skia" || way === "simplify") && !style.antialias && traits.has("fine gaps")) {
    return "without antialiasing, gaps under a pixel are dithered";
  }
}

Deno.test("random plots are Skia's, however they are reached", () => {
  using degl = create({ headless: true, width: WIDTH, height: HEIGHT });
  // The last batch with each set of options is kept, so that its shaders are not compiled again.
  const batches = new Map<string, Loose>();
  function draw({ style, overlap, props }: Plot, edits: Plot["edits"], more = {}): Uint8Array {
    const options = { ...style, overlap, simplify: true, ...more }, key = JSON.stringify(options);
    const lines: Loose = createLines(degl, {
      ...options,
      ...Object.fromEntries(Object.keys(props).map((name) => [name, prop(name)])),
      dimension: 2,
      join: style.join === "miter" ? JoinType.miter(3) : style.join,
    } as Loose);
    const [left, right] = props.view.x;
    const zoomed = { ...props, view: { ...props.view, x: [left, (left + right) / 2] } };
    // Each edit is drawn, now and then zoomed in, so that the next meets all that a frame keeps.
    edits.forEach(([method, ...args], i) => {
      lines[method](...args);
      degl.clear({ color: NOTHING, depth: 1 });
      lines.render((edits.length - i) % 3 === 0 ? zoomed : props);
    });
    batches.get(key)?.destroy();
    batches.set(key, lines);
    return degl.read();
  }

  const faults: string[] = [], failed = new Set<number>();
  const worst: Record<string, Loose> = {};
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
    const plot = makePlot(seed), { style, alpha, overlap, lines, traits } = plot;
    const skia = plotReference(plot), ours = draw(plot, plot.edits);
    if (Math.max(inkOf(skia), inkOf(ours)) < LEAST_INK * alpha) continue;
    const afresh = (more?: Loose) => draw(plot, [["setLines", lines]], more);
    const others = {
      // A hard edge that passes through the centre samples of a whole row needs finer ones.
      Skia: () =>
        style.antialias || isWithin(compare(ours, skia, alpha, [3]))
          ? skia
          : plotReference(plot, 27),
      simplify: () => afresh({ simplify: false }),
      afresh,
      overlap: () => draw(plot, plot.edits, { overlap: overlap === "once" ? "blend" : "once" }),
    };
    for (const [way, drawOther] of Object.entries(others)) {
      if (reasonAgainst(way, plot)) continue;
      const theirs = drawOther();
      // A canvas has no colour for each point.
      const isAlphaOnly = way === "Skia" && lines.some(({ colors }) => colors);
      const found = compare(ours, theirs, alpha, isAlphaOnly ? [3] : undefined);
      const { ink, off, count } = worst[way] ?? { ink: 0, off: 0, count: 0 };
      worst[way] = {
        ink: Math.max(ink, found.ink),
        off: Math.max(off, found.off),
        count: count + 1,
      };
      if (way === "overlap" ? ours.every((value, i) => value === theirs[i]) : isWithin(found)) {
        continue;
      }
      const looks = [...Object.values(style), overlap, `alpha ${alpha}`].join(" ");
      faults.push(`seed ${seed}, ${way}: ${inWords(found)} (${looks}; ${[...traits].join(", ")})`);
      failed.add(seed);
      if (PICTURES) save(`${seed}_${way}`, [ours, theirs]);
    }
  }
  for (const [way, found] of Object.entries(worst)) {
    console.log(`${way}, the worst of ${found.count}: ${inWords(found)}`);
  }
  assert(faults.length === 0, `${failed.size} of ${SEEDS} plots differ:\n${faults.join("\n")}`);
  assert(worst.afresh.count >= 0.75 * SEEDS, "too many plots had too little ink to compare");
});

Deno.test("tall noise is the same with every point, at any density", () => {
  using degl = create({ headless: true, width: WIDTH, height: HEIGHT });
  const view = { x: [0.05, 0.95], y: [0, 1] }, random = seeded(3);
  const pair = [true, false].map((simplify) =>
    createLines(degl, { dimension: 2, antialias: true, width: prop("width"), view, simplify })
  );
  for (let count = 2000; count < 200_000; count = Math.round(1.3 * count)) {
    const [width, spikes] = [0.6 + 2 * random(), random() < 0.5 ? 1 : 60 / count];
    const { x, y } = series(count, () => random() < spikes ? random() : 0.5);
    const [few, all] = pair.map((lines) => {
      lines.setLines([{ x, y }]);
      degl.clear({ color: NOTHING });
      lines.render({ width });
      return degl.read();
    });
    const found = compare(few, all, 1);
    assert(found.ink < 0.02 && found.off < 0.01, `${count} points: ${inWords(found)}`);
  }
});

Deno.test("arrows, miterSquare, dots and dashed rings are the same under a view and a camera", () => {
  using degl = create({ headless: true, width: WIDTH, height: HEIGHT });
  const zigzag = [{ points: [[18, 20], [50.3, 76], [72, 22.4], [101, 70], [138, 41.2]] }];
  const gap = [NaN, NaN];
  const rings = [{
    points: [[10, 12.3], [70, 18], [41, 80], gap, [90, 15], [190, 30], [140, 85], [85, 70]],
    closed: true,
  }];
  const dots = [{ points: [1, 2, 3, 4, 5].flatMap((i) => [[26.3 * i, 15.7 * i], gap]) }];
  const cases: Record<string, [Loose, Loose]> = {
    "arrows": [{ cap: CapType.arrow() }, zigzag],
    "a dashed arrow": [{ cap: { end: CapType.arrow(3, 40) }, dash: [13, 9] }, zigzag],
    "miterSquare": [{ join: JoinType.miterSquare, width: 14 }, zigzag],
    "a dotted line": [{ cap: "round", dash: [0, 13] }, zigzag],
    "lone points": [{ cap: { start: "round", end: "square" }, width: 12 }, dots],
    "dashed rings": [{ join: JoinType.miter(), dash: [17, 9], dashOffset: 4 }, rings],
  };
  const placings = [{ view: { x: [0, WIDTH], y: [0, HEIGHT] } }, {
    cameraTransformGLSL:
      `vec4 cameraTransform(vec4 p) { return vec4(2.0 * p.xy / vec2(${WIDTH}, ${HEIGHT}) - 1.0, 0, 1); }`,
  }];
  const faults = Object.entries(cases).flatMap(([name, [options, data]]) => {
    const [view, camera] = placings.map((placing) => {
      const shared = { dimension: 2, width: 7, antialias: true, joinCount: 12 };
      using lines = createLines(degl, { ...shared, ...options, ...placing });
      lines.setLines(data);
      degl.clear({ color: NOTHING, depth: 1 });
      lines.render();
      return degl.read();
    });
    const found = compare(view, camera, 1);
    if (PICTURES && !isWithin(found)) save(name, [view, camera]);
    return isWithin(found) ? [] : [`${name}: ${inWords(found)}`];
  });
  assert.deepEqual(faults, []);
});
