// Rewrites a shader of any dialect into the one that a driver takes, line for line.

import { MAX_SHADER_LENGTH } from "../diagnostics/bounds.ts";
import { withinLimit } from "../diagnostics/checks.ts";
import { type Declaration, declarations, hasQualifier } from "./declarations.ts";
import { avoidReservedWords, BUILT_IN_EXTENSION, modernize } from "./renames.ts";
import { directives, erase, isWord, print, type Token, tokenize } from "./tokens.ts";

/** One stage, ready for the driver. */
export interface Stage {
  /** What goes before line 1. */
  header: string;
  tokens: Token[];
  declarations: Declaration[];
}

/** "300 es", "330 core" or "410 core", from the driver's SHADING_LANGUAGE_VERSION. */
export function dialectOf(languageVersion: string): string {
  if (/\bES\b/.test(languageVersion)) return "300 es";
  return parseFloat(languageVersion) < 4.1 ? "330 core" : "410 core";
}

/** Desktop GLSL needs no precisions, and GLSL ES has no default for most of these. */
const PRECISIONS = [
  "float int sampler2DShadow samplerCubeShadow sampler2DArrayShadow".split(" "),
  ["2D", "3D", "Cube", "2DArray"].flatMap((shape) =>
    ["", "i", "u"].map((kind) => `${kind}sampler${shape}`)
  ),
].flat().map((type) => `precision highp ${type};`).join("");

function legacyOutputs(tokens: readonly Token[]): string {
  let color = false;
  let count = 0;
  tokens.forEach(({ text }, at) => {
    color ||= text === "degl_FragColor";
    if (text !== "degl_FragData") return;
    // An index that is not a plain number may be any of the four that every device has.
    const index = tokens[at + 3]?.text === "]" ? Number(tokens[at + 2].text) : NaN;
    count = Math.max(count, Number.isInteger(index) ? index + 1 : 4);
  });
  if (count > 0) return `layout(location=0) out highp vec4 degl_FragData[${count}];`;
  return color ? "out highp vec4 degl_FragColor;" : "";
}

/** GLSL ES 3.00 alone demands constant initializers for globals, so the others move into `main`. */
function deferInitializers({ tokens, declarations }: Stage): void {
  const code = tokens.filter((token) => !token.directive);
  const entries = code.filter((token, at) =>
    token.text === "{" &&
    code.slice(Math.max(0, at - 4), at).some((before) => before.text === "main")
  );
  if (entries.length === 0) return;
  const main = tokens.indexOf(entries[0]);
  let calls = "";
  for (const declaration of declarations) {
    if (hasQualifier(declaration, "const") || hasQualifier(declaration, "uniform")) continue;
    for (const { name, size, initializer, end } of declaration.declarators) {
      if (size || name.conditions > 0 || !initializer.some(isWord)) continue;
      if (declaration.body || tokens.indexOf(end) > main) continue;
      // It becomes a function where it stands, which keeps its line and the names it can see.
      const call = `degl_init${calls.length}()`;
      const type = declaration.head.map((token) => token.text).join(" ");
      initializer[0].text = `; void ${call} { ${name.text} =`;
      end.text = end.text === ";" ? "; }" : `; } ${type} `;
      calls += `${call};`;
    }
  }
  for (const brace of entries) brace.text += calls;
}

export function translateStage(source: string, vertex: boolean, dialect: string): Stage {
  withinLimit(source.length, "the shader's length", 0, MAX_SHADER_LENGTH, "degl's own");
  const es = dialect.endsWith("es");
  const tokens = tokenize(source);
  const [version] = directives(tokens, "version");
  const [number = "100", profile = ""] = version?.words.map((token) => token.text) ?? [];
  const legacy = Number(number) < 130;
  // A version that is no number stays, for the driver to refuse on its line.
  if (version && /^\d{3}$/.test(number)) erase(version.whole);
  const keep = !es && profile !== "es" && (Number(number) > 410 || profile === "compatibility");
  let header = `#version ${keep ? `${number} ${profile}` : dialect}\n`;

  // Extensions must come before the header's own declarations.
  for (const { words, whole } of directives(tokens, "extension")) {
    if (!BUILT_IN_EXTENSION.test(words[0]?.text)) {
      const line = print(words);
      header += `#extension${whole[0].conditions ? line.replace("require", "enable") : line}\n`;
    }
    erase(whole);
  }
  // Errors are reported by the line in the text, whatever it calls itself.
  for (const { whole } of directives(tokens, "line")) erase(whole);

  avoidReservedWords(tokens, legacy);
  modernize(tokens, vertex, legacy);
  header += `#define degl_HAS 1\n${es ? PRECISIONS : ""}${vertex ? "" : legacyOutputs(tokens)}\n`;
  const stage = { header, tokens, declarations: declarations(tokens) };
  deferInitializers(stage);
  return stage;
}

export function sourceOf({ header, tokens }: Stage): string {
  return `${header}#line 1\n${print(tokens)}\n`;
}
