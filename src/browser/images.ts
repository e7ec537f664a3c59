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

export function readImage(value: object): HostImage | undefined {
  const tag = Object.prototype.toString.call(value).slice(8, -1);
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
    source(keep, flipY): object {
      if (tag === "ImageData") return keep ? structuredClone(value) : value;
      // WebGL does not flip a bitmap. An element is kept as it is: copying every frame of a video
      // would cost more than it is worth.
      const mustCopy = (keep && !/^HTML(Image|Video)/.test(tag)) ||
        (flipY && tag === "ImageBitmap");
      return mustCopy ? copy(value as CanvasImageSource, width, height) : value;
    },
  };
}
