import { MAX_SURFACE_SIZE } from "../diagnostics/bounds.ts";
import {
  boolean,
  callable,
  choice,
  type Fields,
  fields,
  finite,
  integer,
  isList,
  optional,
  record,
  reject,
  text,
  withinLimit,
} from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import type { GL } from "../gl/gl.ts";
import type { UniformConverter } from "../shader/shader_input.ts";
import type { Surface } from "./surface.ts";

/** The options of a drawing buffer, on screen or off. */
export interface SurfaceOptions {
  /** In window units (CSS pixels in a page). Default 800, or a given canvas's own. */
  width?: number;
  /** In window units (CSS pixels in a page). Default 600, or a given canvas's own. */
  height?: number;
  /** The window's title. */
  title?: string;
  /** Whether the user can resize the window. Default `true`. */
  resizable?: boolean;
  /** Whether frames wait for the display. Default `true`. */
  vsync?: boolean;
  /** The least desktop GL version, from `[3, 3]`. Default: 4.1, or else 3.3. */
  version?: readonly number[];
  /** The desktop GL profile. Default `"core"`. */
  profile?: "core" | "compatibility";
  /** Samples per pixel, up to what the device has. Default: no multisampling. */
  samples?: number;
  /** `false` makes the drawing buffer opaque: its alpha is always 1. Default `true`. */
  alpha?: boolean;
  /** Pixels per window unit. Default: the display's, or 1 if headless. */
  pixelRatio?: number;
}

/** The options of `create`. */
export interface CreateOptions extends SurfaceOptions {
  /** Checks GL's error flag after each operation, and says why a batch was not merged. */
  debug?: boolean;
  /** Merges consecutive single calls of a command, as the items of a batch are. See `flush`. */
  mergeCalls?: boolean;
  /** Turns values of your own types, such as a library's vectors, into ones that uniforms take. */
  convertUniform?: UniformConverter;
  /** Opens no window, and in a browser draws to an `OffscreenCanvas`. */
  headless?: boolean;
  /** In a browser: a canvas element, its selector or an `OffscreenCanvas`. Default: a new canvas. */
  canvas?: string | { width: number; height: number; getContext: unknown };
  /** In a browser, `false` keeps no copies of data: after a lost context, resources are empty. */
  restore?: boolean;
  /** Your own GL. With no `window`, nothing is opened. */
  gl?: GL;
  /** Your own surface, which stays yours to close. */
  window?: Surface;
  /** `false` promises that no library and no window is opened. It needs `gl`. */
  autoInit?: boolean;
}

export const DEFAULT_SIZE = { width: 800, height: 600 };

const SURFACE_KEYS = [
  "width",
  "height",
  "title",
  "resizable",
  "vsync",
  "version",
  "profile",
  "samples",
  "alpha",
  "pixelRatio",
];

export function surfaceSide(size: unknown, what: string): number {
  return withinLimit(size, what, 1, MAX_SURFACE_SIZE, "degl's own");
}

/** The pixels along a side of so many window units. */
export function inPixels(units: number, pixelRatio: number): number {
  return Math.max(1, Math.round(units * pixelRatio));
}

/** Checks `SurfaceOptions`, among which the given other keys may stand. */
export function surfaceOptions(
  source: unknown,
  otherKeys: readonly string[] = [],
): SurfaceOptions & Fields {
  const options = { ...fields(source, [...SURFACE_KEYS, ...otherKeys], "the options") };
  const pixelRatio = finite(options.pixelRatio ?? 1, "pixelRatio");
  if (pixelRatio <= 0) reject("pixelRatio", "more than 0", pixelRatio);
  for (const key of ["width", "height"] as const) {
    const units = surfaceSide(options[key] ?? DEFAULT_SIZE[key], key);
    surfaceSide(inPixels(units, pixelRatio), `${key} times pixelRatio`);
  }
  for (const key of ["resizable", "vsync", "alpha"]) optional(options[key], boolean, key);
  optional(options.title, text, "title");
  integer(options.samples ?? 0, "samples");
  choice(options.profile ?? "core", { core: 0, compatibility: 0 }, "profile");
  const { version } = options;
  if (version === undefined) return options;
  const [major, minor] = isList(version) && version.length === 2
    ? Array.from(version) as number[]
    : [];
  if (
    !Number.isInteger(major) || !Number.isInteger(minor) || minor < 0 || minor > 9 || major > 9 ||
    major * 10 + minor < 33
  ) {
    reject("version", "a GL version from [3, 3] on", version);
  }
  return { ...options, version: [major, minor] };
}

export function createOptions(source: unknown): CreateOptions {
  const flags = ["debug", "mergeCalls", "headless", "restore", "autoInit"];
  const options = surfaceOptions(source, [...flags, "canvas", "gl", "window", "convertUniform"]);
  optional(options.convertUniform, callable, "convertUniform");
  for (const key of flags) optional(options[key], boolean, key);
  const window = optional(options.window, record, "window");
  if (window) { for (const key of ["width", "height"]) integer(window[key], `window.${key}`); }
  const gl = options.gl === undefined ? window?.gl : options.gl;
  if (gl === undefined && (window || options.autoInit === false)) {
    fail(
      "invalid-value",
      `gl is missing, which ${window ? "a window with no GL of its own" : "autoInit: false"} needs`,
    );
  }
  if (gl !== undefined && typeof (gl as GL | null)?.createVertexArray !== "function") {
    reject("gl", "a WebGL2 context, or one like it", gl);
  }
  return { ...options, gl: gl as GL | undefined };
}
