/// <reference lib="dom" />

import { fail } from "../diagnostics/error.ts";
import type { Cursor } from "../context/cursors.ts";
import { Emitter, type Subscribe } from "../context/events.ts";
import { delay } from "../context/frame_loop.ts";
import type { CreateOptions } from "../context/options.ts";
import type { Canvas, Surface } from "../context/surface.ts";
import type { GL } from "../gl/gl.ts";
import { setSize } from "./canvas_element.ts";
import { fitToDisplay, watchDisplay } from "./canvas_size.ts";
import { watchResizes } from "./canvas_watch.ts";
import { forwardInput } from "./dom_input.ts";

export class CanvasSurface implements Surface {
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
    readonly gl: GL,
    readonly options: CreateOptions,
    letGo?: () => void,
  ) {
    this.#letGo = letGo;
    const element = this.#element = "style" in canvas ? canvas : undefined;
    this.headless = options.headless ?? (options.gl !== undefined && !element?.isConnected);
    this.#fits = element !== undefined && !options.gl && !this.headless;
    this.pixelRatio = options.pixelRatio ?? 1;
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
      (this.gl.getExtension("WEBGL_lose_context") as WEBGL_lose_context | null)?.loseContext();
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
