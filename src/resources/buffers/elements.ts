import {
  boolean,
  choice,
  type Fields,
  integer,
  optional,
  reject,
} from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import { highestIndex, type IndexArray, IndexRanges } from "../../gl/indices.ts";
import type { Device } from "../device/device.ts";
import {
  flatten,
  type NumberData,
  type Scalar,
  scalarOf,
  SCALARS,
  shapeOf,
} from "../data/numbers.ts";
import { own, type Resource } from "../resource.ts";
import { Storage, storageOptions, type Usage } from "./storage.ts";

/** What the vertices of a draw form. */
export type Primitive =
  | "points"
  | "lines"
  | "line strip"
  | "line loop"
  | "triangles"
  | "triangle strip"
  | "triangle fan";

export const PRIMITIVES: Readonly<Record<Primitive, number>> = {
  "points": C.POINTS,
  "lines": C.LINES,
  "line strip": C.LINE_STRIP,
  "line loop": C.LINE_LOOP,
  "triangles": C.TRIANGLES,
  "triangle strip": C.TRIANGLE_STRIP,
  "triangle fan": C.TRIANGLE_FAN,
};

/** The long form of an index buffer's contents. */
export interface ElementsOptions {
  /** The indices. Rows of 1, 2 or 3 imply points, lines or triangles. */
  data?: NumberData;
  /** Its size, if that is more than `data` fills. The rest is zeros. */
  byteLength?: number;
  /** Default `"static"`. */
  usage?: Usage;
  /** Default: that of a typed array, else one that fits. A type's largest value restarts a strip. */
  type?: "uint8" | "uint16" | "uint32";
  /** What draws use unless they name another. */
  primitive?: Primitive;
  /** Where draws end unless they give a count. Default: after the last index. */
  count?: number;
  /** `false` makes the type's largest value a vertex in strips too. Default `true`. */
  restart?: boolean;
  /** Its name in messages. */
  label?: string;
}

/** Indices, a count of zero bytes, or options. */
export type ElementsSource = NumberData | number | ElementsOptions;

/** Vertex indices on the device. */
export interface Elements extends Resource {
  /** Tells it from other resources. */
  readonly kind: "elements";
  /** Its size. */
  readonly byteLength: number;
  /** How many indices it holds. */
  readonly count: number;
  /** Replaces the contents, at any size. */
  update(source: ElementsSource): this;
  /** Overwrites a part, with indices that fit its type. */
  subdata(data: NumberData, byteOffset?: number): this;
}

const KEYS = ["data", "byteLength", "usage", "type", "primitive", "count", "restart", "label"];
const INDEX_TYPES = { uint8: SCALARS.uint8, uint16: SCALARS.uint16, uint32: SCALARS.uint32 };
const NO_INDICES = new Uint16Array(0);
const BY_ROW_LENGTH = [undefined, C.POINTS, C.LINES, C.TRIANGLES];

export function elementsOptions(source: unknown): Fields {
  return storageOptions(source, KEYS);
}

function fittingType(data: unknown): Scalar {
  const own = scalarOf(data);
  if (own?.name.startsWith("uint")) return own;
  const indices = flatten(data, SCALARS.uint32, "data", true);
  // Bytes would do for small meshes, but many drivers widen them on every draw.
  return indices.some((index) => index >= SCALARS.uint16.max) ? SCALARS.uint32 : SCALARS.uint16;
}

export class GpuElements extends Storage implements Elements {
  declare readonly kind: "elements";
  /** The primitive that it names or implies, if any. */
  mode: number | undefined;
  indices: IndexArray = new Uint16Array(0);
  /** Where draws end by default, if that is not after the last index. */
  end: number | undefined;
  /** Whether its type's largest value restarts a strip. */
  restarts = true;
  #named: number | undefined;
  /** A bound on the vertices that it names, which spares most draws a look at their own range. */
  #ceiling = -1;
  readonly #ranges = new IndexRanges();
  /** Whether it may hold its type's largest value. */
  #hasLargest = false;
  #derived: { elements: GpuElements; key: string } | undefined;

  constructor(device: Device, source: unknown) {
    const options = elementsOptions(source);
    super(device, "elements", C.ELEMENT_ARRAY_BUFFER, options);
    this.scalar = SCALARS.uint16;
    this.create(() => this.load(options));
  }

  get count(): number {
    return this.indices.length;
  }

