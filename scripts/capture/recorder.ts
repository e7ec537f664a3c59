import type { CreateOptions, Degl } from "../../src/core.ts";
import { encodePng } from "../../src/image/encode_png.ts";

/** The options with which an unchanged example runs headless. */
export function headless<Options extends CreateOptions>(options?: Options): Options {
  return options?.gl ? options : { ...options, headless: true, debug: true } as Options;
}

/** Makes a context's frame loop run for a fixed number of frames at 60 a second, and then hand over its picture. */
export function capturing<Context extends Degl>(
  degl: Context,
  frames: number,
  done: (png: Uint8Array) => void,
): Context {
  const { frame } = degl;
  degl.frame = (callback) =>
    frame(async (context) => {
      await callback(context);
      if (context.tick === frames - 1) done(await encodePng(degl));
    }, { maxFrames: frames, timeStep: 1 / 60 });
  return degl;
}
