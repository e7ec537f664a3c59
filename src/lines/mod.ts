export { type Cap, type CapShape, CapType } from "./style/caps.ts";
export { glsl } from "../drawing/glsl.ts";
export { type Join, type JoinShape, JoinType } from "./style/joins.ts";
export { createLineBase } from "./line_base.ts";
export { createLines } from "./lines.ts";
export type * from "./lines_api.ts";
export type * from "../drawing/data_api.ts";
export type { Color } from "../space/colors.ts";
export type { Scale } from "../space/scales.ts";