  load(options: Fields): void {
    const { data, type, primitive } = options;
    const named = primitive === undefined
      ? this.#named
      : choice(primitive, PRIMITIVES, "primitive");
    const scalar = type !== undefined
      ? choice(type, INDEX_TYPES, "type")
      : data === undefined
      ? this.scalar
      : fittingType(data);
    const end = optional(options.count, integer, "count");
    const restarts = optional(options.restart, boolean, "restart") ?? this.restarts;
    const shape = data === undefined ? [] : shapeOf(data, "data");
    const implied = shape.length > 1 ? BY_ROW_LENGTH[shape.at(-1)!] : this.mode;
    if (shape.length > 1 && (named ?? implied) === undefined) {
      fail(
        "invalid-value",
        `rows of ${shape.at(-1)} indices imply no primitive; use 1, 2 or 3, or name one`,
      );
    }
    try {
      this.store(data === undefined ? data : flatten(data, scalar, "data", true), scalar, options);
    } finally {
      const View = this.scalar.Array as Uint16ArrayConstructor;
      const count = Math.floor(this.byteLength / this.scalar.bytes);
      this.indices = this.copy ? new View(this.copy.buffer, 0, count) : new View(0);
      this.#ranges.clear();
      this.#ceiling = highestIndex(this.indices, 0, count);
      this.#hasLargest = this.indices.includes(this.scalar.max);
    }
    this.#named = named;
    this.restarts = restarts;
    if (end !== undefined || data !== undefined || options.byteLength !== undefined) this.end = end;
    this.mode = named ?? implied;
  }

  /** As `load`, but nothing is taken over from the contents before. */
  refill(options: Fields): void {
    this.mode = this.#named = undefined;
    this.restarts = true;
    this.load({ ...options, data: options.data === undefined ? NO_INDICES : options.data });
  }

  update(source: ElementsSource): this {
    return this.change("update", () => this.load(elementsOptions(source)));
  }

  subdata(data: NumberData, byteOffset = 0): this {
    return this.change("write to", () => {
      const { bytes } = this.scalar;
      if (integer(byteOffset, "byteOffset") % bytes) {
        reject("byteOffset", `a multiple of ${bytes}`, byteOffset);
      }
      const indices = flatten(data, this.scalar, "data", true) as IndexArray;
      this.patch(indices, byteOffset);
      this.#ranges.clear();
      this.#ceiling = Math.max(this.#ceiling, highestIndex(indices, 0, indices.length));
      this.#hasLargest ||= indices.includes(this.scalar.max);
    });
  }

  /**
   * The elements with which to draw a list of primitives from so many vertices. WebGL2 always takes
   * a type's largest value for a restart, so if that value is a vertex, this is a wider copy.
   */
  forList(vertices: number): GpuElements {
    const { scalar } = this;
    if (!this.#hasLargest || vertices <= scalar.max || scalar === SCALARS.uint32) return this;
    const Wider = scalar === SCALARS.uint8 ? Uint16Array : Uint32Array;
    return this.#derive(`${this.version}`, () => new Wider(this.indices));
  }

  /**
   * A copy that leaves out what names a vertex beyond those that there are. In a list that starts at
   * `first`, with `step` indices for each primitive, the whole primitive goes.
   */
  within(vertices: number, first: number, step = 1): GpuElements {
    return this.#derive(`${[this.version, vertices, first % step, step]}`, () => {
      const indices = new Uint32Array(this.indices);
      const end = Math.min(vertices, this.scalar.max);
      for (let at = first % step; at < indices.length; at += step) {
        const primitive = indices.subarray(at, at + step);
        if (primitive.some((index) => index >= end)) primitive.fill(SCALARS.uint32.max);
      }
      return indices;
    });
  }

  /** Other indices that are worked out from its own. They are kept for as long as `key` is the same. */
  #derive(key: string, indices: () => IndexArray): GpuElements {
    if (this.#derived?.key === key) return this.#derived.elements;
    this.device.operations.interrupt();
    // A draw that was checked with the last ones must not go on with these.
    if (this.#derived) this.device.registry.invalidate();
    const elements = this.#derived?.elements ??
      own(new GpuElements(this.device, { label: this.label }));
    this.#derived = { elements, key: "" };
    elements.isRefilled = true;
    elements.refill({ data: indices() });
    this.#derived.key = key;
    return elements;
  }

  protected override release(): void {
    this.#derived?.elements.destroy();
    super.release();
  }

  /** The highest vertex that a range names, or -1. */
  highest(first: number, count: number): number {
    return this.#ranges.get(first, count) ?? this.#ranges.scan(this.indices, first, count);
  }

  staysBelow(vertices: number, first: number, count: number): boolean {
    return this.#ceiling < vertices || this.highest(first, count) < vertices;
  }
}
