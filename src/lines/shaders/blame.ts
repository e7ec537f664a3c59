// Makes a compiler's error speak of what the user wrote, and not of the whole shader around it.

import { ShaderError } from "../../core.ts";
import { cause } from "../../diagnostics/error.ts";
import { LINE_END } from "../../internals.ts";
import type { Section } from "../style/shape.ts";

export function joinSections(sections: readonly Section[]): string {
  return sections.flatMap(({ text, compiled = text }) => compiled.split(LINE_END)).join("\n");
}

/** Restates an error of the whole vertex shader as one of the hook that caused it. */
export function blameHook(error: ShaderError, sections: readonly Section[]): ShaderError {
  if (error.line === undefined) return error;
  let blamed: { hook: string; lines: string[]; line: number } | undefined;
  let first = 1;
  for (const { text, hook, compiled = text } of sections) {
    if (first > error.line) break;
    // Our own code compiles, so an error in it comes from how the hook before it ends.
    const lines = text.trimEnd().split(LINE_END);
    if (hook) blamed = { hook, lines, line: Math.min(error.line - first + 1, lines.length) };
    first += compiled.split(LINE_END).length;
  }
  if (!blamed) return error;
  const { hook, lines, line } = blamed;
  const reason = /^line \d+: (.*)/m.exec(error.message)?.[1];
  const quote = `  ${line} | ${lines[line - 1].trim()}`;
  const message = `${hook} does not compile\nline ${line}: ${reason}\n${quote}`;
  return cause(new ShaderError(message, "vert", error.log, line));
}
