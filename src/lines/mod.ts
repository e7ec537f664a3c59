export { type Cap, type CapShape, CapType } from "./caps.ts";
export { glsl } from "./glsl.ts";
export { type Join, type JoinShape, JoinType } from "./joins.ts";
export { createLineBase } from "./line_base.ts";
export { createLines } from "./lines.ts";
export type * from "./lines_api.ts";
