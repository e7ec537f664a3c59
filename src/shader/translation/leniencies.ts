// What a browser takes in GLSL ES 1.00, and not in the later dialects that it is translated to.

import { declarations, hasQualifier } from "../declarations.ts";
import { erase, groupEnd, isWord, split, type Token } from "../tokens.ts";
import { PRECISION, type Stage } from "./stage.ts";

/**
 * Chromium's software renderer loses the context over a local array of medium precision in ES 3.00,
 * though it takes the same in ES 1.00.
 */
function raiseLocalArrays(stage: Stage): void {
  const { tokens } = stage;
  const raised = new Set<Token>();
  let depth = 0;
  tokens.forEach((token, at) => {
    depth += token.text === "{" ? 1 : token.text === "}" ? -1 : 0;
    if (depth === 0 || tokens[at + 2]?.text !== "[" || !isWord(tokens[at + 1])) return;
    if (!/^(float|int|i?vec[234]|mat[234])$/.test(token.text)) return;
    if (PRECISION.test(tokens[at - 1].text)) tokens[at - 1].text = "highp";
    else raised.add(token);
  });
  stage.tokens = tokens.flatMap((token) =>
    raised.has(token) ? [{ ...token, text: "highp" }, token] : token
  );
}

/** A constant's value may be "(a, b)", which is b. */
function dropSequences({ tokens }: Stage): void {
  let inConstant = false;
  tokens.forEach(({ text }, at) => {
    if (text === "const" || text === ";" || text === "{") inConstant = text === "const";
    if (!inConstant || text !== "(" || isWord(tokens[at - 1]) || tokens[at - 1].text === "]") {
      return;
    }
    const end = groupEnd(tokens, at) - 1;
    const last = split(tokens.slice(at + 1, end), ",").at(-1)!;
    erase(tokens.slice(at + 1, end - last.length));
  });
}

/** ES 3.00 counts an attribute against the device's limit even if nothing reads it. */
function dropUnreadAttributes({ tokens }: Stage): void {
  const mentions = new Map<string, number>();
  for (const { text } of tokens) mentions.set(text, 1 + (mentions.get(text) ?? 0));
  for (const declaration of declarations(tokens)) {
    const isRead = declaration.declarators.some(({ name }) => mentions.get(name.text)! > 1);
    if (hasQualifier(declaration, "in") && !isRead) erase(declaration.tokens);
  }
}

export function keepLeniencies(stage: Stage): void {
  dropSequences(stage);
  if (!stage.forES) return;
  if (stage.source.vertex) dropUnreadAttributes(stage);
  raiseLocalArrays(stage);
}
