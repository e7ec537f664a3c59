/// <reference lib="dom" />

// Lets code that was written for WebGL 1 find its extensions on a WebGL2 context.

import type { Fields } from "../diagnostics/checks.ts";
import { spelling, WEBGL1_EXTENSIONS } from "../regl/extensions.ts";

/** The suffix of an extension's members, and their names in WebGL2. */
const MEMBERS: Record<string, [suffix: string, names: RegExp]> = {
  ANGLE_instanced_arrays: [
    "ANGLE",
    /^draw(Arrays|Elements)Instanced$|^vertexAttribDivisor$|_DIVISOR$/,
  ],
  EXT_blend_minmax: ["EXT", /^(MIN|MAX)$/],
  EXT_sRGB: ["EXT", /^SRGB|_COLOR_ENCODING$/],
  OES_standard_derivatives: ["OES", /_DERIVATIVE_HINT$/],
  OES_texture_half_float: ["OES", /^HALF_FLOAT$/],
  OES_vertex_array_object: ["OES", /VertexArray$|^VERTEX_ARRAY_BINDING$/],
  WEBGL_depth_texture: ["WEBGL", /^UNSIGNED_INT_24_8$/],
  WEBGL_draw_buffers: [
    "WEBGL",
    /^drawBuffers$|^(COLOR_ATTACHMENT|DRAW_BUFFER)\d+$|^MAX_(COLOR_ATTACHMENTS|DRAW_BUFFERS)$/,
  ],
};

const answering = new WeakSet<object>();

function standIn(gl: WebGL2RenderingContext, name: string): object {
  const extension: Fields = {};
  const [suffix, names] = MEMBERS[name] ?? [];
  for (const key in gl) {
    if (!names?.test(key)) continue;
    const member = Reflect.get(gl, key);
    if (typeof member === "function") extension[key + suffix] = member.bind(gl);
    else extension[`${key}_${suffix}`] = member;
  }
  return extension;
}

/** Has `getExtension` answer to the names of WebGL 1's extensions too. */
export function answerAsWebGL1(gl: WebGL2RenderingContext): WebGL2RenderingContext {
  if (answering.has(gl)) return gl;
  answering.add(gl);
  const getExtension: (name: string) => unknown = gl.getExtension.bind(gl);
  const getSupported = gl.getSupportedExtensions.bind(gl);
  const standIns = new Map<string, object>();
  const names = Object.keys(WEBGL1_EXTENSIONS);
  return Object.assign(gl, {
    getExtension(name: string): unknown {
      const old = spelling(String(name), names);
      if (!old) return getExtension(name);
      if (WEBGL1_EXTENSIONS[old]) return getExtension(name) ?? getExtension(WEBGL1_EXTENSIONS[old]);
      // In WebGL 1, floats can be drawn to as soon as they can be stored.
      if (old.endsWith("_float")) getExtension("EXT_color_buffer_float");
      if (!standIns.has(old)) standIns.set(old, standIn(gl, old));
      return standIns.get(old);
    },
    getSupportedExtensions(): string[] | null {
      const own = getSupported();
      return own &&
        [
          ...new Set([
            ...own,
            ...names.filter((name) =>
              !WEBGL1_EXTENSIONS[name] || own.includes(WEBGL1_EXTENSIONS[name])
            ),
          ]),
        ];
    },
  });
}

/** Makes later calls of `getContext("webgl")` give WebGL2. Returns the function that undoes that. */
export function upgradeWebGL1(): () => void {
  const undo = [globalThis.HTMLCanvasElement, globalThis.OffscreenCanvas].filter(Boolean).map(
    ({ prototype }) => {
      const original = prototype.getContext as (
        this: unknown,
        kind: string,
        attributes?: unknown,
      ) => unknown;
      function getContext(this: unknown, kind: string, attributes?: unknown): unknown {
        // A canvas that has a WebGL 1 context already refuses WebGL2, and keeps what it has.
        const gl = /^(experimental-)?webgl$/.test(kind) &&
          original.call(this, "webgl2", attributes);
        return gl
          ? answerAsWebGL1(gl as WebGL2RenderingContext)
          : original.call(this, kind, attributes);
      }
      Object.assign(prototype, { getContext });
      return () => Object.assign(prototype, { getContext: original });
    },
  );
  if (typeof WebGLRenderingContext !== "undefined") {
    Object.defineProperty(WebGLRenderingContext, Symbol.hasInstance, {
      configurable: true,
      value: (value: object) =>
        answering.has(value) ||
        Object.prototype.isPrototypeOf.call(WebGLRenderingContext.prototype, value),
    });
  }
  return () => undo.forEach((step) => step());
}
