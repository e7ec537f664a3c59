// Reads a user's shader, and reports its errors on the user's own lines.

import { MAX_SHADER_LENGTH } from "../diagnostics/bounds.ts";
import { withinLimit } from "../diagnostics/checks.ts";
import { cause, ShaderError } from "../diagnostics/error.ts";
import type { Compiler } from "./compiler.ts";
import { Preprocessor } from "./preprocessor/preprocessor.ts";
import { LINE_END, SourceError, type Token } from "./tokens.ts";
import { userName } from "./translation/user_names.ts";

/** A shader as it was written, and after preprocessing. */
export interface Source {
  vertex: boolean;
  text: string;
  tokens: Token[];
  /** It holds the version, the extensions and the macros. */
  preprocessor: Preprocessor;
}

/** Mesa writes "0:12(5): error", ANGLE and Apple "ERROR: 0:12:", NVIDIA "0(12) : error". */
const POSITION = /^(?:ERROR: )?\d+[:(](\d+)(?:\(\d+\)|\))? ?: ?(?:(?:preprocessor )?error:? ?)?/;

/** The error for a compiler's log. */
export function compileError(
  { vertex, text, preprocessor }: Omit<Source, "tokens">,
  rawLog: string,
): ShaderError {
  const log = userName(rawLog).replaceAll("\0", "").trim();
  const lines = text.split(LINE_END);
  const quote = (line: number): string => `\n  ${line} | ${lines[line - 1].trim().slice(0, 200)}`;
  let first: number | undefined;
  const entries = log.split("\n").filter((entry) => entry && !/\bwarning:/i.test(entry));
  const report = entries.slice(0, 8).map((entry) => {
    const match = POSITION.exec(entry);
    if (!match) return entry;
    const line = Math.max(1, Math.min(Number(match[1]), lines.length));
    const macros = first === undefined ? preprocessor.macros.usedOn.get(line) ?? [] : [];
    first ??= line;
    const used = macros.map((macro) =>
      `\n  which uses the macro ${macro.name}:${quote(macro.line)}`
    );
    return `line ${line}: ${entry.slice(match[0].length)}${quote(line)}${used.join("")}`;
  });
  const [name, stage] = vertex ? ["vertex", "vert"] as const : ["fragment", "frag"] as const;
  const message = `the ${name} shader (${stage}) does not compile\n${report.join("\n")}`;
  return cause(new ShaderError(message, stage, log, first));
}

/** In UTF-16, every other byte of plain text is 0. */
function isUtf16(text: string): boolean {
  const start = text.slice(0, 200);
  return start.length >= 4 && start.split("\0").length > start.length / 3;
}

export function readSource(text: string, vertex: boolean, compiler: Compiler): Source {
  withinLimit(text.length, "the shader's length", 0, MAX_SHADER_LENGTH, "degl's own");
  const preprocessor = new Preprocessor((name) => compiler.hasExtension(name, vertex));
  const refuse = (log: string): never => {
    throw compileError({ vertex, text, preprocessor }, log);
  };
  if (isUtf16(text)) refuse("it is UTF-16 that was read as UTF-8; save the file as UTF-8");
  let tokens: Token[];
  try {
    tokens = preprocessor.run(text);
  } catch (error) {
    if (error instanceof SourceError) refuse(`0:${error.line}: ${error.reason}`);
    throw error;
  }
  if (tokens.length === 0) {
    refuse(
      text.trim()
        ? "it is empty, but for comments and what the preprocessor takes out"
        : "it is empty",
    );
  }
  return { vertex, text, tokens, preprocessor };
}
