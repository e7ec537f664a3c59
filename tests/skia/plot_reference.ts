// Skia's picture of a plot. The points are projected, clipped and dashed here, with no code of degl's.

import { createCanvas, Path2D, type SKRSContext2D } from "npm:@napi-rs/canvas@^1";
import { HEIGHT, type Plot, SCALES, type Series, WIDTH } from "./plot_maker.ts";

/** No stroke reaches this many pixels from its point. */
const MARGIN = 12;
const SIZE = [WIDTH, HEIGHT];

type Vertex = [x: number, y: number, radius: number, distance: number];
interface Stroke {
  points: Vertex[];
  cap: string;
}

const mix = (a: Vertex, b: Vertex, share: number) =>
  a.map((value, i) => value + share * (b[i] - value)) as Vertex;
const coincide = (a: Vertex, b: Vertex) => a[0] === b[0] && a[1] === b[1];

/** The part of a segment that is in a box. Each cut is worked out from the end that is nearer. */
function clip(a: Vertex, b: Vertex, box: number[][]): Vertex[] | undefined {
  const ends = [a, b];
  for (const axis of [0, 1]) {
    for (const [side, limit] of box[axis].entries()) {
      const out = ends.map((end) => side ? end[axis] - limit : limit - end[axis]);
      if (out[0] > 0 && out[1] > 0) return;
      if (out[0] <= 0 && out[1] <= 0) continue;
      const near = +(Math.abs(out[1]) < Math.abs(out[0]));
      const cut = mix(ends[near], ends[1 - near], out[near] / (out[near] - out[1 - near]));
      cut[axis] = limit;
      ends[+(out[1] > 0)] = cut;
    }
  }
  return ends;
}

/** The drawn parts of a segment, in order. A dash of no length gets a little, for its direction. */
function dashesOf(a: Vertex, b: Vertex, pattern: number[], offset: number): Vertex[][] {
  const period = pattern.reduce((sum, length) => sum + length), size = b[3] - a[3];
  const parts: Vertex[][] = [];
  let at = -(((a[3] + offset) % period + period) % period);
  for (let i = 0; at <= size; at += pattern[i++ % pattern.length]) {
    const end = at + Math.max(pattern[i % pattern.length], 1e-4);
    if (i % 2 || end <= 0) continue;
    parts.push([at <= 0 ? a : mix(a, b, at / size), end >= size ? b : mix(a, b, end / size)]);
  }
  return parts;
}

/** What there is to stroke of a line, in pixels. A ring that is whole has no cap. */
function strokesOf(line: Series, { style, props }: Plot): Stroke[] {
  const { view } = props;
  // Eighths of the way from the view's corner, since pixels and differences could overflow.
  const axes = ["x", "y"].map((name, axis) => {
    const [scale] = SCALES[view[`${name}Scale`] as "log"], [from, to] = view[name].map(scale);
    return {
      place: (value: number) => Math.sign(to - from) * (scale(value) / 8 - from / 8),
      pixel: Math.abs(to - from) / 8 / SIZE[axis],
    };
  });
  const box = axes.map(({ pixel }, axis) => [-MARGIN * pixel, (SIZE[axis] + MARGIN) * pixel]);
  const toPixels = ([x, y, ...rest]: Vertex) =>
    [x / axes[0].pixel, y / axes[1].pixel, ...rest] as Vertex;
  const apart = (a: Vertex, b: Vertex) =>
    style.dashUnits === "data"
      ? 8 * Math.hypot(a[0] - b[0], a[1] - b[1])
      : Math.hypot((a[0] - b[0]) / axes[0].pixel, (a[1] - b[1]) / axes[1].pixel);
  const dash = line.dash ?? props.dash, pattern = dash.length % 2 ? [...dash, ...dash] : dash;
  const longest = 2 ** 30 * pattern.reduce((sum, length) => sum + length, 0);

  const vertices = line.x.map((x, i): Vertex => {
    const width = line.widths?.[i] ?? line.width ?? props.width;
    return [axes[0].place(x), axes[1].place(line.y[i]), width / 2, 0];
  });
  const pieces: number[][] = [[]];
  vertices.forEach(([x, y], i) => {
    if (Number.isFinite(x + y)) pieces.at(-1)!.push(i);
    else if (!line.spanGaps) pieces.push([]);
  });

  let travelled = 0;
  return pieces.filter((piece) => piece.length > 0).flatMap((piece): Stroke[] => {
    const start = vertices[piece[0]];
    if (piece.every((i) => coincide(vertices[i], start))) {
      return clip(start, start, box) ? [{ points: [toPixels(start)], cap: style.cap }] : [];
    }
    const runs: Vertex[][] = [];
    let [last, first]: (Vertex | undefined)[] = [];
    start[3] = travelled;
    for (let k = 1; k < piece.length + +!!line.closed; k++) {
      const i = piece[k - 1], j = piece[k % piece.length];
      const a = vertices[i], b = k < piece.length ? vertices[j] : [...start] as Vertex;
      const length = style.dashUnits === "data"
        ? Math.hypot(line.x[j] - line.x[i], line.y[j] - line.y[i])
        : apart(a, b);
      travelled = b[3] = a[3] + (length <= longest ? length : 0);
      if (coincide(a, b)) {
        if (last === a) last = b;
        continue;
      }
      first ??= a;
      const ends = clip(a, b, box);
      if (!ends) continue;
      // A segment that is too long to count is dashed from its nearer end.
      for (const end of length > longest && longest ? ends : []) {
        end[3] = a[3] + (apart(a, end) <= apart(b, end) ? apart(a, end) : -apart(b, end));
      }
      const parts = longest ? dashesOf(ends[0], ends[1], pattern, props.dashOffset) : [ends];
      for (const [from, to] of parts) {
        if (from === last) runs.at(-1)!.push(to);
        else runs.push([from, to]);
        last = to;
      }
    }
    const cap = longest ? style.dashCap : style.cap;
    if (line.closed && last && runs[0][0] === first && coincide(last, start)) {
      if (runs.length === 1) return [{ points: [...runs[0], runs[0][1]].map(toPixels), cap: "" }];
      runs[0] = runs.pop()!.concat(runs[0].slice(1));
    }
    return runs.map((run) => ({ points: run.map(toPixels), cap }));
  });
}

