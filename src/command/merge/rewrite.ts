// Rewrites shaders to read some uniforms for each item of a batch, from a texture.
//
// Such a uniform's declaration becomes that of a plain global, and a new `main` fills it in before
// calling the old one. No use of it is touched, so macros and shadowed names need no care.

import { type Declaration, hasQualifier } from "../../shader/declarations.ts";
import type { Stage } from "../../shader/dialect.ts";
import type { Variable } from "../../shader/reflection.ts";
import { directives, isWord } from "../../shader/tokens.ts";

/** Texels in a row of the items' texture. */
export const ROW_TEXELS = 2048;

export function itemsPerRow(texelsPerItem: number): number {
  return Math.floor(ROW_TEXELS / Math.max(1, texelsPerItem));
}

/** Past this many texels, the fragment shader fetches for itself in place of taking varyings. */
const MAX_VARYINGS = 4;

/** A uniform and where its words start in an item. */
export interface Column {
  variable: Variable;
  at: number;
}

/** Why a batch takes the loop. It is an answer, not an error. */
export class Unmergeable {
  constructor(readonly reason: string) {}
}

/** The name that is declared, for a member or an element of it. */
export function rootOf({ driverName }: Variable): string {
  return driverName.split(/[.[]/)[0];
}

function checkCertain({ tokens, declarations }: Stage): void {
  const macros = directives(tokens, "define").map(({ words }) => words.map(({ text }) => text));
  const assigning = macros.some((words) => words.includes("="));
  let depth = 0;
  for (const { text, directive } of tokens) {
    if (text === "##") throw new Unmergeable("a macro pastes tokens, which hides names");
    if (/^gl_(PrimitiveID|BaseVertex|DrawID)/.test(text)) {
      throw new Unmergeable(`a shader reads ${text}`);
    }
    if (directive) continue;
    depth += text.replace(/[^([{]/g, "").length - text.replace(/[^)\]}]/g, "").length;
    if (assigning && depth === 0 && macros.some(([name]) => name === text)) {
      throw new Unmergeable(`the macro ${text} may initialize a global from a uniform`);
    }
  }
  for (const declaration of declarations) {
    if (hasQualifier(declaration, "const") || hasQualifier(declaration, "uniform")) continue;
    const early = declaration.declarators.find(({ initializer }) =>
      initializer[0]?.text === "=" && initializer.some(isWord)
    );
    if (early) throw new Unmergeable(`the global ${early.name.text} is initialized before main`);
  }
}

/** Takes `uniform` off the declarators that are named in `roots`, and returns those names. */
function demote(declaration: Declaration, roots: Set<string>): string[] {
  const { head, declarators, body, layout } = declaration;
  const chosen = declarators.map(({ name }) => name.text).filter((name) => roots.has(name));
  if (chosen.length === 0) return chosen;
  if (layout.length > 0 || (body && declarators.length > 1)) {
    throw new Unmergeable(`the declaration of ${chosen[0]} cannot be split`);
  }
  const type = head.map(({ text }) => text).filter((text) => text !== "uniform").join(" ");
  declarators.forEach(({ name }, i) => {
    const stays = !roots.has(name.text);
    if (i > 0) declarators[i - 1].end.text = `; ${stays ? "uniform " : ""}${type} `;
    else if (!stays) head.find(({ text }) => text === "uniform")!.text = "";
  });
  return chosen;
}

/** The columns that a stage declares, after turning them into globals. */
function takeColumns(stage: Stage, columns: readonly Column[]): Column[] {
  const roots = new Set(columns.map(({ variable }) => rootOf(variable)));
  const [uniforms, others] = [true, false].map((wanted) =>
    stage.declarations.filter((one) => hasQualifier(one, "uniform") === wanted)
  );
  const taken = uniforms.flatMap((declaration) => demote(declaration, roots));
  const twin = others.flatMap(({ declarators }) => declarators).find(({ name }) =>
    taken.includes(name.text)
  );
  if (twin) throw new Unmergeable(`${twin.name.text} is a uniform on one side of an #if only`);
  return columns.filter(({ variable }) => taken.includes(rootOf(variable)));
}

/** The assignments of the columns, and the texels `degl_t<n>` that they read. */
function assignments(columns: readonly Column[]): { code: string; texels: number[] } {
  const texels = new Set<number>();
  let code = "";
  for (const { variable: { driverName, type, size, isArray }, at } of columns) {
    const length = type.rows * type.columns;
    for (let element = 0; element < size; element++) {
      const parts = Array.from({ length }, (_, i) => {
        const word = at + element * length + i;
        texels.add(word >> 2);
        const bits = `degl_t${word >> 2}.${"xyzw"[word & 3]}`;
        return type.kind === "float" ? `uintBitsToFloat(${bits})` : bits;
      });
      code += `${driverName}${isArray ? `[${element}]` : ""} = ${type.name}(${
        parts.join(", ")
      });\n`;
    }
  }
  return { code, texels: [...texels] };
}

function wrapMain(stage: Stage, globals: string, prelude: string): void {
  const macros = new Set(directives(stage.tokens, "define").map(({ words }) => words[0]?.text));
  for (const token of stage.tokens) if (token.text === "main") token.text = "degl_main";
  const text = `${
    [...macros].map((name) => `#undef ${name}\n`).join("")
  }${globals}\nvoid main() {\n${prelude}degl_main();\n}`;
  stage.tokens.push({ text, space: "\n", directive: "", conditions: 0 });
}

/**
 * Changes both stages in place. `degl_batch` is the vertices in a copy of the geometry, the copies
 * in an instance, the items, and the number that the first vertex had in the original.
 */
export function readPerItem(
  [vert, frag]: Stage[],
  columns: readonly Column[],
  texelsPerItem: number,
): void {
  for (const stage of [vert, frag]) checkCertain(stage);
  const [inVert, inFrag] = [vert, frag].map((stage) => assignments(takeColumns(stage, columns)));
  const passed = inFrag.texels.length <= MAX_VARYINGS ? inFrag.texels : [];
  const fetches = inFrag.texels.length > passed.length;
  const each = (texels: number[], line: (texel: number) => string): string =>
    [...new Set(texels)].map(line).join("");
  const fetch = (n: number): string =>
    `highp uvec4 degl_t${n} = texelFetch(degl_items, degl_at + ivec2(${n}, 0), 0);\n`;
  const varyings = (way: string): string =>
    each(passed, (n) => `flat ${way} highp uvec4 degl_v${n};`) +
    (fetches ? `flat ${way} highp ivec2 degl_place;` : "");
  const sampler = "uniform highp usampler2D degl_items;";
  const perRow = itemsPerRow(texelsPerItem);

  vert.header += "highp int degl_VertexID;\n";
  for (const token of vert.tokens) {
    if (token.text === "gl_VertexID") token.text = "degl_VertexID";
    if (token.text === "gl_InstanceID") token.text = "0";
  }
  wrapMain(
    vert,
    `${sampler} uniform highp ivec4 degl_batch; ${varyings("out")}`,
    `highp int degl_copy = gl_VertexID / degl_batch.x;
highp int degl_item = gl_InstanceID * degl_batch.y + degl_copy;
if (degl_item >= degl_batch.z) { gl_Position = vec4(2.0, 2.0, 2.0, 1.0); return; }
degl_VertexID = gl_VertexID - degl_copy * degl_batch.x + degl_batch.w;
highp ivec2 degl_at = ivec2(degl_item % ${perRow} * ${texelsPerItem}, degl_item / ${perRow});
${each([...inVert.texels, ...passed], fetch)}${each(passed, (n) => `degl_v${n} = degl_t${n};`)}
${fetches ? "degl_place = degl_at;" : ""}${inVert.code}`,
  );

  if (inFrag.texels.length === 0) return;
  const load = fetches
    ? `highp ivec2 degl_at = degl_place;${each(inFrag.texels, fetch)}`
    : each(passed, (n) => `highp uvec4 degl_t${n} = degl_v${n};`);
  wrapMain(frag, (fetches ? sampler : "") + varyings("in"), load + inFrag.code);
}
