// Breaks a stroke into convex shapes: the bodies of its segments, its joins and its caps.

import type { Coverage } from "../../space/coverage.ts";
import { ROUND } from "../../space/specks.ts";
import { CAP_KIND, type CapOutline } from "../style/caps.ts";
import type { Style } from "../style/style.ts";

export type CapForm = Pick<CapOutline, "kind" | "corners" | "hub">;
type Caps = readonly CapForm[];

/** The end of a segment: its place, its radius, and the direction in which the line leaves it. */
type End = [x: number, y: number, radius: number, dx: number, dy: number];

/** How one line is stroked. Lengths are in pixels. */
export interface Pen {
  /** Half the width. With `widthAt`, it is what a point's own width is multiplied by. */
  radius: number;
  widthAt: number;
  /** A point between two short segments is left out if it is this near to the way past it. */
  tolerance: number;
  /** Is told which segment the next shapes belong to, and whether they are its body. */
  onSegment?: (from: number, to: number, isBody: boolean, data: Float64Array) => void;
  /** Is offered each long segment, and gives the columns of pixels that it has drawn, if any. */
  takeMiddle?: (ax: number, ay: number, bx: number, by: number) => number[] | undefined;
}

/** Pixels by which an arc may fall short of its circle. */
const TOLERANCE = 0.02;
/** Detail under so many pixels is too fine to show the shape of a corner. */
const FINE = 1;
/** A segment that is this many pixels wide is long. */
const LONG = 48;

export class Outline {
  pen: Pen = { radius: 0, widthAt: 0, tolerance: 0 };
  /** For each segment of a piece: where its end point starts, its direction and its length. */
  readonly #ends: number[] = [];
  readonly #xs: number[] = [];
  readonly #ys: number[] = [];
  readonly #lengths: number[] = [];
  /** Whether the corner at the start of each segment is round. */
  readonly #isRound: boolean[] = [];
  /** The x, the y and the radius of both ends of the present segment. */
  readonly #now = new Float64Array(6);

  constructor(readonly style: Style, readonly coverage: Coverage) {}

  /** Strokes the points that start from `first` to `last`. Without caps, they are a ring. */
  piece(data: Float64Array, stride: number, first: number, last: number, caps?: Caps): void {
    const { pen: { radius, widthAt, onSegment } } = this;
    const ends = this.#ends, xs = this.#xs, ys = this.#ys, lengths = this.#lengths, now = this.#now;
    const isBrush = widthAt > 0 && this.style.isBrush &&
      (caps ?? []).every(({ kind }) => kind === CAP_KIND.round);
    let count = 0, total = 0;
    for (let at = first + stride; at <= last; at += stride) {
      const dx = data[at] - data[at - stride], dy = data[at + 1] - data[at + 1 - stride];
      const length = Math.sqrt(dx * dx + dy * dy);
      if (!(length > 1e-9)) {
        // A brush that stands still leaves the disc of each width.
        if (isBrush) {
          this.#dot(
            data,
            data[at + widthAt] > data[at - stride + widthAt] ? at : at - stride,
            this.style.caps,
          );
        }
        continue;
      }
      ends[count] = at;
      xs[count] = dx / length;
      ys[count] = dy / length;
      total += lengths[count++] = length;
    }
    if (count === 0) return this.#dot(data, last, caps ?? this.style.caps);
    const isRound = this.#markCorners(count, caps);
    // A whole disc is the quickest round corner, but this near to a butt end it would show beyond
    // that. Where the two ends meet, each hides that for the other.
    const meet = data[first] === data[last] && data[first + 1] === data[last + 1];
    const afterStart = +(!meet && caps?.[0].kind === CAP_KIND.butt);
    const beforeEnd = +(!meet && caps?.[1].kind === CAP_KIND.butt);
    const isSliver = afterStart * beforeEnd > 0 && total < FINE && this.coverage.samples > 1;

