// Rewrites a preprocessed shader of any dialect into the one that a driver takes, line for line.

import type { Compiler } from "../compiler.ts";
import { declarations } from "../declarations.ts";
import { isBuiltIn } from "../preprocessor/predefined.ts";
import { extensionLine } from "../preprocessor/preprocessor.ts";
import type { Source } from "../source.ts";
import { erase, type Token } from "../tokens.ts";
import { supplyBuiltIns } from "./built_ins.ts";
import { deferInitializers } from "./initializers.ts";
import { flattenBlocks } from "./interface_blocks.ts";
import { declareLegacyOutputs } from "./legacy_outputs.ts";
import { keepLeniencies } from "./leniencies.ts";
import { freeOverloads } from "./overloads.ts";
import { avoidReservedWords, modernize } from "./renames.ts";
import { indexSamplersByConstants } from "./sampler_arrays.ts";
import { PRECISION, type Stage } from "./stage.ts";

/** Erases the statement that starts at a token. */
function eraseStatement(tokens: readonly Token[], from: number): void {
  let end = from;
  while (end < tokens.length && tokens[end].text !== ";") end++;
  erase(tokens.slice(from, end + 1));
}

/** Precisions mean nothing on desktop, where some drivers refuse them for samplers. */
function dropPrecisions(tokens: readonly Token[]): void {
  tokens.forEach((token, at) => {
    if (token.text === "precision") eraseStatement(tokens, at);
    else if (PRECISION.test(token.text)) {
      erase([token]);
    }
  });
}

/** ES 1.00 repeats `invariant` on a fragment shader's inputs, and ES 3.00 forbids that. */
function dropInvariance({ tokens, forES, source }: Stage): void {
  // Desktop drivers want both stages to agree, so there it is left only on the position.
  if (source.vertex && forES) return;
  tokens.forEach((token, at) => {
    if (token.text !== "invariant" || tokens[at + 1]?.text === "gl_Position") return;
    if (/^[,;]$/.test(tokens[at + 2]?.text)) eraseStatement(tokens, at);
    else erase([token]);
  });
}

function directivesOf(
  { preprocessor, vertex }: Source,
  compiler: Compiler,
  forES: boolean,
): string {
  const { version: { number, profile, es }, extensions, pragmas } = preprocessor;
  // What asks for more than we would give is left to the driver.
  const keeps = !forES && !es && (number > 410 || profile === "compatibility");
  const needed = extensions.filter(({ name }) => !isBuiltIn(name));
  for (const { name } of needed) compiler.hasExtension(name, vertex);
  const lines = needed.map((extension) => `${extensionLine(extension)}\n`);
  for (const pragma of pragmas) {
    if (!pragma.startsWith("STDGL") || (vertex && forES)) lines.push(`#pragma ${pragma}\n`);
  }
  return `#version ${keeps ? `${number} ${profile}` : compiler.dialect}\n${lines.join("")}`;
}

export function translateStage(source: Source, compiler: Compiler): Stage {
  const forES = compiler.dialect.endsWith("es");
  const stage: Stage = {
    source,
    forES,
    directives: directivesOf(source, compiler, forES),
    preamble: "",
    tokens: source.tokens.map((token) => ({ ...token })),
    declarations: [],
    trailer: "",
    before: "",
    after: "",
    legacyOutputs: 0,
  };
  freeOverloads(stage);
  avoidReservedWords(stage);
  modernize(stage);
  dropInvariance(stage);
  if (source.preprocessor.version.number === 100) keepLeniencies(stage);
  if (forES) flattenBlocks(stage);
  else {
    dropPrecisions(stage.tokens);
    supplyBuiltIns(stage, compiler);
  }
  stage.tokens = stage.tokens.filter(({ text }) => text);
  if (compiler.dialect !== "410 core") indexSamplersByConstants(stage);
  stage.declarations = declarations(stage.tokens);
  deferInitializers(stage);
  if (!source.vertex) declareLegacyOutputs(stage, compiler);
  return stage;
}
