// The outputs that stand in for `gl_FragColor` and `gl_FragData`.

import type { Compiler } from "../compiler.ts";
import type { Source } from "../source.ts";
import type { Stage } from "./stage.ts";

/** With this extension on, `gl_FragColor` goes to every attachment. */
export function drawsToAll({ preprocessor }: Source): boolean {
  const last = preprocessor.extensions.findLast(({ name }) => name === "GL_EXT_draw_buffers");
  return last !== undefined && last.behavior !== "disable";
}

export function declareLegacyOutputs(stage: Stage, { maxDrawBuffers }: Compiler): void {
  const { tokens } = stage;
  // NaN is for an index that is not a plain number.
  const indices = tokens.flatMap(({ text }, at) =>
    text === "degl_FragData"
      ? [tokens[at + 3]?.text === "]" ? Number(tokens[at + 2].text) : NaN]
      : []
  );
  const hasColor = tokens.some(({ text }) => text === "degl_FragColor");
  /** The shader writes a plain global, which is then copied to real outputs. */
  const copied = (global: string, count: number, value: (i: number) => string): void => {
    stage.legacyOutputs = count;
    stage.preamble += `${global};layout(location=0) out vec4 degl_outputs[${count}];`;
    for (let i = 0; i < count; i++) stage.after += `degl_outputs[${i}] = ${value(i)};\n`;
  };
  if (!indices.every(Number.isInteger)) {
    // GLSL ES 3.00 takes only a constant index for an output. Any device has four.
    const count = tokens.some(({ text }) => text === "gl_MaxDrawBuffers") ? maxDrawBuffers : 4;
    copied(`vec4 degl_FragData[${count}]`, count, (i) => `degl_FragData[${i}]`);
  } else if (indices.length > 0) {
    stage.legacyOutputs = Math.min(indices.reduce((a, b) => Math.max(a, b)) + 1, maxDrawBuffers);
    stage.preamble += `layout(location=0) out vec4 degl_FragData[${stage.legacyOutputs}];`;
  } else if (hasColor && drawsToAll(stage.source)) {
    copied("vec4 degl_FragColor", maxDrawBuffers, () => "degl_FragColor");
  } else if (hasColor) {
    stage.legacyOutputs = 1;
    stage.preamble += "out vec4 degl_FragColor;";
  }
}
