import Prism from "npm:prismjs@^1.30";
import "npm:prismjs@^1.30/components/prism-c.js";
import "npm:prismjs@^1.30/components/prism-glsl.js";
import "npm:prismjs@^1.30/components/prism-typescript.js";

// In the examples, a string of several lines is a shader.
Prism.languages.insertBefore("typescript", "template-string", {
  shader: { pattern: /`[^`]*\n[^`]*`/, greedy: true, inside: Prism.languages.glsl },
});

export const SYNTAX_STYLE = `.comment { color: #8391a7; } .keyword, .macro { color: #c792ea; }
.string { color: #a5d6a7; } .number, .boolean { color: #ffb86c; } .function { color: #82aaff; }
.class-name, .builtin { color: #7fdbca; }`;

/** TypeScript as HTML, with a class on each token. */
export function highlight(source: string): string {
  return Prism.highlight(source, Prism.languages.typescript, "typescript");
}
