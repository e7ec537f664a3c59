/// <reference lib="dom" />

import { reject } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import type { Cursor } from "../context/cursors.ts";
import { Emitter, type Subscribe } from "../context/events.ts";
import { delay } from "../context/frame_loop.ts";
import { type CreateOptions, DEFAULT_SIZE, inPixels, surfaceSide } from "../context/options.ts";
import type { Canvas, Surface } from "../context/surface.ts";
import { holdContext, makeRoomFor } from "./canvas_pool.ts";
import { fitToDisplay, watchDisplay } from "./canvas_size.ts";
import { watchResizes } from "./canvas_watch.ts";
import { forwardInput } from "./dom_input.ts";

function findCanvas(source: unknown): Canvas {
  let found = source;
  if (typeof source === "string") {
    try {
      found = document.querySelector(source);
    } catch {
      found = undefined;
    }
  }
  if (typeof (found as Canvas | null)?.getContext === "function") return found as Canvas;
  reject("canvas", "a canvas, or a selector that finds one", source);
}

function makeCanvas(
  { headless, width = DEFAULT_SIZE.width, height = DEFAULT_SIZE.height }: CreateOptions,
  mayBeOffscreen: boolean,
): Canvas {
  const inPage = typeof document !== "undefined";
  const hasOffscreen = mayBeOffscreen && typeof OffscreenCanvas !== "undefined";
  if (!hasOffscreen && !inPage) {
    fail(
      "unsupported",
      "there is no WebGL2 here; call create in a page, or use @degl/degl with Deno",
    );
  }
  if (headless && hasOffscreen) return new OffscreenCanvas(width, height);
  if (!inPage) {
    fail(
      "no-display",
      "a worker has no page; pass an OffscreenCanvas as canvas, or headless: true",
    );
  }
  return Object.assign(document.createElement("canvas"), { width, height });
}

/** Sets the sides that are given, in window units. With `styled`, it sets the size on the page too. */
function setSize(
  canvas: Canvas,
  size: { width?: number; height?: number },
  pixelRatio: number,
  styled: boolean,
): void {
  const sides = (["width", "height"] as const).filter((key) => size[key] !== undefined);
  for (const key of sides) surfaceSide(inPixels(size[key]!, pixelRatio), `${key} times pixelRatio`);
  for (const key of sides) {
    const pixels = inPixels(size[key]!, pixelRatio);
    // Setting a side clears the canvas, even to the size that it has.
    if (canvas[key] !== pixels) canvas[key] = pixels;
    if (styled) (canvas as HTMLCanvasElement).style[key] = `${size[key]}px`;
  }
}

class CanvasSurface implements Surface {
  readonly headless: boolean;
  readonly announcesResizes: boolean;
  pixelRatio: number;
  /** The width, height and pixel ratio that the last event told of. */
  #announced = "";
  readonly #events = new Emitter();
  readonly #life = new AbortController();
  readonly #forwarded = new Set<string>();
  /** The canvas, if it is an element. */
  readonly #element: HTMLCanvasElement | undefined;
  /** Whether the drawing buffer follows the element's size on the display. */
  readonly #fits: boolean;
  /** Ends the use of a context that degl asked the canvas for. */
  readonly #letGo: (() => void) | undefined;

  constructor(
    readonly canvas: Canvas,
    readonly gl: WebGL2RenderingContext,
    readonly options: CreateOptions,
  ) {
    const element = this.#element = "style" in canvas ? canvas : undefined;
    this.headless = options.headless ?? (options.gl !== undefined && !element?.isConnected);
    this.#fits = element !== undefined && !options.gl && !this.headless;
    this.pixelRatio = options.pixelRatio ?? 1;
    if (!options.gl) this.#letGo = holdContext(gl);
    this.announcesResizes = watchResizes(canvas, gl);
    const { signal } = this.#life;
    canvas.addEventListener("webglcontextlost", (event) => {
      // Without this the browser never restores it.
      event.preventDefault();
      this.#events.emit({ type: "contextlost" });
    }, { signal });
    canvas.addEventListener(
      "webglcontextrestored",
      () => this.#events.emit({ type: "contextrestored" }),
      { signal },
    );
    this.#followSize();
  }

  // These are read afresh, since anyone may resize a canvas. A lost context has no drawing buffer.
  get width(): number {
    return this.gl.drawingBufferWidth || this.canvas.width;
  }

