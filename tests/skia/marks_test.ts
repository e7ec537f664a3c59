// Random points and fills against Skia, and their searches against brute force. SEEDS is how many
// there are of each, and FIRST_SEED the first.

import assert from "node:assert/strict";
import * as maps from "npm:d3-scale-chromatic@^3";
import { createCanvas } from "npm:@napi-rs/canvas@^1";
import { create, type Degl, prop } from "@degl/degl";
import { createFills, createPoints } from "@degl/degl/plot";
import { type Loose, NOTHING, seeded } from "../support/scene.ts";
import { COUNTRIES, makeFills, makePoints, type Scene } from "./mark_maker.ts";
import {
  fillsReference,
  pixelsOf,
  pointsReference,
  polygonsOf,
  windingOf,
} from "./mark_reference.ts";
import { compare, inkOf, inWords, PICTURES, save } from "./pictures.ts";
import { HEIGHT, WIDTH } from "./plot_maker.ts";

const FIRST_SEED = Number(Deno.env.get("FIRST_SEED") ?? 0);
const SEEDS = Number(Deno.env.get("SEEDS") ?? 72);

const open = () => create({ headless: true, width: WIDTH, height: HEIGHT });
const position = ([x, y]: number[]) => ({ offsetX: x, offsetY: HEIGHT - y });

/** Draws after each edit, under other views too, so that the last frame meets all that the others kept. */
function drawn(degl: Degl, marks: Loose, { edits, view }: Scene, random: () => number): Uint8Array {
  for (const [method, ...args] of edits) {
    marks[method](...args);
    const [left, right] = view.x, share = random() ** 4;
    marks.render({
      view: random() < 0.3 ? view : { ...view, x: [left, left + share * (right - left)] },
    });
  }
  degl.clear({ color: NOTHING });
  marks.render({ view });
  return degl.read();
}

interface Trial {
  make(seed: number): Scene;
  create: Loose;
  reference(scene: Scene): Float32Array;
  search(marks: Loose, scene: Scene, random: () => number): void;
  /** The bounds, and the least ink in whole pixels with which a few pixels would not be over them. */
  most: { ink: number; off: number };
  leastInk: number;
}

function run(name: string, { make, create, reference, search, most, leastInk }: Trial) {
  using degl = open();
  const faults: string[] = [], worst = { ink: 0, off: 0, count: 0 };
  // The last of each kind is kept, so that its shaders are not compiled again.
  const kept = new Map<string, Loose>();
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
    const scene = make(seed),
      random = seeded(~seed),
      marks = create(degl, { ...scene.options, view: prop("view") });
    const ours = drawn(degl, marks, scene, random), theirs = reference(scene);
    try {
      search(marks, scene, random);
    } catch (error) {
      faults.push(`seed ${seed}: ${(error as Error).message}`);
    }
    kept.get(scene.options.shape)?.destroy();
    kept.set(scene.options.shape, marks);
    if (Math.max(inkOf(ours), inkOf(theirs)) < leastInk) continue;
    const found = compare(ours, theirs, scene.options.color[3]);
    Object.assign(worst, {
      ink: Math.max(worst.ink, found.ink),
      off: Math.max(worst.off, found.off),
      count: worst.count + 1,
    });
    if (found.ink <= most.ink && found.off <= most.off) continue;
    faults.push(`seed ${seed}: ${inWords(found)} (${[...scene.traits].join(", ")})`);
    if (PICTURES) save(`${name}_${seed}`, [ours, theirs]);
  }
  console.log(`${name}, the worst of ${worst.count}: ${inWords(worst)}`);
  assert(faults.length === 0, faults.join("\n"));
  assert(worst.count >= 0.6 * SEEDS, "too many scenes had too little ink to compare");
}

function searchPoints(points: Loose, scene: Scene, random: () => number) {
  const pixels = pixelsOf(scene), place = () => [WIDTH * random(), HEIGHT * random()];
  // So many searches that the points are sorted part of the way through.
  for (let i = 0; i < 60; i++) {
    const [x, y] = place(), radius = [2, 12, Infinity][i % 3];
    let best = { index: -1, distance: radius };
    for (let index = 0; index < pixels.length; index++) {
      const distance = Math.sqrt((pixels[index][0] - x) ** 2 + (pixels[index][1] - y) ** 2);
      if (distance <= best.distance) best = { index, distance };
    }
    const found = points.pick(position([x, y]), radius);
    assert.equal(found?.index ?? -1, best.index, `pick gives ${found?.index}, not ${best.index}`);
    if (found) assert.deepEqual(found.point, [scene.data.x[best.index], scene.data.y[best.index]]);
    if (found) assert(Math.abs(found.distance - best.distance) < 1e-6, "the distance differs");
    if (i % 20 !== 0) continue;
    const polygon = Array.from({ length: 3 + i / 4 }, place);
    const inside = pixels.flatMap(([x, y], index) =>
      x >= 0 && windingOf(polygon, x, y) % 2 ? [index] : []
    );
    assert.deepEqual(
      [...points.within(polygon.map(([x, y]) => [x, HEIGHT - y]))],
      inside,
      "within differs",
    );
  }
}

