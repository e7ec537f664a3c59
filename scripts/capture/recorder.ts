import type { CreateOptions, Degl, Image } from "../../src/core.ts";

/**
 * A `create` with which an unchanged example runs headless, for a fixed number of frames at 60 a
 * second, and then hands over its picture.
 */
export function capturing(
  create: (options: CreateOptions) => Degl,
  frames: number,
  done: (picture: Image) => void,
): (options?: CreateOptions) => Degl {
  return (options) => {
    const degl = create(options?.gl ? options : { ...options, headless: true, debug: true });
    const { frame } = degl;
    degl.frame = (callback) =>
      frame((context) => {
        callback(context);
        if (context.tick < frames - 1) return;
        done({
          width: context.drawingBufferWidth,
          height: context.drawingBufferHeight,
          data: degl.read(),
        });
      }, { maxFrames: frames, timeStep: 1 / 60 });
    return degl;
  };
}
