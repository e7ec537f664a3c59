// GLSL ES 3.00 allows only a constant as a global's initial value.

import { declarations, type Declarator, hasQualifier, splitOff } from "../declarations.ts";
import { tokensOn } from "../preprocessor/lexer.ts";
import { groupEnd, isWord, split } from "../tokens.ts";
import type { Stage } from "./stage.ts";

/** An array that takes its size from its initial value gets that size in writing. */
export function writeSize({ size, sizeStart, initializer }: Declarator): void {
  if (size?.length !== 0) return;
  const open = initializer.findIndex(({ text }) => text === "(");
  const values = split(initializer.slice(open + 1, groupEnd(initializer, open) - 1), ",");
  sizeStart!.text = `[${values.length}`;
}

/** Reads a stage's tokens again after some were given several words. */
export function reread(stage: Stage): void {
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