function searchFills(fills: Loose, { data, view, options }: Scene, random: () => number) {
  const shapes = data.map((fill: Loose) => fill.visible === false ? [] : polygonsOf(fill, view));
  for (let i = 0; i < 12; i++) {
    const [x, y] = [WIDTH * random(), HEIGHT * random()];
    let expected: Loose;
    shapes.forEach((polygons: Loose[], fill: number) => {
      const windings = polygons.map(({ corners }) => windingOf(corners, x, y)),
        sum = windings.reduce((a, b) => a + b, 0);
      const last = polygons[windings.findLastIndex(Boolean)];
      if (data[fill].rings) {
        expected = (options.fillRule === "evenodd" ? sum % 2 : sum) ? { fill } : expected;
      } else if (last) expected = { fill, index: last.row };
    });
    const found = fills.pick(position([x, y]));
    // A band's row is at either end of the segment.
    if (expected && data[expected.fill].x && found?.index === expected.index + 1) expected.index++;
    assert.deepEqual(
      found,
      expected,
      `pick gives ${JSON.stringify(found)}, not ${JSON.stringify(expected)}`,
    );
  }
}

Deno.test("random points are Skia's, and their searches are brute force's", () => {
  const most = { ink: 0.05, off: 0.03 };
  run("points", {
    make: makePoints,
    create: createPoints,
    reference: pointsReference,
    search: searchPoints,
    most,
    leastInk: 15,
  });
});

Deno.test("random fills are Skia's, and their picks are brute force's", () => {
  const most = { ink: 0.02, off: 0.01 };
  run("fills", {
    make: makeFills,
    create: createFills,
    reference: fillsReference,
    search: searchFills,
    most,
    leastInk: 100,
  });
});

Deno.test("neighbouring countries show no more of a seam than on a canvas", () => {
  using degl = open();
  using fills = createFills(degl, { view: prop("view") });
  fills.setFills(COUNTRIES.map((rings) => ({ rings })));
  const pen = createCanvas(WIDTH, HEIGHT).getContext("2d");
  // These views are all land, so what is not covered is seams.
  for (const [left, bottom, size] of [[5, 8, 24], [8, 46.2, 12]]) {
    degl.clear({ color: NOTHING });
    fills.render({ view: { x: [left, left + size], y: [bottom, bottom + size * HEIGHT / WIDTH] } });
    pen.clearRect(0, 0, WIDTH, HEIGHT);
    for (const rings of COUNTRIES) {
      pen.beginPath();
      for (const ring of rings) {
        ring.forEach(([x, y], i) =>
          pen[i ? "lineTo" : "moveTo"]((x - left) * WIDTH / size, (y - bottom) * WIDTH / size)
        );
      }
      pen.fill("evenodd");
    }
    const pictures = [degl.read(), new Uint8Array(pen.getImageData(0, 0, WIDTH, HEIGHT).data)];
    const [ours, theirs] = pictures.map((picture) => WIDTH * HEIGHT - inkOf(picture));
    assert(theirs > 20 && ours < 1.05 * theirs, `${ours} pixels of seam, against ${theirs}`);
  }
});

Deno.test("the named colour maps are d3's", () => {
  using degl = create({ headless: true, width: 256, height: 1 });
  using points = createPoints(degl, {
    view: { x: [0, 256], y: [-1, 1] },
    shape: "square",
    size: 1,
    colormap: prop("name"),
  });
  const values = Array.from({ length: 256 }, (_, i) => i + 0.5);
  points.setPoints({ x: values, y: new Float32Array(256), values });
  for (const name of ["Viridis", "Magma", "Inferno", "Plasma"]) {
    points.render({ name: name.toLowerCase() });
    const pixels = degl.read();
    values.forEach((value, i) => {
      const hex = maps[`interpolate${name}`](value / 256);
      const off = [0, 1, 2].map((k) =>
        Math.abs(parseInt(hex.slice(1 + 2 * k, 3 + 2 * k), 16) - pixels[4 * i + k])
      );
      assert(Math.max(...off) <= 6, `${name} is off by ${off} at ${i}`);
    });
  }
});
