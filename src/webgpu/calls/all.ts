// `GL` over WebGPU. It has what the core calls, in the ways that the core calls it, and is no whole WebGL2.

import * as C from "../../gl/constants.ts";
import * as E from "../../gl/extended_constants.ts";
import type { GL } from "../../gl/gl.ts";
import type { Backend } from "../backend.ts";
import { bufferCalls } from "./buffers.ts";
import { drawCalls } from "./draws.ts";
import { framebufferCalls } from "./framebuffers.ts";
import { parameterCalls } from "./parameters.ts";
import { programCalls } from "./programs.ts";
import { readbackCalls } from "./readback.ts";
import { stateCalls } from "./state.ts";
import { textureCalls } from "./textures.ts";
import { uniformCalls } from "./uniforms.ts";

/** The calls and constants of a GL that works on a backend. They are to be its prototype. */
export function callsOn(backend: Backend): Partial<GL> {
  return {
    ...C,
    ...E,
    ...stateCalls(backend),
    ...bufferCalls(backend),
    ...drawCalls(backend),
    ...textureCalls(backend),
    ...framebufferCalls(backend),
    ...readbackCalls(backend),
    ...programCalls(backend),
    ...uniformCalls(backend),
    ...parameterCalls(backend),
  };
}

/** The same for a GL whose device is lost. As in WebGL, its calls do nothing and answer `null`. */
export function lostCalls(calls: Partial<GL>): Partial<GL> {
  const idle = Object.entries(calls).map((
    [name, value],
  ) => [name, typeof value === "function" ? () => null : value]);
  return { ...Object.fromEntries(idle), isContextLost: () => true, getError: () => C.NO_ERROR };
}
