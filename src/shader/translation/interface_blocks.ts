// GLSL ES 3.00 has no `in` and `out` blocks. Each becomes a plain global, and a varying for each
// member that is copied to or from it, so no use of the block has to be touched.

import { type Declaration, declarations, hasQualifier } from "../declarations.ts";
import { tokensOn } from "../preprocessor/lexer.ts";
import { erase, textOf, type Token } from "../tokens.ts";
import { PREFIX } from "./user_names.ts";
import type { Stage } from "./stage.ts";

const INTERPOLATION = /^(flat|smooth|noperspective|centroid)$/;

/** The code that takes a block's place. */
function flatten(stage: Stage, block: Declaration): string {
  const { vertex } = stage.source;
  const instance = block.declarators[0]?.name.text;
  let [varyings, members] = ["", ""];
  for (const member of declarations(block.body!)) {
    const interpolation = [...block.qualifiers, ...member.qualifiers].filter(({ text }) =>
      INTERPOLATION.test(text)
    );
    for (const { name, size } of member.declarators) {
      const brackets = size ? `[${textOf(size)}]` : "";
      members += `${member.type} ${name.text}${brackets};`;
      if (!vertex && !stage.tokens.some((token) => token !== name && token.text === name.text)) {
        continue;
      }
      // The stages match blocks by the block's name. WebGL refuses two underscores in a row.
      const varying = `${PREFIX}${block.type}_${name.text}`.replace(/__+/g, "_");
      const global = instance ? `${instance}.${name.text}` : name.text;
      varyings += `${textOf(interpolation)} ${
        vertex ? "out" : "in"
      } ${member.type} ${varying}${brackets};`;
      if (vertex) stage.after += `${varying} = ${global};\n`;
      else stage.before += `${global} = ${varying};\n`;
    }
  }
  return varyings +
    (instance ? `struct ${PREFIX}${block.type} { ${members} } ${instance};` : members);
}

export function flattenBlocks(stage: Stage): void {
  const replacements = new Map<Token, Token[]>();
  for (const block of declarations(stage.tokens)) {
    const isInterface = hasQualifier(block, stage.source.vertex ? "out" : "in");
    if (
      !block.body || !isInterface || hasQualifier(block, "struct") || block.declarators[0]?.size
    ) continue;
    const [first] = block.tokens;
    // Desktop shaders may list the built-in outputs that they use.
    replacements.set(
      first,
      block.type === "gl_PerVertex" ? [] : tokensOn(first.line, flatten(stage, block)),
    );
    erase(block.tokens);
  }
  if (replacements.size > 0) {
    stage.tokens = stage.tokens.flatMap((token) => replacements.get(token) ?? token);
  }
}
