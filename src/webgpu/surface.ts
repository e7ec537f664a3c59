import { withinLimit } from "../diagnostics/checks.ts";
import { Emitter } from "../context/events.ts";
import { delay } from "../context/frame_loop.ts";
import { inPixels } from "../context/options.ts";
import type { Surface } from "../context/surface.ts";
import { checkSize } from "../resources/device/allocation.ts";
import type { Display } from "./host.ts";
import type { Session } from "./session.ts";

/** A loop that nothing else holds back waits for the device once it is about so many frames ahead. */
const MOST_FRAMES_AHEAD = 8;

export function checkScreenSize({ backend, screen }: Session, width: number, height: number): void {
  const limit = backend.timeline.limits.maxTextureDimension2D;
  withinLimit(Math.max(width, height), "a side in pixels", 0, limit, "maxTextureSize");
  checkSize(4 * width * height * screen.samples);
}

/** The surface that the core is given: the display's, with the session's GL and events. */
export function joinSurface(
  { surface }: Display,
  session: Session,
  pixelRatio: number | undefined,
  closes: boolean,
): Surface & Display["surface"] {
  const { gl } = session;
  const on = surface.on?.bind(surface) ?? new Emitter().on;
  let [frames, caughtUp]: [number, Promise<unknown>?] = [0];
  return {
    gl,
    headless: surface.headless,
    announcesResizes: surface.announcesResizes,
    get width(): number {
      return gl.drawingBufferWidth;
    },
    get height(): number {
      return gl.drawingBufferHeight;
    },
    get pixelRatio(): number | undefined {
      return surface.pixelRatio;
    },
    get closed(): boolean | undefined {
      return surface.closed || session.isGone;
    },
    on: (type, handler) =>
      (type === "contextlost" || type === "contextrestored" ? session.events.on : on)(
        type,
        handler,
      ),
    async nextFrame(): Promise<void> {
      if (++frames % MOST_FRAMES_AHEAD === 0) {
        await caughtUp;
        caughtUp = session.backend.device.queue.onSubmittedWorkDone().catch(() => {});
      }
      await (surface.nextFrame?.() ?? delay(0));
    },
    present(): void {
      session.flush();
      surface.present?.();
    },
    resize: surface.resize && ((width, height) => {
      const ratio = pixelRatio ?? surface.pixelRatio ?? 1;
      checkScreenSize(session, inPixels(width, ratio), inPixels(height, ratio));
      session.flush();
      surface.resize!(width, height);
      session.backend.screen.followSize();
    }),
    setTitle: surface.setTitle?.bind(surface),
    setFullscreen: surface.setFullscreen?.bind(surface),
    setCursor: surface.setCursor?.bind(surface),
    close(): void {
      session.close();
      if (closes) surface.close?.();
    },
  };
}
