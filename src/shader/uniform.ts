import type { GL, GLObject } from "../gl/gl.ts";
import type { Variable } from "./reflection.ts";
import { CHANGED, copyFloats, REFUSED } from "./uniform_values.ts";

/** The GL method that takes the uniform's values as an array. */
function methodFor({ type: { name, kind, rows, columns, target } }: Variable): string {
  if (columns > 1) return `uniformMatrix${name.slice(3)}fv`;
  return `uniform${rows}${target || kind === "bool" ? "i" : kind === "uint" ? "ui" : kind[0]}v`;
}

/** One active uniform, and the value that GL holds for it. */
export class Uniform {
  /** How many 32-bit numbers its value has. */
  readonly length: number;
  /** Whether it knows what GL holds. */
  known = false;
  /**
   * The bits that GL holds. They only spare GL a call, and are never the source of a draw's value.
   * Comparing bits treats NaN like any other number.
   */
  readonly #held: Int32Array;
  readonly #values: Float32Array | Int32Array | Uint32Array;
  readonly #method: string;
  /** 1 to 4 for a float or a vector of them, else 0. */
  readonly #floats: number;

  constructor(readonly variable: Variable, readonly location: GLObject) {
    const { type, size } = variable;
    this.#held = new Int32Array(this.length = type.rows * type.columns * size);
    const kind = type.target ? "int" : type.kind;
    const View = kind === "float" ? Float32Array : kind === "uint" ? Uint32Array : Int32Array;
    this.#values = new View(this.#held.buffer as ArrayBuffer);
    this.#method = methodFor(variable);
    this.#floats = kind === "float" && type.columns === 1 && !variable.isArray ? type.rows : 0;
  }

  /** Sends the value at `source[at]` unless GL has it. The program must be in use. */
  set(gl: GL, source: Int32Array, at: number): void {
    const { length } = this;
    const held = this.#held;
    let i = 0;
    if (this.known) {
      while (i < length && held[i] === source[at + i]) i++;
      if (i === length) return;
    }
    for (; i < length; i++) held[i] = source[at + i];
    this.#send(gl);
  }

  /**
   * As `set`, once it is `known`, for a user's value that `copyFloats` takes. It gives `false` for
   * any other.
   */
  setFloats(gl: GL, value: unknown): boolean {
    const result = copyFloats(value, this.length, this.#values as Float32Array, 0);
    if (result === REFUSED) return false;
    if (result === CHANGED) this.#send(gl);
    return true;
  }

  #send(gl: GL): void {
    this.known = true;
    const { location } = this;
    const values = this.#values as Float32Array;
    // Up to four numbers go faster as arguments than as an array, in browsers and over FFI.
    switch (this.#floats) {
      case 1:
        return gl.uniform1f(location, values[0]);
      case 2:
        return gl.uniform2f(location, values[0], values[1]);
      case 3:
        return gl.uniform3f(location, values[0], values[1], values[2]);
      case 4:
        return gl.uniform4f(location, values[0], values[1], values[2], values[3]);
    }
    if (this.variable.type.columns > 1) {
      gl[this.#method as "uniformMatrix2fv"](location, false, values);
    } else gl[this.#method as "uniform1fv"](location, values);
  }
}
