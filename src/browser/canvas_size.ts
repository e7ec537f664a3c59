/// <reference lib="dom" />

import { inPixels } from "../context/options.ts";

function cssSize(canvas: HTMLCanvasElement): [number, number] {
  const style = getComputedStyle(canvas);
  const padding = (first: string, second: string): number =>
    parseFloat(first) + parseFloat(second) || 0;
  return [
    canvas.clientWidth - padding(style.paddingLeft, style.paddingRight),
    canvas.clientHeight - padding(style.paddingTop, style.paddingBottom),
  ];
}

/** Gives a canvas so many pixels for each CSS pixel that it covers. Tells whether it covers any. */
export function fitToDisplay(canvas: HTMLCanvasElement, pixelRatio: number): boolean {
  const [width, height] = cssSize(canvas);
  // One that is hidden, or not in the page, keeps the size that it has.
  if (width <= 0 || height <= 0) return false;
  const [across, down] = [width, height].map((size) => inPixels(size, pixelRatio));
  if (canvas.width !== across || canvas.height !== down) {
    canvas.width = across;
    canvas.height = down;
    // A canvas that CSS does not size takes its pixels for its size, and would grow for ever.
    if (Math.abs(cssSize(canvas)[0] - width) > 1) canvas.style.width = `${width}px`;
    if (Math.abs(cssSize(canvas)[1] - height) > 1) canvas.style.height = `${height}px`;
  }
  return true;
}

/** Calls back when a canvas's size in device pixels may have changed, until `signal` aborts. */
export function watchDisplay(
  canvas: HTMLCanvasElement,
  changed: () => void,
  signal: AbortSignal,
): void {
  const observer = new ResizeObserver(changed);
  observer.observe(canvas);
  signal.addEventListener("abort", () => observer.disconnect());
  const watchRatio = (): void =>
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", () => {
      changed();
      watchRatio();
    }, { once: true, signal });
  watchRatio();
}
