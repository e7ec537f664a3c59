// Skia's pictures of points and fills, and what lies at a place. They share no code with degl.

import { createCanvas, Path2D } from "npm:@napi-rs/canvas@^1";
import type { Loose } from "../support/scene.ts";
import { PALETTE, type Scene } from "./mark_maker.ts";
import { HEIGHT, SCALES, WIDTH } from "./plot_maker.ts";

const SCALE = 8, SIZE = [WIDTH, HEIGHT];
const pen = createCanvas(SCALE * WIDTH, SCALE * HEIGHT).getContext("2d");

/** Places are eighths of the way from the view's corner, since pixels and differences could overflow. */
function axesOf(view: Loose) {
  return ["x", "y"].map((name, axis) => {
    const [scale] = SCALES[view[`${name}Scale`] as "log"], [from, to] = view[name].map(scale);
    const place = (value: number) => {
      if (!Number.isFinite(value)) return NaN;
      return Math.sign(to - from) *
        ((Number.isNaN(scale(value)) ? -1e300 : scale(value)) / 8 - from / 8);
    };
    return { place, pixel: Math.abs(to - from) / 8 / SIZE[axis] };
  });
}

/** RGBA from 0 to 255, with the colours multiplied by alpha. */
function averaged(): Float32Array {
  const { data } = pen.getImageData(0, 0, SCALE * WIDTH, SCALE * HEIGHT),
    picture = new Float32Array(4 * WIDTH * HEIGHT);
  for (let y = 0, at = 0; y < SCALE * HEIGHT; y++) {
    for (let x = 0; x < SCALE * WIDTH; x++, at += 4) {
      const own = 4 * (Math.floor(y / SCALE) * WIDTH + Math.floor(x / SCALE)),
        alpha = data[at + 3] / SCALE ** 2;
      for (let i = 0; alpha > 0 && i < 4; i++) {
        picture[own + i] += alpha * (i < 3 ? data[at + i] / 255 : 1);
      }
    }
  }
  pen.clearRect(0, 0, SCALE * WIDTH, SCALE * HEIGHT);
  return picture;
}

function pathOf(polygons: number[][][]): Path2D {
  const path = new Path2D();
  for (const polygon of polygons) {
    polygon.forEach(([x, y], i) => path[i ? "lineTo" : "moveTo"](SCALE * x, SCALE * y));
    path.closePath();
  }
  return path;
}

/** Each point's pixel from the bottom left. A gap's is NaN. */
export function pixelsOf({ data, view }: Scene): number[][] {
  const [x, y] = axesOf(view);
  return data.x.map((
    at: number,
    i: number,
  ) => [x.place(at) / x.pixel, y.place(data.y[i]) / y.pixel]);
}

const turned = (corners: number[][]) =>
  corners.map(([x, y]) => [(x + y) / Math.SQRT2, (y - x) / Math.SQRT2]);
const around = (count: number, start: number, radius = 1) =>
  Array.from(
    { length: count },
    (_, i) => [Math.cos, Math.sin].map((f) => radius * f(start + 2 * Math.PI * i / count)),
  );
const PLUS = around(4, 0).flatMap(([x, y]) =>
  [[1, -1 / 3], [1, 1 / 3], [1 / 3, 1 / 3]].map(([a, b]) => [a * x - b * y, a * y + b * x])
);
const CORNERS: Record<string, number[][]> = {
  circle: around(96, 0),
  square: around(4, Math.PI / 4, Math.SQRT2),
  diamond: around(4, 0),
  triangle: around(3, Math.PI / 2),
  plus: PLUS,
  cross: turned(PLUS),
};

export function pointsReference(scene: Scene): Float32Array {
  const { data, options: { shape, size, stroke, color, colorRange } } = scene,
    pixels = pixelsOf(scene);
  const values = data.values?.filter((value: number, i: number) =>
    Number.isFinite(value) && Number.isFinite(data.y[i])
  );
  const [least, most] = colorRange ??
    [Math.min, Math.max].map((f) => values?.reduce((a: number, b: number) => f(a, b)));
  const colorOf = (i: number): number[] => {
    if (data.classes) return data.classes[i] === null ? color : PALETTE[data.classes[i] % 3];
    if (!Number.isFinite(data.values?.[i])) return data.colors?.[i] ?? color;
    const at = 2 * Math.max(0, Math.min((data.values[i] - least) / (most - least), 1)),
      low = Math.min(at | 0, 1);
    return PALETTE[low].map((part, k) => part + (at - low) * (PALETTE[low + 1][k] - part));
  };
  const css = ([r, g, b, a]: number[]) =>
    `rgba(${[r, g, b].map((part) => Math.round(255 * part))}, ${a})`;
  pixels.forEach(([x, y], i) => {
    const radius = (data.sizes?.[i] ?? size) / 2;
    if (!(Math.abs(x) < 400 && Math.abs(y) < 400)) return;
    const path = pathOf([CORNERS[shape].map(([a, b]) => [x + radius * a, y + radius * b])]);
    pen.fillStyle = css(colorOf(i));
    pen.fill(path);
    if (!stroke) return;
    Object.assign(pen, {
      strokeStyle: css(stroke.color),
      lineWidth: SCALE * stroke.width,
      lineJoin: "miter",
    });
    pen.stroke(path);
  });
  return averaged();
}

