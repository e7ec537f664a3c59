import type { Elements, ElementsOptions, Primitive, Usage } from "../../core.ts";
import { choice } from "../../diagnostics/checks.ts";
import type { Instance } from "../instance.ts";
import {
  NUMBER_TYPES,
  numberType,
  sizesOf,
  storageOptions,
  toNumbers,
  typeOfData,
  whole,
} from "./arrays.ts";
import { USAGE_CODES } from "./buffer.ts";
import { Held } from "./held.ts";

/** In the order of GL's codes. */
const PRIMITIVES: Primitive[] = [
  "points",
  "lines",
  "line loop",
  "line strip",
  "triangles",
  "triangle strip",
  "triangle fan",
];
const BY_NAME: Record<string, Primitive> = {
  ...Object.fromEntries(PRIMITIVES.map((name) => [name, name])),
  point: "points",
  line: "lines",
  triangle: "triangles",
};
const ELEMENT_ARRAY_BUFFER = 0x8893;

type IndexType = "uint8" | "uint16" | "uint32";

export function primitiveOf(name: unknown): Primitive {
  return choice(name, BY_NAME, "primitive");
}

/** What a typed array holds, or the widest type that the program has asked to have. */
function indexType(instance: Instance, data: unknown): IndexType {
  const own = typeOfData(data);
  if (own && own !== "float") return own.replace(/^int/, "uint") as IndexType;
  const isWide = instance.extensions.has("oes_element_index_uint") ||
    toNumbers(data, "uint32").some((index) => index > 0xffff);
  return isWide ? "uint32" : "uint16";
}

/** degl's options for what `regl.elements` takes. WebGL 1 has no index that restarts a strip. */
export function elementsOptions(
  instance: Instance,
  source: unknown,
): ElementsOptions & { type: IndexType; primitive: Primitive } {
  const { data, length, count, primitive, type: named, usage = "static" } = storageOptions(source);
  const type = named
    ? numberType(named, "type") as IndexType
    : data
    ? indexType(instance, data)
    : "uint8";
  const end = count === undefined ? undefined : Math.max(0, whole(count));
  const row = sizesOf(data)[1];
  return {
    ...data
      ? { data: toNumbers(data, type) }
      : { byteLength: Math.max(0, whole(length ?? (end ?? 0) * NUMBER_TYPES[type].bytes)) },
    type,
    usage: usage as Usage,
    primitive: primitive !== undefined
      ? primitiveOf(primitive)
      : row === 1
      ? "points"
      : row === 2
      ? "lines"
      : "triangles",
    count: end,
    restart: false,
  };
}

export class HeldElements extends Held {
  readonly elements: Elements;
  /** Where its draws end by default, and what they form. */
  count = 0;
  primitive: Primitive = "triangles";
  #type: IndexType = "uint8";

  constructor(instance: Instance) {
    super(instance, "elements");
    this.elements = instance.degl.elements();
    this.handle.subdata = (source: unknown, offset: unknown) =>
      this.change(
        "write to",
        () =>
          this.elements.subdata(toNumbers(storageOptions(source).data, this.#type), whole(offset)),
      );
  }

  override get size(): number {
    return this.elements.byteLength;
  }

  protected fill(source: unknown): void {
    const options = elementsOptions(this.instance, source);
    const { count, byteLength } = this.elements.update(options);
    this.#type = options.type;
    this.count = options.count ?? count;
    this.primitive = options.primitive;
    const dimension = options.data ? sizesOf(storageOptions(source).data)[1] ?? 3 : 1;
    const facts = this.withLiveness("buffer", {
      type: ELEMENT_ARRAY_BUFFER,
      usage: USAGE_CODES[options.usage!],
      byteLength,
      dimension,
    });
    // What libraries read from regl's elements.
    this.handle._elements = {
      primType: PRIMITIVES.indexOf(options.primitive),
      vertCount: this.count,
      type: NUMBER_TYPES[options.type].code,
      get buffer(): unknown {
        return Reflect.get(facts, "buffer") && facts;
      },
    };
  }

  protected free(): void {
    this.elements.destroy();
  }
}
