// GL objects as this side knows them. Callers hold handles that they can neither forge nor edit.

import { IndexRanges } from "../../src/gl/indices.ts";
import { refuse } from "./arguments.ts";

/** Not a static method, which any holder of a handle could reach through its constructor. */
let recordOf: (value: unknown) => GLRecord | undefined;

export class GLRecord {
  deleted = false;
  readonly handle: Handle = new Handle(this);

  constructor(readonly owner: object, readonly kind: string, readonly name: number) {}
}

export class BufferRecord extends GLRecord {
  byteLength = 0;
  /** As in WebGL, its first binding settles whether it holds indices. */
  holdsIndices: boolean | undefined = undefined;
  /** The contents of an index buffer, against which draws are checked. */
  indices: Uint8Array<ArrayBuffer> = new Uint8Array(0);
  /** By the size of an index. */
  readonly ranges: IndexRanges[] = [];

  rangesFor(bytesPerIndex: number): IndexRanges {
    return this.ranges[bytesPerIndex] ??= new IndexRanges();
  }
}

export interface AttributeArray {
  enabled: boolean;
  buffer: BufferRecord | undefined;
  itemBytes: number;
  stride: number;
  offset: number;
  divisor: number;
}

export class VertexArrayRecord extends GLRecord {
  readonly attributes: AttributeArray[] = [];
  elements: BufferRecord | undefined = undefined;
  /** The most vertices and instances that `program` can draw, as of the driver's `epoch`. */
  vertices = 0;
  instances = 0;
  program: ProgramRecord | undefined = undefined;
  epoch = -1;
}

export class ShaderRecord extends GLRecord {
  vertex = false;
}

export class ProgramRecord extends GLRecord {
  linked = false;
  links = 0;
  /** Whether the driver has yet to be asked about its last link, which would wait for that. */
  linking = false;
  /** The attribute locations that it reads. */
  locations: number[] = [];
  blocks: { binding: number; byteLength: number }[] = [];
}

export class SyncRecord extends GLRecord {
  pointer: Deno.PointerValue = null;
}

export class LocationRecord extends GLRecord {
  program: ProgramRecord | undefined = undefined;
  link = 0;
}

export class Handle {
  readonly #record: GLRecord;

  constructor(record: GLRecord) {
    this.#record = record;
  }

  static {
    recordOf = (value) =>
      typeof value === "object" && value !== null && #record in value ? value.#record : undefined;
  }
}

/** The record behind a handle of the given kind and owner, deleted or not. */
export function lookUp<R extends GLRecord>(
  owner: object,
  call: string,
  kind: string,
  handle: unknown,
): R {
  const record = recordOf(handle);
  if (record?.kind !== kind) refuse(call, `it needs a ${kind}`);
  if (record.owner !== owner) refuse(call, `the ${kind} belongs to another context`);
  return record as R;
}
