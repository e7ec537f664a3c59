// Breaks a stroke into convex shapes: the bodies of its segments, its joins and its caps.

import type { Coverage } from "../../space/coverage.ts";
import type { Speck } from "../../space/specks.ts";
import { CAP_KIND, type CapOutline } from "../style/caps.ts";
import type { Style } from "../style/style.ts";

export type CapForm = Pick<CapOutline, "kind" | "corners" | "hub">;

/** How one line is stroked. Lengths are in pixels. */
export interface Pen {
  /** Half the width. With `widthAt`, it is what a point's own width is multiplied by. */
  radius: number;
  widthAt: number;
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
  pen: Pen = { radius: 0, widthAt: 0 };
  /** For each segment of a piece: where its end point starts, its direction and its length. */
  readonly #ends: number[] = [];
  readonly #xs: number[] = [];
  readonly #ys: number[] = [];
  readonly #lengths: number[] = [];
  /** Whether the corner at the start of each segment is round. */
  readonly #isRound: boolean[] = [];

  constructor(readonly style: Style, readonly coverage: Coverage) {}

  /** Strokes the points that start from `first` to `last`. Without caps, they are a ring. */
  piece(
    data: Float64Array,
    stride: number,
    first: number,
    last: number,
    caps?: readonly CapForm[],
  ): void {
    const { coverage, pen: { radius, widthAt, onSegment } } = this;
    const ends = this.#ends, xs = this.#xs, ys = this.#ys, lengths = this.#lengths;
    let count = 0, total = 0;
    for (let at = first + stride; at <= last; at += stride) {
      const dx = data[at] - data[at - stride], dy = data[at + 1] - data[at + 1 - stride];
      const length = Math.sqrt(dx * dx + dy * dy);
      if (!(length > 1e-9)) continue;
      ends[count] = at;
      xs[count] = dx / length;
      ys[count] = dy / length;
      total += lengths[count++] = length;
    }
    if (count === 0) return this.#dot(data, last, caps ?? this.style.caps);
    const isRound = this.#markCorners(count, caps);
    const startsButt = caps?.[0].kind === CAP_KIND.butt,
      endsButt = caps?.[1].kind === CAP_KIND.butt;
    const isSliver = startsButt && endsButt && total < FINE && coverage.samples > 1;

    for (let k = 0, travel = 0, hadDisc = false; k < count; k++) {
      const b = ends[k], a = b - stride, dx = xs[k], dy = ys[k];
      const ax = data[a], ay = data[a + 1], bx = data[b], by = data[b + 1];
      const ar = widthAt ? radius * data[a + widthAt] : radius,
        br = widthAt ? radius * data[b + widthAt] : radius;
      // A whole disc is the quickest round corner, but near a butt end it would show beyond that.
      if (k === 0) hadDisc = isRound[0] && !(endsButt && total < ar);
      const startsInDisc = hadDisc;
      travel += lengths[k];
      hadDisc = isRound[k + 1] && !(startsButt && travel < br) &&
        !(endsButt && total - travel < br);
      const isCapsule = (startsInDisc && hadDisc) || (ar !== br && this.style.isBrush);

      onSegment?.(a, b, false, data);
      if (isCapsule) this.#body(ax, ay, ar, bx, by, br, dx, dy, true);
      else {
        if (k === 0 && startsInDisc) coverage.capsule(ax, ay, ar, ax, ay, ar);
        if (hadDisc) coverage.capsule(bx, by, br, bx, by, br);
      }
      if (caps && k === 0 && !startsInDisc) this.cap(caps[0], ax, ay, ar, -dx, -dy);
      if (caps && k === count - 1 && !hadDisc) this.cap(caps[1], bx, by, br, dx, dy);
      onSegment?.(a, b, true, data);
      if (isSliver) this.#faint(ax, ay, bx, by, (ar + br) / 2, 1);
      else if (!isCapsule || onSegment) this.#body(ax, ay, ar, bx, by, br, dx, dy, false);
      if ((k < count - 1 || !caps) && (!hadDisc || onSegment)) {
        const next = (k + 1) % count;
        this.#join(bx, by, br, dx, dy, xs[next], ys[next], isRound[k + 1]);
      }
    }
  }

  /**
   * A stroke with round corners has the same shape as that of any path close to it. With other joins,
   * fine detail would have a ragged outline that no fewer points can give. So it has round ones.
   */
  #markCorners(count: number, caps: readonly CapForm[] | undefined): boolean[] {
    const isRound = this.#isRound, lengths = this.#lengths;
    const areAllRound = this.style.join.shape === "round";
    isRound[0] = areAllRound;
    // The lengths of the runs of segments up to here that are each under a pixel wide, or high.
    for (let k = 0, upright = 0, level = 0; k < count; k++) {
      isRound[k + 1] = areAllRound;
      if (lengths[k] < FINE) isRound[k] = isRound[k + 1] = true;
      upright = Math.abs(this.#xs[k]) * lengths[k] < FINE ? upright + 1 : 0;
      level = Math.abs(this.#ys[k]) * lengths[k] < FINE ? level + 1 : 0;
      if (upright >= 3 || level >= 3) isRound[k - 1] = isRound[k] = true;
    }
    isRound[0] = caps ? caps[0].kind === CAP_KIND.round : isRound[0] || isRound[count];
    isRound[count] = caps ? caps[1].kind === CAP_KIND.round : isRound[0];
    return isRound;
  }

  #dot(data: Float64Array, at: number, caps: readonly CapForm[]): void {
    const { radius, widthAt, onSegment } = this.pen;
    onSegment?.(at, at, true, data);
    caps.forEach((cap, end) => {
      if (cap.kind === CAP_KIND.other) return;
      this.cap(
        cap,
        data[at],
        data[at + 1],
        radius * (widthAt ? data[at + widthAt] : 1),
        end ? 1 : -1,
        0,
      );
    });
  }

