/// <reference lib="dom" />

import { fail } from "../diagnostics/error.ts";
import type { HostImage } from "../resources/textures/pixels.ts";
import { flushCanvas } from "./canvas_watch.ts";

/** The properties that hold each kind of image's own size. Tags work across frames and workers. */
const SIZES: Record<string, [string, string] | undefined> = {
  HTMLImageElement: ["naturalWidth", "naturalHeight"],
  HTMLVideoElement: ["videoWidth", "videoHeight"],
  VideoFrame: ["displayWidth", "displayHeight"],
  HTMLCanvasElement: ["width", "height"],
  OffscreenCanvas: ["width", "height"],
  ImageBitmap: ["width", "height"],
  ImageData: ["width", "height"],
};

function copy(image: CanvasImageSource, width: number, height: number): OffscreenCanvas {
  const canvas = new OffscreenCanvas(width, height);
  // This keeps the copy off the GPU, whose loss it is there to outlive.
  canvas.getContext("2d", { willReadFrequently: true })!.drawImage(image, 0, 0, width, height);
  return canvas;
}

/**
 * An element that a browser uploads at its natural size, with the same picture as `image`. That is
 * `image` itself unless the page may have sized it. With none, the picture has to be painted.
 */
function unscaled(image: HTMLImageElement): HTMLImageElement | undefined {
  // WebKit uploads an SVG at the size at which any element last showed it.
  if (/^data:image\/svg|\.svg($|[?#])/.test(image.currentSrc)) return;
  try {
    // An SVG with no size of its own is made to fit 300 x 150, but cannot be a frame or be uploaded.
    if (image.naturalWidth === 300 || image.naturalHeight === 150) {
      new VideoFrame(image, { timestamp: 0 }).close();
    }
  } catch {
    return;
  }
  const isResized = image.width !== image.naturalWidth || image.height !== image.naturalHeight;
  if (!isResized && !image.srcset && !image.closest("picture")) return image;
  const twin = new Image();
  twin.crossOrigin = image.crossOrigin;
  twin.src = image.currentSrc;
  if (twin.naturalWidth) return twin;
  // The browser no longer has the file at hand. This calls off its request.
  twin.src = "";
}

export function readImage(given: object): HostImage | undefined {
  const tag = Object.prototype.toString.call(given).slice(8, -1);
  const plain = tag === "HTMLImageElement" ? unscaled(given as HTMLImageElement) : given;
  const value = plain ?? given;
  const [width, height] = SIZES[tag]?.map((key) => (value as Record<string, number>)[key]) ?? [];
  if (width === undefined) return;
  if (
    !width || !height || (tag === "HTMLVideoElement" && (value as HTMLVideoElement).readyState < 2)
  ) {
    fail("image", `the ${tag} has no pixels: it is closed, empty or not loaded yet`);
  }
  flushCanvas(value);
  return {
    width,
    height,
    scales: plain !== given,
    source(keep, flipY, across, down): object {
      if (tag === "ImageData") return keep ? structuredClone(value) : value;
      // WebGL does not flip a bitmap. An element is kept as it is: copying every frame of a video
      // would cost more than it is worth.
      const mustCopy = (keep && !/^HTML(Image|Video)/.test(tag)) ||
        (flipY && tag === "ImageBitmap") || !plain || across !== width || down !== height;
      return mustCopy ? copy(value as CanvasImageSource, across, down) : value;
    },
  };
}
