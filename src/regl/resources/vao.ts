import { type Fields, isList, isPlain, record, reject } from "../../diagnostics/checks.ts";
import type { Instance, VertexValues } from "../instance.ts";
import { isNDArray } from "./arrays.ts";
import { attributeValue, type KeepData } from "./attribute.ts";
import { HeldBuffer } from "./buffer.ts";
import { HeldElements } from "./elements.ts";
import { behind, Held } from "./held.ts";

/** An entry may also be a buffer's options. Its rows set its size, where elsewhere the shader does. */
function vaoAttribute(value: unknown, keep: KeepData): unknown {
  const isData = isList(value) || isNDArray(value) || (isPlain(value) && value.data);
  const given = isData ? keep(value).handle : value;
  const options = isPlain(given) ? given : { buffer: given };
  const held = behind(options.buffer);
  if (!(held instanceof HeldBuffer) || held.dimension < 2 || held.dimension > 4) {
    return attributeValue(given, keep);
  }
  return attributeValue({ ...options, size: options.size || held.dimension });
}

/** A vertex array. degl makes GL's own as it needs them, so this only holds the values. */
export class HeldVao extends Held implements VertexValues {
  attributes: unknown[] = [];
  #given: Fields = {};
  #elements: HeldElements | undefined;
  /** The buffers that it has made for data. */
  #made: Held[] = [];

  constructor(instance: Instance) {
    super(instance, "vao");
  }

  /** As in regl, a vao that was destroyed can be filled or destroyed again. */
  override get isLive(): boolean {
    return !this.instance.isDestroyed;
  }

  get parameters(): Fields {
    const { count, offset, instances, primitive } = this.#given;
    const elements = this.#elements;
    return {
      elements: elements?.handle ?? null,
      primitive: primitive ?? elements?.primitive ?? "triangles",
      count: count ?? elements?.count ?? 0,
      offset: offset ?? 0,
      instances: instances ?? -1,
    };
  }

  protected fill(source: unknown): void {
    const given: Fields = Array.isArray(source)
      ? { attributes: source }
      : { ...record(source, "the attributes or options") };
    if (!Array.isArray(given.attributes)) reject("attributes", "a list", given.attributes);
    const made: Held[] = [];
    const keep = <H extends Held>(held: H, data: unknown): H => (made.push(held.start(data)), held);
    try {
      const keepData = (data: unknown): HeldBuffer => keep(new HeldBuffer(this.instance), data);
      const attributes = Array.from(given.attributes, (value) => vaoAttribute(value, keepData));
      const elements = behind(given.elements);
      this.#elements = elements instanceof HeldElements
        ? elements
        : elements
        ? keep(new HeldElements(this.instance), elements)
        : undefined;
      this.attributes = attributes;
    } catch (error) {
      for (const held of made) held.release();
      throw error;
    }
    this.free();
    this.#made = made;
    this.#given = given;
  }

  protected free(): void {
    for (const held of this.#made.splice(0)) held.release();
  }
}