  #body(
    ax: number,
    ay: number,
    ar: number,
    bx: number,
    by: number,
    br: number,
    dx: number,
    dy: number,
    isCapsule: boolean,
  ): void {
    const { coverage } = this;
    const taken = Math.abs(bx - ax) > LONG ? this.pen.takeMiddle?.(ax, ay, bx, by) : undefined;
    for (let side = taken ? 0 : 1; side < 2; side++) {
      coverage.left = taken && side ? taken[1] : 0;
      coverage.right = side ? coverage.width : taken![0];
      if (isCapsule) coverage.capsule(ax, ay, ar, bx, by, br);
      else {
        // deno-fmt-ignore
        coverage.polygon([
          ax - dy * ar, ay + dx * ar, bx - dy * br, by + dx * br,
          bx + dy * br, by - dx * br, ax + dy * ar, ay - dx * ar,
        ]);
      }
    }
    coverage.left = 0;
  }

  /** A body of which a share is drawn. A short one is stretched to reach whole samples, and made fainter. */
  #faint(ax: number, ay: number, bx: number, by: number, radius: number, share: number): void {
    const { coverage } = this;
    const length = Math.hypot(bx - ax, by - ay), dx = (bx - ax) / length, dy = (by - ay) / length;
    const pitch = (Math.abs(dx) > 0.3 ? 1 / Math.abs(dx) : 1) / coverage.samples;
    const stretched = length < FINE ? Math.ceil(length / pitch) * pitch : length;
    const more = (stretched - length) / 2;
    coverage.share = share * length / stretched;
    this.#body(
      ax - dx * more,
      ay - dy * more,
      radius,
      bx + dx * more,
      by + dy * more,
      radius,
      dx,
      dy,
      false,
    );
    coverage.share = 1;
  }

  speck({ ends: [ax, ay, bx, by], share, isRound }: Speck, radius: number): void {
    if (isRound) this.coverage.capsule(ax, ay, radius, bx, by, radius);
    else if (ax !== bx || ay !== by) this.#faint(ax, ay, bx, by, radius, share);
  }

  /** The cap at an end from which the line's direction is (dx, dy). */
  cap(
    { kind, corners, hub }: CapForm,
    x: number,
    y: number,
    radius: number,
    dx: number,
    dy: number,
  ): void {
    if (kind === CAP_KIND.round) return this.#wedge(x, y, radius, -dy, dx, dx, dy, Math.PI);
    const place = ([along, across]: number[]): number[] => [
      x + radius * (dx * along - dy * across),
      y + radius * (dy * along + dx * across),
    ];
    if (kind === CAP_KIND.square) return this.coverage.polygon(corners.flatMap(place));
    for (let i = 1; i < corners.length; i++) {
      this.coverage.polygon([[hub, 0], corners[i - 1], corners[i]].flatMap(place));
    }
  }

  /** A slice of a disc, which starts at (nx, ny) and turns towards (dx, dy). */
  #wedge(
    x: number,
    y: number,
    radius: number,
    nx: number,
    ny: number,
    dx: number,
    dy: number,
    angle: number,
  ): void {
    const steps = Math.ceil(angle * Math.sqrt(radius / (8 * TOLERANCE)));
    const corners = [x, y];
    for (let step = 0; step <= steps; step++) {
      const out = radius * Math.cos(angle * step / steps),
        on = radius * Math.sin(angle * step / steps);
      corners.push(x + nx * out + dx * on, y + ny * out + dy * on);
    }
    if (steps > 0) this.coverage.polygon(corners);
  }

  /** Fills the outside of a corner, where the line turns from (ax, ay) to (bx, by). */
  #join(
    x: number,
    y: number,
    radius: number,
    ax: number,
    ay: number,
    bx: number,
    by: number,
    isRound: boolean,
  ): void {
    const { shape, limit } = this.style.join;
    const cosine = ax * bx + ay * by, sine = ax * by - ay * bx;
    const side = sine > 0 ? -1 : 1, angle = Math.atan2(Math.abs(sine), cosine);
    if (isRound) return this.#wedge(x, y, radius, -ay * side, ax * side, ax, ay, angle);
    const fromX = x - ay * side * radius, fromY = y + ax * side * radius;
    const toX = x - by * side * radius, toY = y + bx * side * radius;
    // How far both outer edges run on. Those of a miter meet.
    const isMiter = shape === "miter" && (1 + cosine) * limit * limit >= 2;
    const on = radius * Math.tan(isMiter ? angle / 2 : shape === "miterSquare" ? angle / 4 : 0);
    this.coverage.polygon([
      x,
      y,
      fromX,
      fromY,
      fromX + ax * on,
      fromY + ay * on,
      toX - bx * on,
      toY - by * on,
      toX,
      toY,
    ]);
  }
}
