import * as C from "../gl/constants.ts";
import type { GL } from "../gl/gl.ts";

/** What translating a shader needs to know of the driver's compiler. */
export interface Compiler {
  /** "300 es", "330 core" or "410 core". */
  readonly dialect: string;
  readonly maxDrawBuffers: number;
  /** Whether a stage can use an extension of GLSL. One that a browser has is turned on. */
  hasExtension(name: string, vertex: boolean): boolean;
}

/** From the driver's SHADING_LANGUAGE_VERSION. */
export function dialectOf(languageVersion: string): string {
  if (/\bES\b/.test(languageVersion)) return "300 es";
  return parseFloat(languageVersion) < 4.1 ? "330 core" : "410 core";
}

/** A shader that compiles just if the driver defines a macro. */
export function probeFor(dialect: string, macro: string): string {
  return `#version ${dialect}\n#ifndef ${macro}\n#error\n#endif\nvoid main() {}\n`;
}

/** An extension's name without "GL_" and its vendor, which WebGL often changes to its own. */
const feature = (name: string): string => name.replace(/^(GL_)?[A-Z\d]+_/, "");

/** Asks about each extension only once. */
export function remembered(probe: Compiler["hasExtension"]): Compiler["hasExtension"] {
  const known = new Map<string, boolean>();
  return (name, vertex) => {
    const key = `${name} ${vertex}`;
    if (!known.has(key)) known.set(key, probe(name, vertex));
    return known.get(key)!;
  };
}

export function compilerOf(gl: GL): Compiler {
  const dialect = dialectOf(String(gl.getParameter(C.SHADING_LANGUAGE_VERSION) ?? "ES"));
  const probe = (name: string, vertex: boolean): boolean => {
    const offered = (gl.getSupportedExtensions() ?? []).filter((other) =>
      feature(other) === feature(name)
    );
    if (offered.length === 0) return false;
    for (const other of offered) gl.getExtension(other);
    const shader = gl.createShader(vertex ? C.VERTEX_SHADER : C.FRAGMENT_SHADER)!;
    gl.shaderSource(shader, probeFor(dialect, name));
    gl.compileShader(shader);
    const compiles = Boolean(gl.getShaderParameter(shader, C.COMPILE_STATUS));
    gl.deleteShader(shader);
    return compiles;
  };
  return {
    dialect,
    maxDrawBuffers: gl.getParameter(C.MAX_DRAW_BUFFERS) as number | null ?? 4,
    hasExtension: remembered(probe),
  };
}
