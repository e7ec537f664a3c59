// What the desktop driver is given for a source that was given to `shaderSource`.

import { MAX_SHADER_LENGTH } from "../../src/diagnostics/bounds.ts";
import type { Compiler } from "../../src/shader/compiler.ts";
import { Preprocessor } from "../../src/shader/preprocessor/preprocessor.ts";
import { print, SourceError } from "../../src/shader/tokens.ts";
import { translateStage } from "../../src/shader/translation/dialect.ts";
import { sourceOf } from "../../src/shader/translation/stage.ts";
import { guardShader } from "../../src/shader/guard/shader_guard.ts";

/** A source that is refused becomes one that fails to compile, with the reason in its log. */
export function shaderText(text: string, vertex: boolean, compiler: Compiler): string {
  const preprocessor = new Preprocessor((name) => compiler.hasExtension(name, vertex), true);
  try {
    // The core's translation adds to what its own limit allows.
    if (text.length > 8 * MAX_SHADER_LENGTH) throw new SourceError(1, "the shader is too long");
    const tokens = preprocessor.run(text);
    guardShader(tokens);
    // WebGL's dialects are not a core profile's.
    return /^(core|compatibility)$/.test(preprocessor.version.profile)
      ? `${preprocessor.directives}#line 1\n${print(tokens)}\n`
      : sourceOf(translateStage({ vertex, text, tokens, preprocessor }, compiler));
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return `#version ${compiler.dialect}\n#line ${error.line}\n#error ${error.reason}\n`;
  }
}
