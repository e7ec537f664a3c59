import { Body } from "./body.ts";
import { fault } from "./fault.ts";
import type { Reader } from "./reader.ts";
import { BUILT_IN_TYPES, type Type } from "./type.ts";
import type { Block, UniformLayout } from "./uniform_layout.ts";
import { FROM_BITS, type Value } from "./value.ts";

export interface Parameter {
  type: Type;
  reads: boolean;
  writes: boolean;
}

/** One of the user's functions. */
export interface Routine {
  is: "routine";
  name: string;
  code: string;
  parameters: Parameter[];
  result: Type;
  /** Its WGSL, once it has more than a prototype. */
  definition?: string;
  uses: Use[];
}

/** An input or an output of a stage. In WGSL it is a private variable, which the entry point copies. */
export interface Port {
  is: "port";
  name: string;
  code: string;
  type: Type;
  location?: number;
  /** What WGSL's `@interpolate` takes. */
  interpolation: string;
}

/** The bytes of a block that some code may read. */
export interface Reading {
  is: "reading";
  block: Block;
  from: number;
  to: number;
}

/** A WGSL function that reads a texture. Its body is written once the texture's format is known. */
export interface Lookup {
  is: "lookup";
  code: string;
  way: "plain" | "bias" | "lod" | "grad" | "fetch" | "size" | "gather";
  type: Type;
  /** The sampler, or `undefined` if only the running shader knows which it is. */
  sampler: number | undefined;
  /** The types of its arguments after the sampler. */
  parameters: Type[];
  /** A constant offset in texels, as WGSL; or "". */
  offset: string;
  /** The channel that is gathered. */
  channel: number;
  result: Type;
}

/** What code needs. Only the needs of code that `main` can reach are part of a program. */
export type Use = Routine | Port | Reading | Lookup;

/** A value in a uniform block, which is loaded only once it is known how much of it is wanted. */
export interface Stored {
  type: Type;
  block: Block;
  offset: number;
  rowMajor: boolean;
  /** After an index that is no constant: WGSL for the slots to add, and the array that was indexed. */
  shift?: { code: string; within: Reading };
}

/** What a name stands for. */
export type Meaning =
  | { is: "value"; value: Value; port?: Port }
  | { is: "uniform"; find(): Stored }
  | { is: "blocks"; each: Stored[] }
  | { is: "type"; type: Type }
  | { is: "routines"; overloads: Routine[] };

/** What is known of one stage while it is translated. */
export class Unit {
  readonly body: Body;
  /** Structs, globals and helper functions, by their names in WGSL. */
  readonly definitions: Map<string, string> = new Map([["degl_float", FROM_BITS]]);
  readonly inputs: Port[] = [];
  readonly outputs: Port[] = [];
  readonly lookups: Map<string, Lookup> = new Map();
  /** The needs of the function that is being read. */
  uses: Use[] = [];
  readonly #scopes: Map<string, Meaning>[] = [new Map()];

  constructor(readonly reader: Reader, readonly vertex: boolean, readonly uniforms: UniformLayout) {
    this.body = new Body(reader);
  }

  find(name: string): Meaning | undefined {
    return this.#scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  findType(name: string): Type | undefined {
    const meaning = this.find(name);
    return meaning?.is === "type" ? meaning.type : BUILT_IN_TYPES.get(name);
  }

  declare(name: string, meaning: Meaning): void {
    const scope = this.#scopes.at(-1)!;
    if (scope.has(name) || BUILT_IN_TYPES.has(name)) fault(`"${name}" is already declared`);
    scope.set(name, meaning);
  }

  scoped<T>(work: () => T): T {
    this.#scopes.push(new Map());
    const result = work();
    this.#scopes.pop();
    return result;
  }

  /** Reads code that may never run. If it is not `reached`, its statements and needs are dropped. */
  branch<T>(reached: boolean, work: () => T): [lines: string[], result: T] {
    const count = this.uses.length;
    const [lines, result] = this.body.apart(work);
    if (!reached) this.uses.length = count;
    return [reached ? lines : [], result];
  }
}
