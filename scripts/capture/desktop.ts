// Stands in for "@degl/degl". The program's arguments are the frames to run and the PNG to write.

import { create as createReal } from "../../mod.ts";
import { encodePng } from "../../src/image/mod.ts";
import { capturing } from "./recorder.ts";

export * from "../../mod.ts";

const [frames, path] = Deno.args;
export const create: typeof createReal = capturing(
  createReal,
  Number(frames),
  (picture) => Deno.writeFileSync(path, encodePng(picture)),
);
