// The program's arguments are the frames to run and the PNG to write.

import type { Degl } from "../../src/core.ts";
import { capturing } from "./recorder.ts";

export function toFile<Context extends Degl>(degl: Context): Context {
  const [frames, path] = Deno.args;
  return capturing(degl, Number(frames), (png) => Deno.writeFileSync(path, png));
}
