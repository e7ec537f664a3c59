import type { Reader } from "./reader.ts";
import type { Type } from "./type.ts";
import type { Value } from "./value.ts";

/** WGSL compilers limit how deeply an expression nests, so one that is longer gets a name. */
const LONGEST_EXPRESSION = 240;

/**
 * The WGSL statements that are being written. WGSL's expressions cannot assign or choose, so those
 * parts of a GLSL expression become statements before the one that needs their results.
 */
export class Body {
  lines: string[] = [];
  #names = 0;
  /** The statements that only give a name to a value. */
  readonly #namings = new Set<string>();

  constructor(readonly reader: Reader) {}

  /** Each statement ends with its line in the GLSL, which is how an error in it is traced back. */
  #traced(code: string): string {
    return `${code} // ${this.reader.line}`;
  }

  emit(code: string): void {
    this.lines.push(this.#traced(code));
  }

  append(lines: readonly string[]): void {
    for (const line of lines) this.lines.push(line);
  }

  /** A name that nothing else in the shader has. */
  freshName(hint = ""): string {
    return `v${this.#names++}_${hint}`;
  }

  /** Evaluates code now, and gives the result a name. */
  let(type: Type, code: string): Value {
    const name = this.freshName();
    this.emit(`let ${name} = ${code};`);
    return { type, code: name, fixed: true };
  }

  #name(type: Type, code: string): Value {
    const value = this.let(type, code);
    this.#namings.add(this.lines.at(-1)!);
    return value;
  }

  /** Whether statements assign nothing and call nothing, and so may as well run when they are not needed. */
  areHarmless(lines: readonly string[]): boolean {
    return lines.every((line) => this.#namings.has(line));
  }

  /** The value as it is now, in a form that can be used many times. */
  pin(value: Value): Value {
    return value.fixed ? value : this.#name(value.type, value.code);
  }

  /** Puts a constant in a variable, out of reach of the checks that WGSL makes of constants. */
  hide(value: Value): Value {
    if (!value.numbers) return value;
    const name = this.freshName();
    this.emit(`var ${name} = ${value.code};`);
    return { type: value.type, code: name, fixed: true };
  }

  computed(type: Type, code: string): Value {
    return code.length > LONGEST_EXPRESSION ? this.#name(type, code) : { type, code };
  }

  /**
   * Keeps a value as it was when there were `count` statements, if more have been written since,
   * because those may assign to what it reads. A plain variable is not kept: GL's drivers read that
   * last, as `seed` in `seed + random()`, and shaders count on it.
   */
  asOf(count: number, value: Value): Value {
    if (value.fixed || value.place || count === this.lines.length || !value.code) return value;
    const name = this.freshName();
    this.lines.splice(count, 0, this.#traced(`let ${name} = ${value.code};`));
    return { type: value.type, code: name, fixed: true };
  }

  /** Runs `work`, and gives the statements that it writes in place of adding them. */
  apart<T>(work: () => T): [lines: string[], result: T] {
    const outer = this.lines;
    const lines: string[] = this.lines = [];
    const result = work();
    this.lines = outer;
    return [lines, result];
  }
}
