/** A part of the vertex shader. `hook` names the option that the text came from. */
export interface Section {
  text: string;
  hook?: string;
  /** What goes to the compiler in place of `text`, with the same line numbers. */
  compiled?: string;
}

/** The outline of a cap or a join, which is drawn as a fan. */
export interface Outline {
  /** Triangles in the fan. Its corners are numbered from 0 to this. */
  steps: number;
  sections: Section[];
  /** How far it can be from its point, in half-widths. */
  reach: number;
  /** A convex outline can be fanned from any point in it. Others need a hub on the centre line. */
  convex: boolean;
}

/** The reach that a user's shape is taken to have. */
export const CUSTOM_REACH = 16;

/** Whether a string is a name such as "round", and so cannot be GLSL. */
export function isName(value: unknown): value is string {
  return typeof value === "string" && /^[\w -]*$/.test(value);
}
