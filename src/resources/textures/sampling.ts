// How a texture is sampled: the options, their rules and their GL parameters.

import {
  boolean,
  choice,
  type Fields,
  finite,
  optional,
  reject,
} from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import {
  ANISOTROPY,
  MAX_TEXTURE_MAX_ANISOTROPY,
  TEXTURE_MAX_ANISOTROPY,
} from "../../gl/extensions.ts";
import type { GL } from "../../gl/gl.ts";
import { COMPARISONS } from "../../state/blocks.ts";
import type { Device } from "../device/device.ts";
import { requireFilterable, requireRenderable } from "../device/format_support.ts";
import { type Format, GREY_FORMATS } from "../data/formats.ts";

const MAG_FILTERS = { nearest: C.NEAREST, linear: C.LINEAR };
const MIN_FILTERS = {
  ...MAG_FILTERS,
  "nearest mipmap nearest": C.NEAREST_MIPMAP_NEAREST,
  "linear mipmap nearest": C.LINEAR_MIPMAP_NEAREST,
  "nearest mipmap linear": C.NEAREST_MIPMAP_LINEAR,
  "linear mipmap linear": C.LINEAR_MIPMAP_LINEAR,
};
const WRAPS = {
  "clamp to edge": C.CLAMP_TO_EDGE,
  "repeat": C.REPEAT,
  "mirrored repeat": C.MIRRORED_REPEAT,
};

export const SAMPLING_KEYS: string[] = [
  "minFilter",
  "magFilter",
  "wrapS",
  "wrapT",
  "wrapR",
  "mipmap",
  "anisotropy",
  "compare",
];

export interface Sampling {
  mipmap: boolean;
  compare: boolean;
  /** Pairs of a GL parameter and its value. */
  parameters: [number, number][];
  anisotropy: number | undefined;
}

/** GL's own default, which is more levels than any texture has. */
const ALL_LEVELS = 1000;

/** `ownLevels` counts the levels that the user fills, and is 0 if any smaller ones are degl's. */
export function readSampling(
  device: Device,
  options: Fields,
  format: Format,
  ownLevels: number,
): Sampling {
  const given = optional(options.mipmap, boolean, "mipmap");
  const asked = ownLevels > 0 || given;
  const min = choice(
    options.minFilter ?? (asked ? "nearest mipmap nearest" : "nearest"),
    MIN_FILTERS,
    "minFilter",
  );
  const mag = choice(options.magFilter ?? "nearest", MAG_FILTERS, "magFilter");
  const readsLevels = min >= C.NEAREST_MIPMAP_NEAREST;
  const mipmap = asked ?? readsLevels;
  if (readsLevels && !mipmap) {
    fail("invalid-value", `minFilter "${options.minFilter}" needs mipmap: true`);
  }

  const test = options.compare === true ? "lequal" : options.compare ?? false;
  const compare = test !== false;
  if (compare && !format.depth) {
    fail("invalid-value", `compare needs a depth format, not "${format.name}"`);
  }
  if (mag === C.LINEAR || (min !== C.NEAREST && min !== C.NEAREST_MIPMAP_NEAREST)) {
    if (format.depth && !compare) {
      fail("unsupported", "a depth texture takes a linear filter only with compare");
    }
    requireFilterable(device.capabilities, format, "a linear filter on");
  }
  if (mipmap && format.depth) fail("unsupported", "a depth texture cannot have mipmaps");
  if (mipmap && ownLevels === 0 && !(format.name in GREY_FORMATS)) {
    if (format.block) fail("unsupported", "mipmaps of a compressed format must be given as levels");
    requireFilterable(device.capabilities, format, "making mipmaps of");
    requireRenderable(device.capabilities, format, "making mipmaps of");
  }

  let anisotropy = optional(options.anisotropy, finite, "anisotropy");
  if (anisotropy !== undefined) {
    if (anisotropy < 1) reject("anisotropy", "1 or more", anisotropy);
    if (anisotropy > 1) device.capabilities.require(ANISOTROPY, "anisotropy");
    anisotropy = device.capabilities.enable(ANISOTROPY)
      ? Math.min(anisotropy, Number(device.gl.getParameter(MAX_TEXTURE_MAX_ANISOTROPY) ?? 16))
      : undefined;
  }
  const wrap = (key: string): number => choice(options[key] ?? "clamp to edge", WRAPS, key);
  const parameters: [number, number][] = [
    [C.TEXTURE_MIN_FILTER, min],
    [C.TEXTURE_MAG_FILTER, mag],
    [C.TEXTURE_WRAP_S, wrap("wrapS")],
    [C.TEXTURE_WRAP_T, wrap("wrapT")],
    [C.TEXTURE_WRAP_R, wrap("wrapR")],
    [C.TEXTURE_MAX_LEVEL, ownLevels > 0 ? ownLevels - 1 : ALL_LEVELS],
  ];
  if (format.depth) {
    parameters.push([C.TEXTURE_COMPARE_MODE, compare ? C.COMPARE_REF_TO_TEXTURE : C.NONE]);
  }
  if (compare) parameters.push([C.TEXTURE_COMPARE_FUNC, choice(test, COMPARISONS, "compare")]);
  return { mipmap, compare, parameters, anisotropy };
}

/** Sets the bound texture's parameters, but for those that `before` has set already. */
export function sendSampling(gl: GL, target: number, now: Sampling, before?: Sampling): void {
  now.parameters.forEach(([name, value], i) => {
    const held = before?.parameters[i]?.[1] ?? (name === C.TEXTURE_MAX_LEVEL ? ALL_LEVELS : -1);
    if (held !== value) gl.texParameteri(target, name, value);
  });
  if (now.anisotropy !== undefined && now.anisotropy !== before?.anisotropy) {
    gl.texParameterf(target, TEXTURE_MAX_ANISOTROPY, now.anisotropy);
  }
}
