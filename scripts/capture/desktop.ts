// Stands in for "@degl/degl", and writes the last frame to a file.

import { create as createReal } from "../../mod.ts";
import { headless } from "./recorder.ts";
import { toFile } from "./to_file.ts";

export * from "../../mod.ts";

export const create: typeof createReal = (options) => toFile(createReal(headless(options)));
