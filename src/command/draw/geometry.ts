import { choice, integer, isList, isPlain, MAX_INT } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import { elementsOptions, GpuElements, PRIMITIVES } from "../../resources/buffers/elements.ts";
import { usable, wrongResource } from "../../resources/resource.ts";
import type { Pointer, VertexArray } from "../../resources/buffers/vertex_array.ts";
import type { Program } from "../../shader/program.ts";
import { AttributeBinding } from "./attribute.ts";
import type { Plan, Source } from "../scopes/plan.ts";
import { Range } from "./range.ts";
import type { Slot } from "../values/slot.ts";
import { missing } from "./missing.ts";

/** A draw's attributes and parameters, checked against the sizes of their buffers. */
export class Geometry {
  readonly range: Range = new Range();
  vertexArray!: VertexArray;
  /** The dynamic ones, its own and inherited. */
  readonly slots: Slot[];
  readonly dynamic: boolean;
  readonly #attributes: AttributeBinding[];
  readonly #pointers: Pointer[];
  readonly #elements: Source | undefined;
  readonly #count: Slot | undefined;
  readonly #offset: Slot | undefined;
  readonly #instances: Slot | undefined;
  readonly #primitive: Slot | undefined;
  readonly #dynamicAttributes: boolean;
  readonly #draft = new Range();
  #epoch = -1;
  #indexVersion: number | undefined = undefined;
  #mustPoint = true;

  constructor(readonly plan: Plan, readonly program: Program) {
    this.#attributes = program.attributes.map((attribute) =>
      new AttributeBinding(
        attribute,
        plan.find("attributes", attribute.name) ??
          missing(plan, program, "attributes", attribute.name),
      )
    );
    this.#pointers = this.#attributes.flatMap(({ pointers }) => pointers);
    const elements = this.#elements = plan.find("parameters", "elements");
    const count = plan.find("parameters", "count")?.slot;
    // A scope's count is that of its own geometry, not of indices that are given inside it.
    const superseded = elements && elements.slot.template !== null && count &&
      count.depth < elements.slot.depth;
    this.#count = superseded ? undefined : count;
    this.#offset = plan.find("parameters", "offset")?.slot;
    this.#instances = plan.find("parameters", "instances")?.slot;
    this.#primitive = plan.find("parameters", "primitive")?.slot;

    const attributes = this.#attributes.map(({ source }) => source.slot);
    const slots = [
      ...attributes,
      elements?.slot,
      this.#count,
      this.#offset,
      this.#instances,
      this.#primitive,
    ];
    this.slots = slots.filter((slot) => slot?.dynamic) as Slot[];
    this.dynamic = this.slots.length > 0;
    this.#dynamicAttributes = attributes.some((slot) => slot.dynamic);
  }

  /** Takes up the slots' values, and tells whether they differ from the last draw's. */
  resolve(): boolean {
    const { device } = this.plan;
    const stale = this.#epoch !== device.epoch;
    const sameIndices = this.range.elements?.version === this.#indexVersion;
    if (!stale && !this.dynamic && sameIndices) return false;
    // Should this throw, what it has half done must not pass for checked.
    this.#epoch = -1;
    let changed = false;
    for (let i = 0; i < this.#attributes.length; i++) {
      const binding = this.#attributes[i];
      if ((stale || binding.source.slot.dynamic) && binding.resolve()) changed = true;
    }
    if (this.#dynamicAttributes) this.vertexArray ??= this.plan.holdings.vertexArray(this.program);
    else if (stale) this.vertexArray = device.vertexArrays.sharedFor(this.#pointers);
    if (stale) this.#mustPoint = true;
    this.#readParameters(this.#draft);
    if (!this.#draft.empty) this.#checkBounds(this.#draft);
    this.#epoch = device.epoch;
    this.#indexVersion = this.#draft.elements?.version;
    return this.range.assign(this.#draft) || changed;
  }

  bind(): void {
    const { vertexArray, range: { elements } } = this;
    const fresh = vertexArray.handle === null;
    vertexArray.bind();
    if (fresh || this.#mustPoint || this.#dynamicAttributes) vertexArray.point(this.#pointers);
    this.#mustPoint = false;
    if (elements) vertexArray.index(elements);
    for (let i = 0; i < this.#attributes.length; i++) {
      this.#attributes[i].sendConstant(this.plan.device.cache);
    }
  }

  #indices({ slot, plan }: Source): GpuElements | undefined {
    const { value } = slot;
    if (value === null || value === undefined) return undefined;
    if (value instanceof GpuElements) return usable(value, plan.device, "elements");
    if (!isList(value) && !isPlain(value)) {
      wrongResource("elements", "elements, indices or null", value);
    }
    return plan.holdings.inline(GpuElements, "elements", elementsOptions(value), slot.dynamic);
  }

  #readParameters(range: Range): void {
    const source = this.#elements;
    const elements = range.elements = source && this.#indices(source);
    const primitive = this.#primitive;
    const implied = primitive && source && primitive.depth >= source.slot.depth
      ? undefined
      : elements?.mode;
    range.mode = implied ??
      (primitive ? choice(primitive.value, PRIMITIVES, "primitive") : C.TRIANGLES);
    range.first = this.#offset ? integer(this.#offset.value, "offset") : 0;
    range.instances = this.#instances ? integer(this.#instances.value, "instances") : -1;
    if (this.#count) {
      range.count = integer(this.#count.value, "count");
      return;
    }
    let available = elements?.count ?? Infinity;
    for (let i = 0; !elements && i < this.#attributes.length; i++) {
      if (this.#attributes[i].divisor === 0) {
        available = Math.min(available, this.#attributes[i].held);
      }
    }
    if (available === Infinity) {
      fail("invalid-value", "count is missing, and no elements or attribute implies one");
    }
    if (range.first > available) {
      fail(
        "out-of-range",
        `offset is ${range.first}, but there are only ${available} ${
          elements ? "indices" : "vertices"
        }`,
      );
    }
    range.count = available - range.first;
  }

  #checkBounds(range: Range): void {
    const { first, count, elements } = range;
    const instances = Math.abs(range.instances);
    if (first + count > MAX_INT) {
      fail("out-of-range", `${asked(range)}, which ends past the last vertex that GL can count`);
    }
    if (elements && first + count > elements.count) {
      fail("out-of-range", `${elements.name} holds ${elements.count} indices, but ${asked(range)}`);
    }
    for (let i = 0; i < this.#attributes.length; i++) {
      const { what, held, divisor } = this.#attributes[i];
      if (divisor > 0) {
        if (instances <= held * divisor) continue;
        fail(
          "out-of-range",
          `${what} holds data for ${held * divisor} instances, but instances is ${instances}`,
        );
      }
      if (elements ? elements.staysBelow(held, first, count) : first + count <= held) continue;
      const need = elements
        ? `${elements.name} names vertex ${elements.highest(first, count)}`
        : asked(range);
      fail("out-of-range", `${what} holds ${held} vertices, but ${need}`);
    }
  }
}

function asked({ first, count }: Range): string {
  return `count is ${count}${first > 0 ? ` from offset ${first}` : ""}`;
}
