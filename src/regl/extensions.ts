// WebGL 1's extensions, by which regl's programs ask for features.

import type { Degl } from "../core.ts";
import { type Fields, reject, text } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";

/** Each with the extension of WebGL2 that has the same, or "" if WebGL2 has it built in. */
export const WEBGL1_EXTENSIONS: Readonly<Record<string, string>> = {
  ANGLE_instanced_arrays: "",
  EXT_blend_minmax: "",
  EXT_disjoint_timer_query: "EXT_disjoint_timer_query_webgl2",
  EXT_frag_depth: "",
  EXT_shader_texture_lod: "",
  EXT_sRGB: "",
  OES_element_index_uint: "",
  OES_fbo_render_mipmap: "",
  OES_standard_derivatives: "",
  OES_texture_float: "",
  OES_texture_half_float: "",
  OES_texture_half_float_linear: "",
  OES_vertex_array_object: "",
  WEBGL_color_buffer_float: "EXT_color_buffer_float",
  WEBGL_compressed_texture_etc1: "WEBGL_compressed_texture_etc",
  WEBGL_depth_texture: "",
  WEBGL_draw_buffers: "",
};

/** A browser may have these, but degl has no formats for them. */
const WITHOUT_FORMATS = /_(atc|pvrtc)$/i;

/** Finds a name in a list, whatever its case. */
export function spelling(name: string, names: readonly string[]): string | undefined {
  return names.find((other) => other.toLowerCase() === name.toLowerCase());
}

function turnOn(degl: Degl, name: string): boolean {
  const old = spelling(name, Object.keys(WEBGL1_EXTENSIONS));
  if (old) return !WEBGL1_EXTENSIONS[old] || degl.hasExtension(WEBGL1_EXTENSIONS[old]);
  const own = spelling(name, degl.gl.getSupportedExtensions() ?? []);
  return own !== undefined && !WITHOUT_FORMATS.test(own) && degl.hasExtension(own);
}

function namesIn(given: unknown, what: string): string[] {
  const list = typeof given === "string" ? given.split(/[\s,]+/).filter(Boolean) : given ?? [];
  return Array.isArray(list)
    ? Array.from(list, (name) => text(name, `each of ${what}`))
    : reject(what, "a name or a list of names", given);
}

/** The names, in lower case, of the extensions that the options ask for and the device has. */
export function loadExtensions(
  degl: Degl,
  { extensions, optionalExtensions }: Fields,
): Set<string> {
  const required = namesIn(extensions, "extensions");
  for (const name of required) {
    if (!turnOn(degl, name)) fail("unsupported", `this device lacks the extension "${name}"`);
  }
  const optional = namesIn(optionalExtensions, "optionalExtensions").filter((name) =>
    turnOn(degl, name)
  );
  return new Set([...required, ...optional].map((name) => name.toLowerCase()));
}
