// Takes a line through the stages: cull, reduce and clip. Between the last two it
// measures.

import { clip } from "./clip.ts";
import { cull } from "./cull.ts";
import { distances, type Metric, piecesNear } from "./derived.ts";
import { BREAK, Path } from "./path.ts";
import { reduce, type Reducing } from "./reduce.ts";
import { type Box, type Projection, valuesIn } from "./scales.ts";
import { SPECK } from "./specks.ts";
import type { Track } from "./track.ts";

/** How the distances along a line are found. */
export interface Measuring {
  /** The line's points, in the units that the metric takes. */
  track: Track;
  metric: Metric;
  /** The longest segment that counts. */
  limit: number;
}

export interface Tracing {
  projection: Projection;
  /** The pixels in which a point can show, and those to which the path is cut. */
  near: Box;
  guard: Box;
  closed: boolean;
  /** Without this, all the points that are near are kept. */
  reducing: Reducing | undefined;
  measuring: Measuring | undefined;
}

/** Nodes of up to so many pixels are left for reducing, without a look at which of their parts show. */
const GRAIN = 4;
/** So few points are all kept. Most are near an end, where each corner can show beyond the cap. */
const FEW = 16;

/**
 * Gives each point of a path its distance, after its index. A segment that is too long to count is
 * split in two, and each half is measured from its own end.
 */
function measure(path: Path, how: Measuring, closed: boolean, out: Path): void {
  const { track, metric, limit } = how;
  const sums = distances(track, metric, limit, closed);
  const { data, stride } = path;
  const [indexAt, distanceAt] = [stride - 2, stride - 1];
  const start = sums.value(track.first);
  out.clear(stride);
  path.eachPiece((first, last) => {
    for (let at = first, before = at; at <= last; before = at, at += stride) {
      const from = data[before + indexAt], to = data[at + indexAt], was = data[before + distanceAt];
      const closes = closed && at === last && at > first;
      let distance = closes ? was : sums.value(to) - start;
      if (at > first && distance === was && (closes || to === from + 1)) {
        const length = metric([...track.point(from), ...track.point(to)], 0, 2);
        if (Math.abs(length) <= limit) distance += length;
        else {
          for (const side of [0.5, -0.5]) {
            const middle = out.add(data, before);
            for (let i = 0; i < indexAt; i++) {
              out.data[middle + i] = data[before + i] / 2 + data[at + i] / 2;
            }
            out.data[middle + distanceAt] = was + side * length;
          }
        }
      }
      data[at + distanceAt] = distance;
      if (closes) data[at + indexAt] = from + 1;
      out.add(data, at);
    }
    out.end();
  });
}

export class Tracer {
  /** The last line, in pixels. A ring ends with its first point. */
  path: Path = new Path();
  readonly specks: Path = new Path();
  #spare = new Path();
  #indices: number[] = [];

  /** Lets go of memory that only a frame of very many points needed. */
  trim(): void {
    if (this.path.data.length + this.#spare.data.length < 2 ** 20) return;
    [this.path, this.#spare, this.#indices] = [new Path(), new Path(), []];
  }

  /** A measured point has its index and its distance after its own numbers. */
  trace(track: Track, { projection, near, guard, closed, reducing, measuring }: Tracing): void {
    const path = this.path.clear(track.stride + (measuring ? 2 : 0));
    const indices = this.#indices;
    const box = valuesIn(projection, near);
    const grain = projection.map(({ gain }) => reducing ? 4 * GRAIN / Math.abs(gain) : 0);
    const ends = closed ? piecesNear(track, box) : [track.first, track.end - 1];
    this.specks.clear(SPECK);
    for (let i = 0; i < ends.length; i += 2) {
      const start = path.count * path.stride;
      let reached = -1;
      const whole = track.spans(ends[i], ends[i + 1]);
      for (const span of cull(whole, { box, grain, staysJoined: closed })) {
        const { page, from, to } = span;
        if (!closed && page.start + from !== reached) indices.push(BREAK);
        if (reducing && to - from > FEW) reduce(span, reducing, indices);
        else for (let index = from; index <= to; index++) indices.push(index);
        path.gather(page, indices);
        indices.length = 0;
        reached = page.start + to;
      }
      if (closed && path.count * path.stride > start) path.add(path.data, start);
      path.end();
    }
    if (measuring) {
      measure(path, measuring, closed, this.#spare);
      [this.path, this.#spare] = [this.#spare, path];
    }
    clip(this.path, projection, guard, this.#spare);
  }
}
