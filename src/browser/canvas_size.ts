/// <reference lib="dom" />

import { inPixels } from "../context/options.ts";
import { takeChanges } from "./canvas_watch.ts";

function cssSize(canvas: HTMLCanvasElement): [number, number] {
  const style = getComputedStyle(canvas);
  const padding = (first: string, second: string): number =>
    parseFloat(first) + parseFloat(second) || 0;
  return [
    canvas.clientWidth - padding(style.paddingLeft, style.paddingRight),
    canvas.clientHeight - padding(style.paddingTop, style.paddingBottom),
  ];
}

interface Size {
  width: number;
  height: number;
}

/** For each canvas whose pixels were set here: the size that the page last gave it, and those pixels. */
const records = new WeakMap<HTMLCanvasElement, { natural: Size; fitted: Size }>();

/**
 * A canvas's pixels are also its natural size, which CSS uses wherever it has no other, and as the
 * least size of a flex or grid item. So more pixels would make it larger, for ever. This gives it a
 * natural size that does not follow them.
 */
function setNaturalSize(canvas: HTMLCanvasElement, { width, height }: Size): void {
  const { style } = canvas;
  const { contain, aspectRatio } = getComputedStyle(canvas);
  if (!CSS.supports("contain-intrinsic-size", "1px") || !width || !height) return;
  if (!/(^| )size|strict/.test(contain)) {
    const others = contain.replace(/none|inline-size/, "").replace("content", "layout paint style");
    style.contain = `size ${others}`;
    style.containIntrinsicSize = "0";
  }
  // Without that style, the page has contained the canvas itself, and knows what it wants.
  if (!style.containIntrinsicSize) return;
  style.containIntrinsicSize = `${width}px ${height}px`;
  if (aspectRatio.startsWith("auto")) style.aspectRatio = `auto ${width} / ${height}`;
}

/** Takes each side that the page has set since the last fit as the canvas's natural one. */
function followPage(canvas: HTMLCanvasElement): void {
  const [record, changes] = [records.get(canvas), takeChanges(canvas)];
  if (!record) return;
  const { natural, fitted } = record;
  const sides = (["width", "height"] as const).filter((key) =>
    changes?.has(key) || canvas[key] !== fitted[key]
  );
  for (const key of sides) natural[key] = fitted[key] = canvas[key];
  if (sides.length > 0) setNaturalSize(canvas, natural);
}

/** Gives a canvas so many pixels for each CSS pixel that it covers. Tells whether it covers any. */
export function fitToDisplay(canvas: HTMLCanvasElement, pixelRatio: number): boolean {
  followPage(canvas);
  const [width, height] = cssSize(canvas);
  // One that is hidden, or not in the page, keeps the size that it has.
  if (width <= 0 || height <= 0) return false;
  const fitted = { width: inPixels(width, pixelRatio), height: inPixels(height, pixelRatio) };
  if (canvas.width === fitted.width && canvas.height === fitted.height) return true;
  const natural = records.get(canvas)?.natural ?? { width: canvas.width, height: canvas.height };
  if (!records.has(canvas)) setNaturalSize(canvas, natural);
  records.set(Object.assign(canvas, fitted), { natural, fitted });
  takeChanges(canvas);
  // A browser that cannot keep the natural size gets a fixed one.
  if (Math.abs(cssSize(canvas)[0] - width) > 1) canvas.style.width = `${width}px`;
  if (Math.abs(cssSize(canvas)[1] - height) > 1) canvas.style.height = `${height}px`;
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
