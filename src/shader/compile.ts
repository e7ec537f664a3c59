import { cause, fail, ShaderError } from "../diagnostics/error.ts";
import * as C from "../gl/constants.ts";
import type { GL, GLObject } from "../gl/gl.ts";
import { userName } from "./renames.ts";
import { LINE_END } from "./tokens.ts";

/** A vertex and a fragment shader. */
export interface Shaders {
  /** The vertex shader's source. */
  vert: string;
  /** The fragment shader's source. */
  frag: string;
}

/** Mesa writes "0:12(5): error", ANGLE and Apple "ERROR: 0:12:", NVIDIA "0(12) : error". */
const POSITION = /^(?:ERROR: )?\d+[:(](\d+)(?:\(\d+\)|\))? ?: ?(?:(?:preprocessor )?error:? ?)?/;

function compileError(stage: "vert" | "frag", source: string, rawLog: string): ShaderError {
  const log = userName(rawLog).replaceAll("\0", "").trim();
  const lines = source.split(LINE_END);
  let first: number | undefined;
  const entries = log.split("\n").filter((entry) => entry && !/\bwarning:/i.test(entry));
  const report = entries.slice(0, 8).map((entry) => {
    const match = POSITION.exec(entry);
    if (!match) return entry;
    const line = Math.max(1, Math.min(Number(match[1]), lines.length));
    first ??= line;
    const quoted = lines[line - 1].trim().slice(0, 200);
    return `line ${line}: ${entry.slice(match[0].length)}\n  ${line} | ${quoted}`;
  });
  const name = stage === "vert" ? "vertex" : "fragment";
  const message = `the ${name} shader (${stage}) does not compile\n${report.join("\n")}`;
  return new ShaderError(message, stage, log, first);
}

/** Compiles and links `translated`. An error quotes `written`, which has the same line numbers. */
export function buildProgram(
  gl: GL,
  translated: Shaders,
  written: Shaders,
  locations: readonly { name: string; location: number }[] = [],
): GLObject {
  const program = gl.createProgram();
  if (!program || gl.isContextLost()) fail("context-lost", "the context is lost");
  const shaders = (["vert", "frag"] as const).map((stage) => {
    const shader = gl.createShader(stage === "vert" ? C.VERTEX_SHADER : C.FRAGMENT_SHADER)!;
    gl.shaderSource(shader, translated[stage]);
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
      throw cause(compileError(stage, written[stage], gl.getShaderInfoLog(shader) ?? ""));
    }
    throw cause(new ShaderError(`the shaders do not link\n${log}`, "link", log));
  } finally {
    for (const { shader } of shaders) gl.deleteShader(shader);
  }
}
