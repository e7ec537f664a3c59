import type { Degl, FrameContext } from "@degl/degl";

type Range = [number, number];

export interface Navigation {
  /** The ranges to show, for the `view` of lines. */
  readonly view: { x: Range; y: Range };
  /** Call it in each frame, so that it knows the picture's size. */
  measure(context: FrameContext): void;
}

/** Pans a view by dragging and zooms it about the pointer by the wheel, along the given axes. */
export function navigate(degl: Degl, view: Navigation["view"], axes: ("x" | "y")[]): Navigation {
  const size = { x: 1, y: 1 };
  const span = (axis: "x" | "y"): number => view[axis][1] - view[axis][0];
  degl.on("pointermove", ({ buttons, movementX, movementY }) => {
    const moved = { x: -movementX, y: movementY };
    for (const axis of buttons & 1 ? axes : []) {
      const shift = span(axis) * moved[axis] / size[axis];
      view[axis] = [view[axis][0] + shift, view[axis][1] + shift];
    }
  });
  const limits = { x: span("x"), y: span("y") };
  degl.on("wheel", (event) => {
    event.preventDefault();
    const share = { x: event.offsetX / size.x, y: 1 - event.offsetY / size.y };
    for (const axis of axes) {
      const wanted = span(axis) * Math.exp(event.deltaY / 400);
      const times = Math.max(1e-9, Math.min(wanted / limits[axis], 2)), next = times * limits[axis];
      const start = view[axis][0] + share[axis] * (span(axis) - next);
      view[axis] = [start, start + next];
    }
  });
  return {
    view,
    measure({ viewportWidth, viewportHeight, pixelRatio }): void {
      size.x = viewportWidth / pixelRatio;
      size.y = viewportHeight / pixelRatio;
    },
  };
}
