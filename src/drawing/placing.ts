// Where a render goes, and where a pointer is in that.

import type { Command, Degl } from "../core.ts";
import { type Fields, record, reject } from "../diagnostics/checks.ts";
import { hasDynamic, type Inspector, type Rectangle } from "../internals.ts";
import { type Range, readView } from "../space/scales.ts";

export interface Place {
  viewport: Rectangle;
  targetHeight: number;
  pixelRatio: number;
}

/** Where a render would go now. */
export function placeOf({ viewport, device: { targets, context } }: Inspector): Place {
  return { viewport, targetHeight: targets.current.height, pixelRatio: context.pixelRatio };
}

/** Checks a pointer event's position, and the radius of a search around it. */
export function readPosition(position: unknown, radius: unknown = 0): number[] {
  const { offsetX, offsetY } = record(position, "the position");
  if (typeof offsetX !== "number") reject("the position's offsetX", "a number", offsetX);
  if (typeof offsetY !== "number") reject("the position's offsetY", "a number", offsetY);
  if (typeof radius !== "number" || !(radius >= 0)) reject("the radius", "0 or more", radius);
  return [offsetX, offsetY, radius];
}

/** Takes window units from the top left to pixels from the viewport's bottom left. */
export function toPixels(
  { viewport, targetHeight, pixelRatio }: Place,
  [x, y]: number[],
): number[] {
  return [x * pixelRatio - viewport.x, targetHeight - y * pixelRatio - viewport.y];
}

export function isInViewport({ viewport: { width, height } }: Place, [x, y]: number[]): boolean {
  return width * height > 0 && x >= 0 && x <= width && y >= 0 && y <= height;
}

/** The view that shows clip space, moved to an origin. */
export function viewAround(origin: number[]): Range[] {
  return origin.slice(0, 2).map((at) => ({ scale: "linear", from: at - 1, to: at + 1 }));
}

/** The option `view`. */
export class ViewOption {
  /** Gives it inside a render's scope. */
  readonly read: () => Range[];
  /** A scope that only holds props. */
  #holder: Command | undefined;

  constructor(readonly degl: Degl, inspector: Inspector, readonly given: unknown) {
    this.read = inspector.reader(given, "view", readView);
  }

  /** The view of a render with some props; `undefined` if they do not give one. */
  from(props: Fields | undefined): Range[] | undefined {
    if (!props || this.given === undefined) return;
    if (!hasDynamic(this.given)) return props.view === undefined ? undefined : readView(props.view);
    let view: Range[] | undefined;
    try {
      (this.#holder ??= this.degl.command({}))(props, () => void (view = this.read()));
    } catch (error) {
      if (props.view !== undefined) throw error;
    }
    return view;
  }

  destroy(): void {
    this.#holder?.destroy();
  }
}
