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

/** The sides that each canvas was last given here. Any others are the page's own choice. */
const fitted = new WeakMap<HTMLCanvasElement, string>();
const contained = new WeakSet<HTMLCanvasElement>();

/**
 * A canvas's pixels are also its natural size, which CSS uses wherever it has no other, and as the
 * least size of a flex or grid item. So more pixels would make it larger, for ever. This keeps its
 * natural size at the pixels that it has now.
 */
function keepNaturalSize(canvas: HTMLCanvasElement): void {
  const { width, height, style } = canvas;
  const { contain, aspectRatio } = getComputedStyle(canvas);
  if (!CSS.supports("contain-intrinsic-size", "1px") || !width || !height) return;
  if (!contained.has(canvas)) {
    // The page has done the same itself.
    if (/\bsize|strict/.test(contain.replace("inline-size", ""))) return;
    style.contain = `size ${
      contain.replace(/none|inline-size/, "").replace("content", "layout paint style")
    }`;
  }
  style.containIntrinsicSize = `${width}px ${height}px`;
  if (aspectRatio.startsWith("auto")) style.aspectRatio = `auto ${width} / ${height}`;
  contained.add(canvas);
}

/** Gives a canvas so many pixels for each CSS pixel that it covers. Tells whether it covers any. */
export function fitToDisplay(canvas: HTMLCanvasElement, pixelRatio: number): boolean {
  const sides = (): string => `${canvas.width} ${canvas.height}`;
  if (contained.has(canvas) && fitted.get(canvas) !== sides()) keepNaturalSize(canvas);
  const [width, height] = cssSize(canvas);
  // One that is hidden, or not in the page, keeps the size that it has.
  if (width <= 0 || height <= 0) return false;
  const [across, down] = [width, height].map((size) => inPixels(size, pixelRatio));
  if (canvas.width !== across || canvas.height !== down) {
    if (!contained.has(canvas)) keepNaturalSize(canvas);
    canvas.width = across;
    canvas.height = down;
    // A browser that cannot keep the natural size gets a fixed one.
    if (Math.abs(cssSize(canvas)[0] - width) > 1) canvas.style.width = `${width}px`;
    if (Math.abs(cssSize(canvas)[1] - height) > 1) canvas.style.height = `${height}px`;
  }
  fitted.set(canvas, sides());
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
