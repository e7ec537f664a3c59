import { cause, fail, ShaderError } from "../diagnostics/error.ts";
import * as C from "../gl/constants.ts";
import * as E from "../gl/extended_constants.ts";
import type { ExtendedGL } from "../gl/extended_gl.ts";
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

/** All that a program is made from. */
export interface Sources extends Shaders {
  /** The vertex shader's outputs that go to buffers. */
  captured: readonly string[];
}

/** A program that the driver has been given, and may still be working on. */
export interface Link {
  program: GLObject;
  shaders: { stage: Stage; shader: GLObject }[];
}

/** Has the driver compile and link a vertex and a fragment stage, and does not wait for it. */
export function startLink(
  gl: GL,
  stages: readonly Stage[],
  captured: readonly { driverName: string }[],
  locations: readonly { driverName: string; location: number }[] = [],
): Link {
  const program = gl.createProgram();
  if (!program || gl.isContextLost()) fail("context-lost", "the context is lost");
  const shaders = stages.map((stage) => {
    const shader = gl.createShader(stage.source.vertex ? C.VERTEX_SHADER : C.FRAGMENT_SHADER)!;
    gl.shaderSource(shader, sourceOf(stage));
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    return { stage, shader };
  });
  for (const { driverName, location } of locations) {
    gl.bindAttribLocation(program, location, driverName);
  }
  if (captured.length > 0) {
    const names = captured.map(({ driverName }) => driverName);
    (gl as ExtendedGL).transformFeedbackVaryings(program, names, E.SEPARATE_ATTRIBS);
  }
  gl.linkProgram(program);
  return { program, shaders };
}

/** Waits for the driver, and gives the program or throws its errors. */
export function finishLink(gl: GL, { program, shaders }: Link): GLObject {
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
