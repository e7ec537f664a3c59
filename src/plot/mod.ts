/**
 * Points, fills and text for plots and maps. They take the view and the data that lines do.
 *
 * @module
 */

export { createFills } from "../marks/fills/fills.ts";
export type * from "../marks/fills/fills_api.ts";
export type * from "../marks/marks_api.ts";
export { createPoints } from "../marks/points/points.ts";
export type * from "../marks/points/points_api.ts";
export { createText } from "../marks/text/text.ts";
export type * from "../marks/text/text_api.ts";
