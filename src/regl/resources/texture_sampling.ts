import type { Filter, TextureSettings } from "../../core.ts";
import { choice, type Fields, finite, text } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";

const WRAPS = { clamp: "clamp to edge", repeat: "repeat", mirror: "mirrored repeat" } as const;

/** How a texture is sampled, by regl's names. */
export interface Sampling {
  min: string;
  mag: string;
  wrapS: string;
  wrapT: string;
  anisotropy: number;
  /** Whether it has smaller levels, its own or made from the first. */
  hasLevels: boolean;
}

export function readSampling(options: Fields): Sampling {
  const { mipmap, mag = "nearest" } = options;
  const wrap = typeof options.wrap === "string" && options.wrap || "clamp";
  const [wrapS, wrapT] = Array.isArray(options.wrap)
    ? options.wrap
    : [options.wrapS ?? wrap, options.wrapT ?? wrap];
  const min = options.min === "mipmap"
    ? "linear mipmap linear"
    : text(options.min ?? (mipmap ? "nearest mipmap nearest" : "nearest"), "min");
  choice(wrapS, WRAPS, "wrapS");
  choice(wrapT, WRAPS, "wrapT");
  return {
    min,
    mag: text(mag, "mag"),
    wrapS: wrapS as string,
    wrapT: wrapT as string,
    // regl's manual names this option `aniso`, but regl never reads that.
    anisotropy: finite(options.anisotropic ?? 1, "anisotropic"),
    hasLevels: Boolean(mipmap) || min.includes("mipmap"),
  };
}

/** WebGL2 could do these, but regl refuses them, and programs fall back when it does. */
export function checkPowerOfTwo(
  { wrapS, wrapT, min }: Sampling,
  width: number,
  height: number,
): void {
  if ((width & width - 1) === 0 && (height & height - 1) === 0) return;
  if (wrapS !== "clamp" || wrapT !== "clamp" || min.includes("mipmap")) {
    fail(
      "unsupported",
      `mipmaps and repeating need sides that are powers of two, not ${width} x ${height}`,
    );
  }
}

export function samplingSettings(
  { min, mag, wrapS, wrapT, anisotropy }: Sampling,
): TextureSettings {
  return {
    minFilter: min as Filter,
    magFilter: mag as Filter,
    wrapS: WRAPS[wrapS as "clamp"],
    wrapT: WRAPS[wrapT as "clamp"],
    anisotropy,
  };
}
