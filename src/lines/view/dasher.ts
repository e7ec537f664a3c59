// Cuts a measured piece into its dashes, and strokes each as a piece of its own.

import { Path } from "../../space/path.ts";
import { CAP_KIND, SIMPLE_CAPS } from "../style/caps.ts";
import type { CapForm, Outline } from "./outline.ts";

/** In the units of the path's distances. */
export interface Pattern {
  /** Drawn and left out in turn. */
  lengths: readonly number[];
  period: number;
  offset: number;
}

/** `margin` is how far from a point its stroke can reach. */
type Dashing = { pattern: Pattern; closed: boolean; margin: number };

/** A pattern that repeats within so many pixels is drawn as a fainter line. */
const FINEST = 0.5;
/** A dash of no length is given this much, in pixels, so that its caps have a direction. */
const DOT = 1e-5;

/** The stretches of the distances from `from` to `to` that are drawn, as shares of the way. */
function stretchesOf(pattern: Pattern, from: number, to: number, dot: number): number[] {
  const { lengths, period, offset } = pattern;
  const size = Math.abs(to - from), slack = 1e-9 * Math.min(period, size) + 1e-15 * Math.abs(from);
  const stretches: number[] = [];
  const phase = (Math.min(from, to) % period + offset % period) % period;
  let at = phase < 0 ? -phase - period : -phase;
  for (let i = 0; at <= size + slack; i = (i + 2) % lengths.length) {
    const end = at + lengths[i];
    if (size === 0 && end > 0) return [0, 1];
    if (at < size - slack && (lengths[i] > 0 ? end > slack : at >= -slack)) {
      const start = Math.min(at < slack ? 0 : at / size, 1 - dot);
      stretches.push(start, end > size - slack ? 1 : Math.max(end / size, start + dot));
    }
    at += lengths[i] + lengths[i + 1];
  }
  return to < from ? stretches.map((share) => 1 - share).reverse() : stretches;
}

export class Dasher {
  readonly #dash = new Path();

  constructor(readonly outline: Outline) {}

  piece({ data, stride }: Path, first: number, last: number, how: Dashing): void {
    const { closed, pattern, margin } = how;
    const { outline } = this;
    const { style, coverage, pen } = outline;
    const drawn = pattern.lengths.reduce((sum, length, i) => sum + (i & 1 ? 0 : length), 0);
    const own = SIMPLE_CAPS[drawn > 0 ? style.dashCap : style.dotCap];
    // A line's own cap is drawn whole, unless it has the dashes' shape and so is left to them.
    const isWhole = style.caps.map(({ kind }) =>
      !closed && kind !== own.kind && kind !== CAP_KIND.butt
    );
    const ends = isWhole.map((has) => has ? SIMPLE_CAPS[CAP_KIND.butt] : own);
    const dash = this.#dash.clear(stride);
    let startCap: CapForm = own;
    /** A ring's first dash waits, since its last may run into it. */
    let waiting: Float64Array | undefined, startsPiece = false;
    const finish = (endCap: CapForm): void => {
      if (dash.count === 0) return;
      if (closed && startsPiece) waiting = dash.data.slice(0, dash.count * stride);
      else outline.piece(dash.data, stride, 0, (dash.count - 1) * stride, [startCap, endCap]);
      dash.count = 0;
    };

    const segments: number[] = [];
    for (let b = first + stride; b <= last; b += stride) {
      if (data[b] !== data[b - stride] || data[b + 1] !== data[b + 1 - stride]) segments.push(b);
    }
    if (segments.length === 0) return outline.piece(data, stride, first, last, style.caps);
    segments.forEach((b, k) => {
      const a = b - stride, ax = data[a], ay = data[a + 1], bx = data[b], by = data[b + 1];
      const from = data[a + stride - 1], to = data[b + stride - 1];
      const pixels = Math.hypot(bx - ax, by - ay);
      const radiusAt = (at: number): number =>
        pen.radius * (pen.widthAt ? data[at + pen.widthAt] : 1);
      const isLast = k === segments.length - 1;
      pen.onSegment?.(a, b, false, data);
      const dx = (bx - ax) / pixels, dy = (by - ay) / pixels;
      if (k === 0 && isWhole[0]) outline.cap(style.caps[0], [ax, ay, radiusAt(a), -dx, -dy]);
      if (isLast && isWhole[1]) outline.cap(style.caps[1], [bx, by, radiusAt(b), dx, dy]);
      const left = Math.min(ax, bx) - margin, right = Math.max(ax, bx) + margin;
      const bottom = Math.min(ay, by) - margin, top = Math.max(ay, by) + margin;
      if (right < 0 || left > coverage.width || top < 0 || bottom > coverage.height) {
        return finish(own);
      }

      // Very far from both ends of a segment, its distances have no digits left for the pattern.
      const isFine = pattern.period * pixels < FINEST * Math.abs(to - from) ||
        Math.abs(from) > 2 ** 48 * pattern.period;
      if (isFine && own.kind === CAP_KIND.butt) {
        finish(own);
        const radius = radiusAt(a), share = drawn / pattern.period;
        return outline.speck(Float64Array.of(ax, ay, radius, bx, by, radius, share), 0);
      }
      const stretches = isFine ? [0, 1] : stretchesOf(pattern, from, to, Math.min(DOT / pixels, 1));
      if (stretches[0] !== 0) finish(own);
      for (let i = 0; i < stretches.length; i += 2) {
        if (dash.count === 0) {
          startsPiece = k === 0 && stretches[i] === 0;
          startCap = startsPiece ? ends[0] : own;
        }
        dash.add(data, a, b, stretches[i]);
        if (stretches[i + 1] === 1) dash.add(data, b);
        else {
          dash.add(data, a, b, stretches[i + 1]);
          finish(own);
        }
      }
    });

    if (closed && startsPiece && dash.count > 0) return outline.piece(data, stride, first, last);
    for (let at = 0; waiting && at < waiting.length; at += stride) dash.add(waiting, at);
    startsPiece = false;
    finish(ends[1]);
  }
}
