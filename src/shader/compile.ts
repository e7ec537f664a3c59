import { cause, fail, ShaderError } from "../diagnostics/error.ts";
import * as C from "../gl/constants.ts";
import type { GL, GLObject } from "../gl/gl.ts";
import { compileError } from "./source.ts";
import { userName } from "./translation/user_names.ts";
import { sourceOf, type Stage } from "./translation/stage.ts";

/** A vertex and a fragment shader. */
export interface Shaders {
  /** The vertex shader's source. */
  vert: string;
  /** The fragment shader's source. */
  frag: string;
}

/** Compiles and links a vertex and a fragment stage. */
export function buildProgram(
  gl: GL,
  stages: readonly Stage[],
  locations: readonly { name: string; location: number }[] = [],
): GLObject {
  const program = gl.createProgram();
  if (!program || gl.isContextLost()) fail("context-lost", "the context is lost");
  const shaders = stages.map((stage) => {
    const shader = gl.createShader(stage.source.vertex ? C.VERTEX_SHADER : C.FRAGMENT_SHADER)!;
    gl.shaderSource(shader, sourceOf(stage));
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    return { stage, shader };
  });
  for (const { name, location } of locations) gl.bindAttribLocation(program, location, name);
  gl.linkProgram(program);
  try {
    // Each status query waits for the driver, so the shaders are asked only after a failure.
    if (gl.getProgramParameter(program, C.LINK_STATUS)) return program;
    const log = userName(gl.getProgramInfoLog(program) ?? "").trim();
    gl.deleteProgram(program);
    if (gl.isContextLost()) fail("context-lost", "the context is lost");
    for (const { stage, shader } of shaders) {
      if (gl.getShaderParameter(shader, C.COMPILE_STATUS)) continue;
      throw compileError(stage.source, gl.getShaderInfoLog(shader) ?? "");
    }
    throw cause(new ShaderError(`the shaders do not link\n${log}`, "link", log));
  } finally {
    for (const { shader } of shaders) gl.deleteShader(shader);
  }
}