    for (let k = 0, travel = 0, endsInDisc = false; k < count; k++) {
      const b = ends[k], a = b - stride, dx = xs[k], dy = ys[k];
      const ax = now[0] = data[a], ay = now[1] = data[a + 1];
      const bx = now[3] = data[b], by = now[4] = data[b + 1];
      const ar = now[2] = widthAt ? radius * data[a + widthAt] : radius;
      const br = now[5] = widthAt ? radius * data[b + widthAt] : radius;
      const startsInDisc: boolean = k > 0 ? endsInDisc : isRound[0] && total >= beforeEnd * ar;
      travel += lengths[k];
      endsInDisc = isRound[k + 1] && travel >= afterStart * br &&
        total - travel + 1e-9 >= beforeEnd * br;
      const isCapsule = (startsInDisc && endsInDisc) || (ar !== br && isBrush);

      onSegment?.(a, b, false, data);
      // The segments that are passed over are under a pixel long, so their corners are round.
      while (isCapsule && endsInDisc && k + 2 < count && lengths[k + 1] < FINE) {
        const fits = total - travel - FINE >= beforeEnd * br && ends[k] - b < 8 * stride;
        if (!fits || !this.#passes(data, stride, a, ends[k + 1])) break;
        travel += lengths[++k];
        now[3] = data[ends[k]];
        now[4] = data[ends[k] + 1];
      }
      if (isCapsule) this.#body(true);
      if (isCapsule && endsInDisc && !onSegment) continue;
      if (k === 0 && startsInDisc) this.coverage.capsule(now, 0, 0);
      if (endsInDisc) this.coverage.capsule(now, 3, 3);
      if (caps && k === 0 && !startsInDisc) this.cap(caps[0], [ax, ay, ar, -dx, -dy]);
      if (caps && k === count - 1 && !endsInDisc) this.cap(caps[1], [bx, by, br, dx, dy]);
      onSegment?.(a, b, true, data);
      if (isSliver) this.#faint(1);
      else if (!isCapsule || onSegment) this.#body(false);
      if ((k < count - 1 || !caps) && (!endsInDisc || onSegment)) {
        const next = (k + 1) % count;
        this.#join([bx, by, br, dx, dy], xs[next], ys[next], isRound[k + 1]);
      }
    }
  }