  get height(): number {
    return this.gl.drawingBufferHeight || this.canvas.height;
  }

  readonly on: Subscribe = (type, handler) => {
    const unsubscribe = this.#events.on(type, handler);
    const element = this.#element;
    if (!element || this.#forwarded.has(type)) return unsubscribe;
    this.#forwarded.add(type);
    const { signal } = this.#life;
    // Resizing clears a canvas, so outside a frame it waits until someone listens and can redraw.
    if (type === "resize") watchDisplay(element, () => this.#followSize(), signal);
    else if (type === "close") {
      addEventListener(
        "pagehide",
        (event) => event.persisted || this.#events.emit({ type: "close" }),
        { signal },
      );
    } else forwardInput(element, type, this.#events, signal);
    return unsubscribe;
  };

  async nextFrame(): Promise<void> {
    const paced = !this.headless && typeof requestAnimationFrame !== "undefined" &&
      this.options.vsync !== false;
    await (paced ? new Promise((resolve) => requestAnimationFrame(resolve)) : delay(0));
    if (!this.#life.signal.aborted) this.#followSize();
  }

  resize(width: number, height: number): void {
    setSize(this.canvas, { width, height }, this.pixelRatio, this.#fits);
    this.#followSize();
  }

  setTitle(title: string): void {
    this.#element?.setAttribute("aria-label", title);
  }

  async setFullscreen(fullscreen: boolean): Promise<void> {
    const element = this.#element;
    if (!element || this.headless || element.matches(":fullscreen") === fullscreen) return;
    try {
      await (fullscreen ? element.requestFullscreen() : element.ownerDocument.exitFullscreen());
    } catch (error) {
      fail(
        "permission",
        `the browser refuses, as it does unless a click or a key came just before (${error})`,
      );
    }
  }

  setCursor(cursor: Cursor): void {
    if (this.#element) this.#element.style.cursor = cursor;
  }

  close(): void {
    this.#life.abort();
    if (!this.options.canvas && !this.options.gl) {
      this.#element?.remove();
      this.gl.getExtension("WEBGL_lose_context")?.loseContext();
    }
    this.#letGo?.();
  }

  #followSize(): void {
    if (this.#fits) {
      const wanted = this.options.pixelRatio ?? devicePixelRatio;
      if (fitToDisplay(this.#element!, wanted)) this.pixelRatio = wanted;
    }
    const { width, height, pixelRatio } = this;
    const before = this.#announced;
    this.#announced = `${width} ${height} ${pixelRatio}`;
    if (this.#announced !== before) {
      this.#events.emit({ type: "resize", width, height, pixelRatio });
    }
  }
}

export function openCanvas(options: CreateOptions, mayBeOffscreen = true): Surface | undefined {
  if (options.gl) {
    const gl = options.gl as WebGL2RenderingContext;
    return gl.canvas ? new CanvasSurface(gl.canvas, gl, options) : undefined;
  }
  const isNew = options.canvas === undefined;
  const canvas = isNew ? makeCanvas(options, mayBeOffscreen) : findCanvas(options.canvas);
  const shown = "style" in canvas && !options.headless;
  const { width = isNew ? canvas.width : undefined, height = isNew ? canvas.height : undefined } =
    options;
  setSize(canvas, { width, height }, options.pixelRatio ?? 1, shown);
  // The buffer is preserved, as on desktop, so that pictures can build up and be read at any time.
  const attributes = {
    antialias: (options.samples ?? 0) > 1,
    alpha: options.alpha ?? true,
    depth: true,
    stencil: true,
    preserveDrawingBuffer: true,
  };
  makeRoomFor(canvas);
  const gl = canvas.getContext("webgl2", attributes) as WebGL2RenderingContext | null;
  // Some WebKits have an OffscreenCanvas with no WebGL2. An element that is in no page does as well.
  if (!gl && isNew && !("style" in canvas)) return openCanvas(options, false);
  if (!gl) {
    fail(
      "unsupported",
      "there is no WebGL2 here: the browser lacks it, or the canvas has another kind of context",
    );
  }
  if (shown && isNew) {
    canvas.style.display = "block";
    if (options.title !== undefined) canvas.setAttribute("aria-label", options.title);
    (document.body ?? document.documentElement).append(canvas);
  }
  return new CanvasSurface(canvas, gl, options);
}
