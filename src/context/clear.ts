import {
  boolean,
  fields,
  finite,
  integer,
  isList,
  optional,
  vector,
} from "../diagnostics/checks.ts";
import * as C from "../gl/constants.ts";
import type { Device } from "../resources/device/device.ts";
import { targetOf } from "../resources/framebuffers/target_choice.ts";
import type { Framebuffer } from "../resources/framebuffers/framebuffer_api.ts";
import * as T from "../state/table.ts";

/** What to clear, and to which values. What is left out is kept. */
export interface ClearOptions {
  /** Red, green, blue and alpha, for every colour attachment. Alpha is 1 if it is left out. */
  color?: ArrayLike<number>;
  /** From 0 to 1. */
  depth?: number;
  /** From 0 to 255. */
  stencil?: number;
  /** Default: the current target. `null` is the screen. */
  framebuffer?: Framebuffer | null;
  /** Leaves alone what the scope's `colorMask`, `depth.mask` and `stencil.mask` protect. */
  masked?: boolean;
}

const KEYS = ["color", "depth", "stencil", "framebuffer", "masked"];
const ALL_OUTPUTS = 0xffff;

function rgba(color: unknown, what: string): number[] {
  const isRgb = isList(color) && color.length === 3;
  return [...Array.from(vector(color, isRgb ? 3 : 4, what)), 1].slice(0, 4);
}

/** `state` is the enclosing scope's, of which only the scissor and the masks count. */
export function clear(device: Device, state: Float64Array, options: unknown): void {
  const given = fields(options, KEYS, "the options");
  const color = optional(given.color, rgba, "color");
  const depth = optional(given.depth, finite, "depth");
  const stencil = given.stencil === undefined
    ? undefined
    : integer(given.stencil, "stencil", 0, 255);
  const target = given.framebuffer === undefined
    ? device.targets.current
    : targetOf(given.framebuffer, device);
  const masks = optional(given.masked, boolean, "masked") ? state : T.DEFAULT_STATE;
  const { gl, cache } = device;

  target.bindToDraw(ALL_OUTPUTS, false);
  cache.applyRow(T.SCISSOR_TEST, state);
  if (state[T.SCISSOR_TEST.at]) cache.applyRow(T.SCISSOR_BOX, state);
  cache.applyRow(T.DISCARD, T.DEFAULT_STATE);
  let mask = 0;
  if (color) {
    cache.applyRow(T.COLOR_MASK, masks);
    cache.applyRow(T.DITHER, T.DEFAULT_STATE);
    if (target.colors.every(({ kind }) => kind === "float")) {
      gl.clearColor(color[0], color[1], color[2], color[3]);
      mask |= C.COLOR_BUFFER_BIT;
    } else {
      // `clear` is undefined for an integer attachment.
      const methods = {
        float: "clearBufferfv",
        int: "clearBufferiv",
        uint: "clearBufferuiv",
      } as const;
      target.colors.forEach(({ kind }, index) => gl[methods[kind]](C.COLOR, index, color));
    }
  }
  if (depth !== undefined) {
    cache.applyRow(T.DEPTH_MASK, masks);
    gl.clearDepth(depth);
    mask |= C.DEPTH_BUFFER_BIT;
  }
  if (stencil !== undefined) {
    cache.applyRow(T.STENCIL_MASK, masks);
    gl.clearStencil(stencil);
    mask |= C.STENCIL_BUFFER_BIT;
  }
  if (mask) gl.clear(mask);
}