  /** Whether the straight way from one point to another is within the tolerance of those between. */
  #passes(data: Float64Array, stride: number, from: number, to: number): boolean {
    const dx = data[to] - data[from], dy = data[to + 1] - data[from + 1];
    const squared = dx * dx + dy * dy;
    // An error shows more along a long way than at one wiggle.
    const most = this.pen.tolerance ** 2 * Math.min(squared, 4);
    for (let at = to - stride; at > from; at -= stride) {
      const x = data[at] - data[from], y = data[at + 1] - data[from + 1], along = x * dx + y * dy;
      if (!((x * dy - y * dx) ** 2 < most && along > 0 && along < squared)) return false;
    }
    return true;
  }

  /**
   * A stroke with round corners has the same shape as that of any path close to it. With other joins,
   * fine detail would have a ragged outline that no fewer points can give. So it has round ones.
   */
  #markCorners(count: number, caps: Caps | undefined): boolean[] {
    const isRound = this.#isRound, lengths = this.#lengths, xs = this.#xs, ys = this.#ys;
    const { radius, widthAt } = this.pen;
    const areAllRound = this.style.join.shape === "round";
    isRound[0] = areAllRound;
    // The lengths of the runs of segments up to here that are each under a pixel wide, or high.
    for (let k = 0, upright = 0, level = 0; k < count; k++) {
      isRound[k + 1] = areAllRound;
      if (lengths[k] < FINE) isRound[k] = isRound[k + 1] = true;
      else if (k > 0 && !widthAt && lengths[k] > radius && lengths[k - 1] > radius) {
        // At a slight turn, every join has the same outline.
        isRound[k] ||= radius * (1 - xs[k] * xs[k - 1] - ys[k] * ys[k - 1]) < 4 * TOLERANCE;
      }
      upright = Math.abs(xs[k]) * lengths[k] < FINE ? upright + 1 : 0;
      level = Math.abs(ys[k]) * lengths[k] < FINE ? level + 1 : 0;
      if (upright >= 3 || level >= 3) isRound[k - 1] = isRound[k] = true;
    }
    isRound[0] = caps ? caps[0].kind === CAP_KIND.round : isRound[0] || isRound[count];
    isRound[count] = caps ? caps[1].kind === CAP_KIND.round : isRound[0];
    return isRound;
  }

  #dot(data: Float64Array, at: number, caps: Caps): void {
    const { radius, widthAt, onSegment } = this.pen;
    const own = radius * (widthAt ? data[at + widthAt] : 1);
    onSegment?.(at, at, true, data);
    caps.forEach((cap, end) => {
      if (cap.kind !== CAP_KIND.other) this.cap(cap, [data[at], data[at + 1], own, 2 * end - 1, 0]);
    });
  }

  #body(isCapsule: boolean): void {
    const { coverage } = this, now = this.#now;
    const ax = now[0], ay = now[1], ar = now[2], bx = now[3], by = now[4], br = now[5];
    const taken = Math.abs(bx - ax) > LONG ? this.pen.takeMiddle?.(ax, ay, bx, by) : undefined;
    for (let side = taken ? 0 : 1; side < 2; side++) {
      coverage.left = taken && side ? taken[1] : 0;
      coverage.right = side ? coverage.width : taken![0];
      if (isCapsule) coverage.capsule(now);
      else {
        const length = Math.sqrt((bx - ax) ** 2 + (by - ay) ** 2);
        const x = (ay - by) / length, y = (bx - ax) / length;
        const left = [ax + x * ar, ay + y * ar, bx + x * br, by + y * br];
        left.push(bx - x * br, by - y * br, ax - x * ar, ay - y * ar);
        coverage.polygon(left);
      }
    }
    coverage.left = 0;
  }

  /** A body of which a share is drawn. A short one is stretched over whole samples, and made fainter. */
  #faint(share: number): void {
    const { coverage } = this, now = this.#now;
    const dx = now[3] - now[0], dy = now[4] - now[1], length = Math.sqrt(dx * dx + dy * dy);
    const pitch = (Math.abs(dx) > 0.3 * length ? length / Math.abs(dx) : 1) / coverage.samples;
    const stretch = length < FINE ? Math.ceil(length / pitch) * pitch / length : 1;
    for (let axis = 0; axis < 2; axis++) {
      now[axis] -= (axis ? dy : dx) * (stretch - 1) / 2;
      now[3 + axis] += (axis ? dy : dx) * (stretch - 1) / 2;
    }
    coverage.share = share / stretch;
    if (length > 0) this.#body(false);
    coverage.share = 1;
  }

  speck(specks: Float64Array, at: number): void {
    if (specks[at + 6] === ROUND) return this.coverage.capsule(specks, at, at + 3);
    for (let i = 0; i < 6; i++) this.#now[i] = specks[at + i];
    this.#faint(specks[at + 6]);
  }

  cap({ kind, corners, hub }: CapForm, end: End): void {
    if (kind === CAP_KIND.butt) return;
    if (kind === CAP_KIND.round) return this.#wedge(end, 1, Math.PI);
    if (kind === CAP_KIND.square) return this.#polygon(end, corners);
    for (let i = 1; i < corners.length; i++) {
      this.#polygon(end, [[hub, 0], corners[i - 1], corners[i]]);
    }
  }

  /** Each corner is so many radii ahead of an end, and to its left. */
  #polygon([x, y, radius, dx, dy]: End, corners: number[][]): void {
    const placed = [];
    for (const [ahead, left] of corners) {
      placed.push(x + radius * (dx * ahead - dy * left), y + radius * (dy * ahead + dx * left));
    }
    this.coverage.polygon(placed);
  }

  /** A slice of a disc, which starts at the left (1) or the right (-1) and turns ahead. */
  #wedge(end: End, side: number, angle: number): void {
    const steps = Math.ceil(angle * Math.sqrt(end[2] / (8 * TOLERANCE))) || 1;
    const corners = [[0, 0]];
    for (let i = 0; i <= steps; i++) {
      corners.push([Math.sin(angle * i / steps), side * Math.cos(angle * i / steps)]);
    }
    this.#polygon(end, corners);
  }

  /** Fills the outside of a corner, where the line turns to the direction (x, y). */
  #join(end: End, x: number, y: number, isRound: boolean): void {
    const { shape, limit } = this.style.join;
    const cosine = end[3] * x + end[4] * y, turn = end[3] * y - end[4] * x, sine = Math.abs(turn);
    const side = turn > 0 ? -1 : 1, angle = Math.atan2(sine, cosine);
    if (isRound) return this.#wedge(end, side, angle);
    // How far both outer edges run on. Those of a miter meet.
    const isMiter = shape === "miter" && (1 + cosine) * limit * limit >= 2;
    const on = Math.tan(isMiter ? angle / 2 : shape === "miterSquare" ? angle / 4 : 0);
    const back = [sine - on * cosine, side * (cosine + on * sine)];
    this.#polygon(end, [[0, 0], [0, side], [on, side], back, [sine, side * cosine]]);
  }
}