const RIGHT = Math.PI / 2;
const heading = (a: number[], b: number[]) => Math.atan2(b[1] - a[1], b[0] - a[0]);

/** Paints the union of some strokes. All the shapes that are filled turn the same way. */
function paint(pen: SKRSContext2D, strokes: Stroke[], { style }: Plot, tapers: boolean) {
  const scale = pen.canvas.width / WIDTH;
  let stroked = new Path2D(), filled = new Path2D(), segments = 0, travel = 0;
  const flush = () => {
    pen.stroke(stroked);
    pen.fill(filled);
    [stroked, filled, segments, travel] = [new Path2D(), new Path2D(), 0, 0];
  };
  const polygon = (corners: [point: number[], angle: number, reach?: number][]) =>
    corners.forEach(([[x, y, radius], angle, by = 1], i) =>
      filled[i ? "lineTo" : "moveTo"](
        x + by * radius * Math.cos(angle),
        y + by * radius * Math.sin(angle),
      )
    );
  const slice = ([x, y, radius]: number[], from: number, to: number) => {
    filled.moveTo(x, y);
    filled.arc(x, y, radius, from, to, true);
  };
  const addCap = (cap: string, point: number[], angle: number) => {
    if (cap === "round") slice(point, angle + RIGHT, angle - RIGHT);
    if (cap !== "square") return;
    polygon([2, 1, -1, -2].map((i) => [point, angle + i * RIGHT / 2, i % 2 ? Math.SQRT2 : 1]));
  };
  // A canvas has one width, so a line that tapers is made of its bodies and its round joins.
  const addTaper = (a: number[], b: number[], next: number[] | undefined, length: number) => {
    const angle = heading(a, b), slant = style.cap === "round" ? (a[2] - b[2]) / length : 0;
    const side = Math.acos(Math.max(-1, Math.min(slant, 1)));
    polygon([[a, angle + side], [b, angle + side], [b, angle - side], [a, angle - side]]);
    if (!next) return;
    const onward = heading(b, next);
    if (style.cap === "round") slice(b, 4 * RIGHT, 0);
    else if (Math.sin(onward - angle) > 0) slice(b, onward - RIGHT, angle - RIGHT);
    else slice(b, angle + RIGHT, onward + RIGHT);
  };

  for (const stroke of strokes) {
    const points = stroke.points.map((point) => point.map((value) => scale * value));
    const [first, last, isDot] = [points[0], points.at(-1)!, points.length === 1];
    Object.assign(pen, { lineJoin: style.join, miterLimit: 3, lineWidth: 2 * first[2] });
    addCap(stroke.cap, first, isDot ? Math.PI : heading(points[1], first));
    addCap(stroke.cap, last, isDot ? 0 : heading(points.at(-2)!, last));
    stroked.moveTo(first[0], first[1]);
    for (let i = 1; i < points.length; i++) {
      const a = points[i - 1], b = points[i], length = Math.hypot(b[0] - a[0], b[1] - a[1]);
      if (tapers) addTaper(a, b, points[i + 1], length);
      else stroked.lineTo(b[0], b[1]);
      // Skia is slow with many edges in a path, and slivers that are painted apart do not add up.
      travel += length;
      if (++segments < 64 || travel < 8 * scale) continue;
      flush();
      stroked.moveTo(a[0], a[1]);
      if (!tapers) stroked.lineTo(b[0], b[1]);
    }
  }
  flush();
}

const pens: Record<number, SKRSContext2D> = {};

/**
 * RGBA from 0 to 255, with the colours multiplied by alpha. A colour for each point is drawn white.
 * It is drawn at `scale` times the size, which is odd so that a sample is at each pixel's centre.
 */
export function plotReference(plot: Plot, scale = 9): Float32Array {
  const pen = pens[scale] ??= createCanvas(scale * WIDTH, scale * HEIGHT).getContext("2d");
  const picture = new Float32Array(4 * WIDTH * HEIGHT);
  const { antialias } = plot.style;
  for (const line of plot.lines.filter(({ visible }) => visible !== false)) {
    pen.clearRect(0, 0, scale * WIDTH, scale * HEIGHT);
    paint(pen, strokesOf(line, plot), plot, line.widths !== undefined);
    const { data } = pen.getImageData(0, 0, scale * WIDTH, scale * HEIGHT);
    const color = line.colors ? [1, 1, 1] : line.color ?? plot.props.color;
    for (let pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
      const corner = scale * (Math.floor(pixel / WIDTH) * scale * WIDTH + pixel % WIDTH);
      const sample = (x: number, y: number) => data[4 * (corner + y * scale * WIDTH + x) + 3] / 255;
      let covered = antialias ? 0 : Math.round(sample(scale >> 1, scale >> 1));
      for (let y = 0; antialias && y < scale; y++) {
        for (let x = 0; x < scale; x++) covered += sample(x, y) / scale ** 2;
      }
      for (let i = 0, at = 4 * pixel; i < 4; i++, at++) {
        picture[at] += plot.alpha * covered * (255 * (i < 3 ? color[i] : 1) - picture[at]);
      }
    }
  }
  return picture;
}
