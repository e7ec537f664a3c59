import * as X from "../../src/gl/extensions.ts";
import { readCString } from "../signature.ts";
import type { Driver } from "./driver.ts";
import { DESKTOP } from "./native.ts";

/** WebGL's extensions, each with what the desktop driver needs for it beyond GL 3.3. */
const NEEDS: Record<string, string[]> = {
  [X.FLOAT_TARGETS]: [],
  [X.HALF_FLOAT_TARGETS]: [],
  [X.FLOAT_BLENDING]: [],
  [X.FLOAT_FILTERING]: [],
  [X.TIMER]: [],
  [X.RGTC]: [],
  [X.S3TC]: ["EXT_texture_compression_s3tc"],
  [X.S3TC_SRGB]: ["EXT_texture_compression_s3tc", "EXT_texture_sRGB"],
  [X.BPTC]: ["ARB_texture_compression_bptc"],
  [X.ETC2]: ["ARB_ES3_compatibility"],
  [X.ASTC]: ["KHR_texture_compression_astc_ldr"],
};

/** A function that gives the driver's extensions with no "GL_", and WebGL's names for them. It asks once. */
export function extensionNames(driver: Driver): () => Set<string> {
  let known: Set<string> | undefined;
  return () => {
    if (known) return known;
    const own = Array.from(
      { length: driver.integers(DESKTOP.NUM_EXTENSIONS)[0] },
      (_, i) => readCString(driver.native.glGetStringi(DESKTOP.EXTENSIONS, i)).replace(/^GL_/, ""),
    );
    const offered = Object.keys(NEEDS).filter((name) =>
      NEEDS[name].every((need) => own.includes(need))
    );
    return known = new Set([...offered, ...own]);
  };
}
