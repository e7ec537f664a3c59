/**
 * Marks a template as GLSL, for editors that colour it. The result is the plain string.
 *
 * ```ts
 * import { glsl } from "@degl/degl";
 *
 * const frag = glsl`void main() { gl_FragColor = vec4(${0.5}); }`;
 * ```
 */
export function glsl(strings: TemplateStringsArray, ...values: (string | number)[]): string {
  return strings.reduce((source, part, i) => source + values[i - 1] + part);
}

/** A number as a GLSL float. */
export function float(value: number): string {
  return value.toExponential();
}

/** A `#define` for each entry, with "degl_" before its name. For `#if`, true is 1, and nothing is 0. */
export function defines(values: Record<string, boolean | number | string | undefined>): string {
  return Object.entries(values)
    .map(([name, value = 0]) =>
      `#define degl_${name} ${typeof value === "boolean" ? +value : value}`
    )
    .join("\n");
}
