// Rewrites shaders to read some uniforms for each item of a batch, from a texture.
//
// Such a uniform's declaration becomes that of a plain global, and a new `main` fills it in before
// calling the old one. No use of it is touched, so shadowed names need no care.

import { rootOf, type Variable } from "../../shader/reflection.ts";
import { demoteUniforms } from "../../shader/translation/uniforms.ts";
import type { Stage } from "../../shader/translation/stage.ts";

/** Texels in a row of the items' texture. */
export const ROW_TEXELS = 2048;

export function itemsPerRow(texelsPerItem: number): number {
  return Math.floor(ROW_TEXELS / Math.max(1, texelsPerItem));
}

/** Past this many texels, the fragment shader fetches for itself in place of taking varyings. */
const MAX_VARYINGS = 4;

/** Undoes the order in which a replica writes instances out. Only instanced items pay for it. */
const SPLIT_VERTEX = `degl_InstanceID = degl_VertexID;
degl_VertexID /= degl_instances;
degl_InstanceID -= degl_VertexID * degl_instances;`;

/** A uniform and where its words start in an item. */
export interface Column {
  variable: Variable;
  at: number;
}

/** Why a batch takes the loop. It is an answer, not an error. */
export class Unmergeable {
  constructor(readonly reason: string) {}
}

/** The columns that a stage declares, after turning them into globals. */
function takeColumns(stage: Stage, columns: readonly Column[]): Column[] {
  const counter = stage.tokens.find(({ text }) => /^gl_(PrimitiveID|BaseVertex|DrawID)/.test(text));
  if (counter) throw new Unmergeable(`a shader reads ${counter.text}`);
  const taken = demoteUniforms(stage, new Set(columns.map(({ variable }) => rootOf(variable))));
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
  stage.trailer += globals;
  stage.before = prelude + stage.before;
}

/**
 * Changes both stages in place. `degl_batch` is the vertices in a copy of the geometry, the copies
 * in an instance, the items, and the number that the first vertex had in the original. If the items
 * are `instanced`, each has as many instances as `degl_instances` says.
 */
export function readPerItem(
  [vert, frag]: Stage[],
  columns: readonly Column[],
  texelsPerItem: number,
  instanced: boolean,
): void {
  const [inVert, inFrag] = [vert, frag].map((stage) => assignments(takeColumns(stage, columns)));
  const passed = inFrag.texels.length <= MAX_VARYINGS ? inFrag.texels : [];
  const fetches = inFrag.texels.length > passed.length;
  const each = (texels: number[], line: (texel: number) => string): string =>
    [...new Set(texels)].map(line).join("");
  const fetch = (n: number): string =>
    `uvec4 degl_t${n} = texelFetch(degl_items, degl_at + ivec2(${n}, 0), 0);\n`;
  const varyings = (way: string): string =>
    each(passed, (n) => `flat ${way} uvec4 degl_v${n};`) +
    (fetches ? `flat ${way} ivec2 degl_place;` : "");
  const sampler = "uniform usampler2D degl_items;";
  const perRow = itemsPerRow(texelsPerItem);

  vert.preamble += "int degl_VertexID, degl_InstanceID;";
  for (const token of vert.tokens) {
    if (token.text === "gl_VertexID") token.text = "degl_VertexID";
    if (token.text === "gl_InstanceID") token.text = "degl_InstanceID";
  }
  wrapMain(
    vert,
    `${sampler} uniform ivec4 degl_batch; uniform int degl_instances; ${varyings("out")}`,
    `int degl_copy = gl_VertexID / degl_batch.x;
int degl_item = gl_InstanceID * degl_batch.y + degl_copy;
if (degl_item >= degl_batch.z) { gl_Position = vec4(2.0, 2.0, 2.0, 1.0); return; }
degl_VertexID = gl_VertexID - degl_copy * degl_batch.x;
${instanced ? SPLIT_VERTEX : "degl_InstanceID = 0;"}
degl_VertexID += degl_batch.w;
ivec2 degl_at = ivec2(degl_item % ${perRow} * ${texelsPerItem}, degl_item / ${perRow});
${each([...inVert.texels, ...passed], fetch)}${each(passed, (n) => `degl_v${n} = degl_t${n};`)}
${fetches ? "degl_place = degl_at;" : ""}${inVert.code}`,
  );

  if (inFrag.texels.length === 0) return;
  const load = fetches
    ? `ivec2 degl_at = degl_place;${each(inFrag.texels, fetch)}`
    : each(passed, (n) => `uvec4 degl_t${n} = degl_v${n};`);
  wrapMain(frag, (fetches ? sampler : "") + varyings("in"), load + inFrag.code);
}
