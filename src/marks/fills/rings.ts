import type { Coverage } from "../../space/coverage.ts";
import { scaled } from "../../space/derived.ts";
import type { Path } from "../../space/path.ts";
import type { Reducing } from "../../space/reduce.ts";
import type { Box, Projection } from "../../space/scales.ts";
import { NUDGE } from "../../space/stretches.ts";
import type { Covered } from "../../space/tiles.ts";
import { Tracer } from "../../space/trace.ts";
import type { Track } from "../../space/track.ts";
import { Crossings, isInside } from "./crossings.ts";
import { COARSE, FINE } from "./samples.ts";

/** Outlines of fewer points than this are not worth reducing. */
const FEW = 16384;
/** An outline that goes up and down so many times as far as across is noise, or is thin and upright. */
const STEEP = 4;

/** Works out what the rings of a fill cover. */
export class RingFiller {
  readonly #tracer = new Tracer();
  readonly #crossings: Crossings;

  constructor(readonly isEvenOdd: boolean) {
    this.#crossings = new Crossings(isEvenOdd);
  }

  /** The rings in pixels, cut to a box. Outside that they run along its edges, so what is inside stays so. */
  #trace(track: Track, projection: Projection, box: Box, reducing?: Reducing): Path {
    const points = scaled(track, projection[0].range.scale, projection[1].range.scale, false);
    this.#tracer.trace(points, {
      projection,
      near: box,
      guard: box,
      closed: true,
      reducing,
      measuring: undefined,
    });
    return this.#tracer.path;
  }

  cover(track: Track, projection: Projection, coverage: Coverage): Covered {
    const cells = {
      projection,
      radius: 0,
      pitch: 1 / FINE,
      phase: 0.5 / FINE + NUDGE,
      isExact: true,
    };
    const reducing = track.count < FEW
      ? undefined
      : { ...cells, leeway: Infinity, isLayered: false, specking: undefined };
    const path = this.#trace(
      track,
      projection,
      [-1, coverage.width + 1, -1, coverage.height + 1],
      reducing,
    );
    let across = 0, up = 0;
    for (let { data, count } = path, at = 2; at < 2 * count; at += 2) {
      const width = Math.abs(data[at] - data[at - 2]);
      if (width >= 0) across += width, up += Math.abs(data[at + 1] - data[at - 1]);
    }
    coverage.begin(up > STEEP * across ? FINE : COARSE);
    this.#crossings.set(path, across, coverage);
    const { strips, reach, samples, height } = coverage;
    return { strips, reach, samples, height, stretches: this.#crossings };
  }

  /** Whether a place in pixels is inside. */
  holds(track: Track, projection: Projection, x: number, y: number): boolean {
    const path = this.#trace(track, projection, [x - 1, x + 1, y - 1, y + 1]), { data } = path;
    let winding = 0;
    path.eachPiece((first, last) => {
      for (let b = first + 2; b <= last; b += 2) {
        const ax = data[b - 2], ay = data[b - 1], bx = data[b], by = data[b + 1];
        if (ax <= x !== bx <= x && ay + (x - ax) / (bx - ax) * (by - ay) < y) {
          winding += bx > ax ? 1 : -1;
        }
      }
    });
    return isInside(winding, this.isEvenOdd);
  }

  /** Lets go of memory that only a frame of very many points needed. */
  trim(): void {
    this.#tracer.trim();
  }
}
