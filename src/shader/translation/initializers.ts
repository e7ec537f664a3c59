// Initial values that GLSL ES 3.00 does not allow: those of uniforms, and those that are no constants.

import {
  type Declaration,
  declarations,
  type Declarator,
  hasQualifier,
  splitOff,
} from "../declarations.ts";
import { tokensOn } from "../preprocessor/lexer.ts";
import { erase, groupEnd, isWord, split, textOf } from "../tokens.ts";
import type { Stage } from "./stage.ts";

/** An array that takes its size from its initial value gets that size in writing. */
function writeSize({ size, sizeStart, initializer }: Declarator): void {
  if (size?.length !== 0) return;
  const open = initializer.findIndex(({ text }) => text === "(");
  const values = split(initializer.slice(open + 1, groupEnd(initializer, open) - 1), ",");
  sizeStart!.text = `[${values.length}`;
}

/** Reads a stage's tokens again after some were given several words. */
function reread(stage: Stage): void {
  stage.tokens = stage.tokens.flatMap((token) =>
    /^\w+$|^\W{1,3}$|^[\d.][\w.+-]*$/.test(token.text) && !token.text.includes(" ")
      ? token
      : tokensOn(token.line, token.text)
  );
  stage.declarations = declarations(stage.tokens);
}

/** Moves the initial values of globals that may be no constants to the start of `main`. */
export function deferInitializers(stage: Stage): void {
  let count = 0;
  for (const declaration of stage.declarations) {
    if (hasQualifier(declaration, "const") || hasQualifier(declaration, "uniform")) continue;
    for (const declarator of declaration.declarators) {
      const { name, initializer, end } = declarator;
      if (!initializer.some(isWord)) continue;
      // It becomes a function where it stands, which keeps its line and the names that it can see.
      const call = `degl_init${count++}()`;
      writeSize(declarator);
      initializer[0].text = `; void ${call} { ${name.text} =`;
      end.text = end.text === ";" ? "; }" : `; } ${splitOff(declaration)}`;
      stage.before += `${call};\n`;
    }
  }
  if (count > 0) reread(stage);
}

function uniformsOf({ declarations }: Stage): [Declaration, Declarator][] {
  return declarations.filter((each) => hasQualifier(each, "uniform")).flatMap((declaration) =>
    declaration.declarators.map((
      declarator,
    ): [Declaration, Declarator] => [declaration, declarator])
  );
}

/** Takes `uniform` off the declarators that have the given names. Returns the names that it found. */
export function demoteUniforms({ declarations }: Stage, names: ReadonlySet<string>): string[] {
  return declarations.filter((each) => hasQualifier(each, "uniform")).flatMap((declaration) => {
    const { declarators, layout, qualifiers, body } = declaration;
    const isBlock = body && !hasQualifier(declaration, "struct");
    const found = declarators.map(({ name }) => name.text).filter((name) => names.has(name));
    if (isBlock || found.length === 0) return [];
    const type = splitOff(declaration).replace("uniform", "");
    declarators.forEach(({ name }, i) => {
      const stays = !names.has(name.text);
      if (i > 0) declarators[i - 1].end.text = `; ${stays ? "uniform" : ""} ${type}`;
      else if (!stays) erase([...layout, ...qualifiers.filter(({ text }) => text === "uniform")]);
    });
    return found;
  });
}

/**
 * Settles the initial values of uniforms. Those named in `defaulted` become plain globals with that
 * value. Returns the names of all that have one.
 */
export function settleDefaults(stages: readonly Stage[], defaulted: readonly string[]): string[] {
  const values = new Map<string, string>();
  for (const [{ type }, { name, size, initializer }] of stages.flatMap(uniformsOf)) {
    if (initializer.length === 0) continue;
    // Desktop GLSL turns an int into a float unasked.
    const value = textOf(initializer.slice(1));
    values.set(name.text, !size && /^(float|vec\d)$/.test(type) ? `${type}(${value})` : value);
  }
  if (values.size === 0) return [];
  for (const stage of stages) {
    const uniforms = uniformsOf(stage);
    demoteUniforms(stage, new Set(defaulted));
    for (const [, declarator] of uniforms) {
      const { name, initializer, last } = declarator;
      if (initializer.length > 0) writeSize(declarator);
      erase(initializer);
      if (defaulted.includes(name.text)) last.text += ` = ${values.get(name.text)}`;
    }
    reread(stage);
  }
  return [...values.keys()];
}
