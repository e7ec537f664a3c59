// The names that regl-insta-lines gives its hooks. Each is left out where a hook defines its own.

import { glsl } from "../../drawing/glsl.ts";
import { definesFunction, type Names } from "../style/source_names.ts";

const VARIABLES = {
  PI: "const float PI = 3.141592653589793;",
  radius: "float radius;",
  resolution: "vec2 resolution;",
};

/** By signature, since a hook's function of the same name with other parameters is an overload. */
const FUNCTIONS = {
  "miterPoint(vec2,vec2)": glsl`
vec2 miterPoint(vec2 a, vec2 b) {
  return degl_miterPoint(a, b);
}`,
  "rotMat(float,float)": glsl`
mat2 rotMat(float angle, float t) {
  vec2 x = vec2(cos(angle * t), -sin(angle * t));
  return mat2(x, degl_left(x));
}`,
  "slerp(vec2,vec2,float,float)": glsl`
vec2 slerp(vec2 a, vec2 b, float t, float side) {
  bool opposite = length(a + b) < 0.003;
  float turn = t * (opposite ? -side * radians(180.0) : atan(dot(degl_left(a), b), dot(a, b)));
  return a * cos(turn) + degl_left(a) * sin(turn);
}`,
};

/** `defined` is the hooks that stand outside functions, and `used` the words of all the hooks. */
export function hookHelpers(defined: Names, used: ReadonlySet<string>): string {
  const isFree = (name: string): boolean => used.has(name) && !defined.globals.has(name);
  const variables = new Map(
    Object.entries(VARIABLES).filter(([name]) => isFree(name) && !definesFunction(defined, name)),
  );
  const functions = Object.entries(FUNCTIONS).filter(([signature]) =>
    isFree(signature.split("(")[0]) && !defined.signatures.has(signature)
  );
  return glsl`
${[...variables, ...functions].map(([, text]) => text).join("\n")}

void degl_setRadius(float value) {
  ${variables.has("radius") ? "radius = value;" : ""}
  ${variables.has("resolution") ? "resolution = 2.0 * degl_halfViewport;" : ""}
}`;
}
