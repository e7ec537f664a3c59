// Turns uniforms into plain globals: for their initial values, and for merged batches.

import { MAX_SHADER_LENGTH } from "../../diagnostics/bounds.ts";
import { withinLimit } from "../../diagnostics/checks.ts";
import { type Declaration, type Declarator, hasQualifier, splitOff } from "../declarations.ts";
import { erase } from "../tokens.ts";
import { reread, writeSize } from "./initializers.ts";
import type { Stage } from "./stage.ts";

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

/** A declarator's initial value, with the given constants written out. */
function valueOf(
  { type }: Declaration,
  { size, initializer }: Declarator,
  constants?: ReadonlyMap<string, string>,
): string {
  let value = "";
  for (let at = 1; at < initializer.length; at++) {
    const { text } = initializer[at];
    value += ` ${(initializer[at - 1].text !== "." && constants?.get(text)) || text}`;
    withinLimit(
      value.length,
      "the length of a uniform's initial value",
      0,
      MAX_SHADER_LENGTH,
      "degl's own",
    );
  }
  // Desktop GLSL turns an int into a float unasked.
  return `${!size && /^(float|vec\d)$/.test(type) ? type : ""}(${value})`;
}

/** A uniform's initial value in a stage, in words that mean the same in the other one. */
function portableValue(stage: Stage, name: string): string | undefined {
  const constants = new Map<string, string>();
  for (const declaration of stage.declarations) {
    for (const declarator of declaration.declarators) {
      const isWanted = declarator.name.text === name && declarator.initializer.length > 0;
      if (isWanted && hasQualifier(declaration, "uniform")) {
        return valueOf(declaration, declarator, constants);
      }
      if (!hasQualifier(declaration, "const")) continue;
      constants.set(declarator.name.text, valueOf(declaration, declarator, constants));
    }
  }
}

/**
 * Settles the initial values of uniforms. Those named in `defaulted` become plain globals with that
 * value. Returns the names of all that have one.
 */
export function settleDefaults(stages: readonly Stage[], defaulted: readonly string[]): string[] {
  const names = stages.flatMap(uniformsOf).flatMap(([, { name, initializer }]) =>
    initializer.length > 0 ? [name.text] : []
  );
  if (names.length === 0) return [];
  const values = new Map<Declarator, string | undefined>();
  stages.forEach((stage, i) => {
    for (const [declaration, declarator] of uniformsOf(stage)) {
      const { name, initializer } = declarator;
      if (!defaulted.includes(name.text)) continue;
      values.set(
        declarator,
        initializer.length > 0
          ? valueOf(declaration, declarator)
          : portableValue(stages[1 - i], name.text),
      );
    }
  });
  for (const stage of stages) {
    const uniforms = uniformsOf(stage);
    demoteUniforms(stage, new Set(defaulted));
    for (const [, declarator] of uniforms) {
      const { initializer, last } = declarator;
      if (initializer.length > 0) writeSize(declarator);
      erase(initializer);
      if (values.has(declarator)) last.text += ` = ${values.get(declarator)}`;
    }
    reread(stage);
  }
  return [...new Set(names)];
}
