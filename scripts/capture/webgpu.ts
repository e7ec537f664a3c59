// Stands in for "@degl/degl/webgpu", and writes the last frame to a file.

import { createWebGPU as createReal } from "../../ffi/webgpu.ts";
import { headless } from "./recorder.ts";
import { toFile } from "./to_file.ts";

export const createWebGPU: typeof createReal = async (options) =>
  toFile(await createReal(headless(options)));
