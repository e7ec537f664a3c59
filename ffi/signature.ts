// C signatures, written as a letter for each parameter, then ":" and a letter for any result.

const NATIVE_TYPES = {
  i: "i32",
  u: "u32",
  b: "u8",
  f: "f32",
  d: "f64",
  /** A pointer-sized integer, or a pointer that is really an offset. */
  z: "isize",
  /** JavaScript memory. */
  B: "buffer",
  /** Native memory. */
  p: "pointer",
} as const;

interface Values {
  i: number;
  u: number;
  b: number;
  f: number;
  d: number;
  z: bigint;
  B: ArrayBufferView | null;
  p: Deno.PointerValue;
}

type Arguments<S> = S extends `${infer Head extends keyof Values}${infer Rest}`
  ? [Values[Head], ...Arguments<Rest>]
  : [];
type Result<S> = S extends `${string}:${infer Letter extends keyof Values}` ? Values[Letter] : void;

export type Signatures = Readonly<Record<string, string>>;

/** The functions that a table of signatures describes. */
export type Bound<T extends Signatures> = {
  [Name in keyof T]: (...args: Arguments<T[Name]>) => Result<T[Name]>;
};

export function definitionOf(signature: string): Deno.ForeignFunction {
  const [parameters, [result]] = [...signature.split(":"), ""]
    .map((letters) => [...letters].map((letter) => NATIVE_TYPES[letter as keyof Values]));
  return { parameters, result: result ?? "void" };
}

/** The function at an address, as from get-proc-address. */
export function functionAt(pointer: Deno.PointerObject, signature: string): unknown {
  const foreign = new Deno.UnsafeFnPointer(pointer as never, definitionOf(signature));
  return foreign.call.bind(foreign);
}

export function cString(text: string): Uint8Array {
  return new TextEncoder().encode(`${text}\0`);
}

/** An array of pointers to strings, which lie behind it in the same memory and so live as long. */
export function cStrings(texts: readonly string[]): Uint8Array {
  const strings = texts.map(cString);
  let at = 8 * strings.length;
  const memory = new Uint8Array(
    new ArrayBuffer(strings.reduce((sum, { length }) => sum + length, at)),
  );
  const pointers = new BigUint64Array(memory.buffer, 0, strings.length);
  strings.forEach((string, i) => {
    memory.set(string, at);
    pointers[i] = Deno.UnsafePointer.value(Deno.UnsafePointer.of(memory)) + BigInt(at);
    at += string.length;
  });
  return memory;
}

export function readCString(pointer: Deno.PointerValue): string {
  return pointer ? Deno.UnsafePointerView.getCString(pointer) : "";
}
