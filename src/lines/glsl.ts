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

/** Source with its comments blanked, and its line numbers unchanged. */
export function uncommented(source: string): string {
  return source.replace(
    /\/\/[^\r\n]*|\/\*[^]*?\*\//g,
    (comment) => ` ${comment.replace(/[^\r\n]/g, "")}`,
  );
}

export function mentions(source: string | undefined, word: string): boolean {
  return source !== undefined && new RegExp(`\\b(${word})\\b`).test(uncommented(source));
}
