import type { GL, GLObject } from "../gl/gl.ts";
import type { Variable } from "./reflection.ts";

type Sender = (gl: GL, location: GLObject, values: never) => void;
type Values = Float32Array & Int32Array & Uint32Array;

// Up to four numbers go faster as arguments than as an array, in browsers and over FFI.
const FLOAT_SENDERS: Sender[] = [
  (gl, at, v: Values) => gl.uniform1f(at, v[0]),
  (gl, at, v: Values) => gl.uniform2f(at, v[0], v[1]),
  (gl, at, v: Values) => gl.uniform3f(at, v[0], v[1], v[2]),
  (gl, at, v: Values) => gl.uniform4f(at, v[0], v[1], v[2], v[3]),
];

function senderFor({ type, isArray }: Variable): Sender {
  if (type.columns > 1) {
    const method = `uniformMatrix${type.name.slice(3)}fv` as "uniformMatrix2fv";
    return (gl, at, values) => gl[method](at, false, values);
  }
  const suffix = type.target || type.kind === "bool"
    ? "i"
    : type.kind === "uint"
    ? "ui"
    : type.kind[0];
  if (!isArray && suffix === "f") return FLOAT_SENDERS[type.rows - 1];
  if (!isArray && suffix === "i" && type.rows === 1) {
    return (gl, at, v: Values) => gl.uniform1i(at, v[0]);
  }
  const method = `uniform${type.rows}${suffix}v` as "uniform1fv";
  return (gl, at, values) => gl[method](at, values);
}

/** One active uniform, and the value that GL holds for it. */
export class Uniform {
  /** The value's bits. Comparing bits treats NaN like any other value. */
  readonly words: Int32Array;
  /** Whether `words` can be trusted to match GL. */
  known = false;
  readonly #values: Float32Array | Int32Array | Uint32Array;
  readonly #send: Sender;

  constructor(readonly variable: Variable, readonly location: GLObject) {
    const { type, size } = variable;
    this.words = new Int32Array(type.rows * type.columns * size);
    const kind = type.target ? "int" : type.kind;
    const View = kind === "float" ? Float32Array : kind === "uint" ? Uint32Array : Int32Array;
    this.#values = new View(this.words.buffer as ArrayBuffer);
    this.#send = senderFor(variable);
  }

  /** Sends the value at `source[at]` unless GL has it. The program must be in use. */
  set(gl: GL, source: Int32Array, at: number): void {
    const { words } = this;
    let i = 0;
    if (this.known) {
      while (i < words.length && words[i] === source[at + i]) i++;
      if (i === words.length) return;
    }
    for (; i < words.length; i++) words[i] = source[at + i];
    this.known = true;
    this.#send(gl, this.location, this.#values as never);
  }
}