/** The part of a polygon that is on one side of a limit. Each cut is worked out from the nearer end. */
function cut(polygon: number[][], axis: number, limit: number, sign: number): number[][] {
  return polygon.flatMap((b, i) => {
    const a = polygon.at(i - 1)!, [outA, outB] = [a, b].map((end) => sign * (end[axis] - limit));
    if (outA > 0 === outB > 0) return outB > 0 ? [] : [b];
    const [near, far, share] = Math.abs(outA) < Math.abs(outB)
      ? [a, b, outA / (outA - outB)]
      : [b, a, outB / (outB - outA)];
    const crossing = near.map((value, k) => k === axis ? limit : value + share * (far[k] - value));
    return outB > 0 ? [crossing] : [crossing, b];
  });
}

/** A fill's polygons in pixels. That of a rectangle, or of a segment of a band, has its row too. */
export function polygonsOf(fill: Loose, view: Loose): { corners: number[][]; row: number }[] {
  const axes = axesOf(view),
    at = (name: string, row: number) =>
      typeof fill[name] === "number" ? fill[name] : fill[name][row];
  const pairs = (ring: Loose) =>
    Array.isArray(ring)
      ? ring
      : Array.from({ length: ring.length / 2 }, (_, i) => [ring[2 * i], ring[2 * i + 1]]);
  const quad = (i: number) =>
    fill.x
      ? [["x", i, "y0"], ["x", i + 1, "y0"], ["x", i + 1, "y1"], ["x", i, "y1"]]
      : [["x0", i, "y0"], ["x1", i, "y0"], ["x1", i, "y1"], ["x0", i, "y1"]];
  const polygons: number[][][] = fill.rings?.map(pairs) ??
    fill.y1.map((_: number, i: number) =>
      quad(i).map(([x, row, y]: Loose) => [at(x, row), at(y, row)])
    );
  return polygons.flatMap((polygon, row) => {
    let corners = polygon.map((point) => axes.map(({ place }, axis) => place(point[axis])));
    if (corners.some(([x, y]) => Number.isNaN(x + y))) return [];
    axes.forEach(({ pixel }, axis) =>
      corners = cut(cut(corners, axis, -2 * pixel, -1), axis, (SIZE[axis] + 2) * pixel, 1)
    );
    return corners.length > 0
      ? [{ corners: corners.map(([x, y]) => [x / axes[0].pixel, y / axes[1].pixel]), row }]
      : [];
  });
}

const areaOf = (corners: number[][]) =>
  corners.reduce(
    (sum, [x, y], i) => sum + corners.at(i - 1)![0] * y - corners.at(i - 1)![1] * x,
    0,
  );

/** A band's segments do not overlap, so its coverage is their sum. Skia cannot add up slivers, so this does. */
function bandCoverage(polygons: number[][][]): Float32Array {
  const coverage = new Float32Array(WIDTH * HEIGHT);
  for (const corners of polygons) {
    const xs = corners.map(([x]) => x), left = Math.min(...xs), width = Math.max(...xs) - left;
    const slices = Math.ceil(width * 32) + 3;
    for (let k = 0; k < slices; k++) {
      const x = left + width * (k + 0.5) / slices;
      const ys = corners.flatMap(([bx, by], i) => {
        const [ax, ay] = corners.at(i - 1)!;
        return ax <= x === bx <= x ? [] : [ay + (x - ax) / (bx - ax) * (by - ay)];
      });
      const low = Math.max(Math.min(...ys), 0), high = Math.min(Math.max(...ys), HEIGHT);
      for (let y = low | 0; ys.length > 0 && y < high && x >= 0 && x < WIDTH; y++) {
        coverage[y * WIDTH + (x | 0)] += width / slices *
          (Math.min(high, y + 1) - Math.max(low, y));
      }
    }
  }
  return coverage;
}

export function fillsReference({ data, view, options }: Scene): Float32Array {
  const picture = new Float32Array(4 * WIDTH * HEIGHT);
  for (const fill of data.filter(({ visible }: Loose) => visible !== false)) {
    const polygons = polygonsOf(fill, view).map(({ corners }) => corners),
      color = fill.color ?? options.color;
    const isDense = fill.x && polygons.length > 500;
    pen.fillStyle = "white";
    if (fill.x0) {
      pen.fill(
        pathOf(polygons.map((corners) => areaOf(corners) < 0 ? corners.toReversed() : corners)),
      );
    } else if (!isDense) pen.fill(pathOf(polygons), fill.x ? "evenodd" : options.fillRule);
    const coverage = isDense
      ? bandCoverage(polygons)
      : averaged().filter((_, i) => i % 4 === 3).map((alpha) => alpha / 255);
    for (let at = 0; at < picture.length; at++) {
      picture[at] += color[3] * coverage[at >> 2] *
        (255 * (at % 4 < 3 ? color[at % 4] : 1) - picture[at]);
    }
  }
  return picture;
}

/** How many times a polygon goes round a place. */
export function windingOf(corners: number[][], x: number, y: number): number {
  return corners.reduce((sum, [bx, by], i) => {
    const [ax, ay] = corners.at(i - 1)!;
    return ay <= y !== by <= y && x < ax + (y - ay) / (by - ay) * (bx - ax)
      ? sum + Math.sign(by - ay)
      : sum;
  }, 0);
}
