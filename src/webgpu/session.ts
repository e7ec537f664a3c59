import { Emitter } from "../context/events.ts";
import { attempt } from "../diagnostics/error.ts";
import type { GL } from "../gl/gl.ts";
import { flushDrawsOn } from "../gl/hooks.ts";
import { Backend } from "./backend.ts";
import { callsOn, lostCalls } from "./calls/all.ts";
import type { Validator } from "./device/validator.ts";
import type { ScreenOptions, Size } from "./passes/screen.ts";

/** A device holds this for as long as it lives, so a session that closes empties it. */
interface Watch {
  onLoss?(): Promise<void>;
}

function watchLoss(device: GPUDevice, watch: Watch): void {
  device.lost.then(() => watch.onLoss?.()).catch((error) => console.error(error));
}

/** One GL, for as long as its context lives. It moves to a new device when its own is lost. */
export class Session {
  readonly gl: GL;
  /** It has "contextlost" and "contextrestored". */
  readonly events: Emitter = new Emitter();
  backend!: Backend;
  /** Whether its device is lost, and no other will come. */
  isGone = false;
  #isLost = false;
  #isClosed = false;
  #isScheduled = false;
  #watch: Watch = {};
  /** The canvas context that is set up for the current device. */
  #configured: GPUCanvasContext | undefined;
  /** The texture of a canvas that was drawn on last. A canvas has a new one for each frame. */
  #shown: GPUTexture | undefined;

  /** `renew` gets another device. It is left out for a device of the user's. */
  constructor(
    device: GPUDevice,
    readonly validator: Validator,
    readonly screen: ScreenOptions,
    readonly renew: (() => Promise<GPUDevice>) | undefined,
  ) {
    this.gl = Object.defineProperties({} as GL, {
      drawingBufferWidth: { get: () => this.backend.screen.width },
      drawingBufferHeight: { get: () => this.backend.screen.height },
    });
    this.#start(device);
  }

  #start(device: GPUDevice): void {
    this.backend = new Backend(device, this.validator, this.screen, () => this.#submitSoon());
    this.#configured = undefined;
    this.#isLost = false;
    Object.setPrototypeOf(this.gl, callsOn(this.backend));
    watchLoss(device, this.#watch = { onLoss: () => this.#recover() });
  }

  async #recover(): Promise<void> {
    this.#stop();
    try {
      this.events.emit({ type: "contextlost" });
    } catch (error) {
      // A handler that throws must not keep the context lost.
      console.error(error);
    }
    const device = await this.renew?.().catch((error) =>
      void console.error("degl: the lost device is not replaced:", error)
    );
    this.isGone = !device;
    if (!device || this.#isClosed) return device?.destroy();
    this.#start(device);
    this.events.emit({ type: "contextrestored" });
  }

  #stop(): void {
    this.#isLost = true;
    Object.setPrototypeOf(this.gl, lostCalls(Object.getPrototypeOf(this.gl)));
  }

  /** Work goes to the device once the code that draws awaits or returns to the event loop. */
  #submitSoon(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    queueMicrotask(() => {
      try {
        attempt("send the draws", () => this.flush());
      } catch (error) {
        // Nobody could catch an error here.
        console.error(error);
      }
      this.#isScheduled = false;
    });
  }

  flush(): void {
    if (this.#isLost) return;
    flushDrawsOn(this.gl);
    this.gl.flush();
  }

  /** Draws the screen's picture on a canvas or a window of the given size. */
  show(
    context: GPUCanvasContext,
    size: Size,
    alphaMode: GPUCanvasAlphaMode,
  ): void {
    const { device, screen, timeline } = this.backend;
    const { width, height } = size;
    if (this.#isLost || width * height === 0) return;
    if (Math.max(width, height) > timeline.limits.maxTextureDimension2D) return;
    const format = navigator.gpu.getPreferredCanvasFormat();
    let texture: GPUTexture;
    try {
      if (this.#configured !== context) context.configure({ device, format, alphaMode });
      this.#configured = context;
      texture = context.getCurrentTexture();
    } catch (error) {
      // Deno throws for a lost device before it tells of the loss.
      if (/device is lost/i.test(String(error))) return;
      throw error;
    }
    if (texture === this.#shown && !screen.isNew) return;
    screen.showOn(this.#shown = texture, format, size);
    timeline.submit();
  }

  close(): void {
    if (this.#isClosed) return;
    this.flush();
    this.#isClosed = true;
    this.#watch.onLoss = undefined;
    this.#stop();
    const { device } = this.backend;
    // A canvas keeps its picture only while its device lives, so that one is left to be collected.
    const destroys = this.renew && !this.#configured;
    this.backend.destroy().then(() => destroys && device.destroy());
  }
}
