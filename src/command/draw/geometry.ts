import { choice, integer, isList, isPlain, MAX_INT } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import { GpuElements, PRIMITIVES } from "../../resources/buffers/elements.ts";
import { usable, wrongResource } from "../../resources/resource.ts";
import { type Pointer, VertexArray } from "../../resources/buffers/vertex_array.ts";
import { Check } from "../../resources/device/registry.ts";
import type { Program } from "../../shader/program.ts";
import { Holdings } from "../holdings.ts";
import { AttributeBinding } from "./attribute.ts";
import type { Plan, Source } from "../scopes/plan.ts";
import { inlineElements } from "./inline_data.ts";
import { LIST_STEPS, Range } from "./range.ts";
import type { Slot } from "../values/slot.ts";
import { missing } from "./missing.ts";

/** A draw's attributes and parameters, checked against the sizes of their buffers. */
export class Geometry {
  readonly range: Range = new Range();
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
  readonly #trims: boolean;
  #vertexArray: VertexArray | undefined = undefined;
  readonly #draft = new Range();
  readonly #check: Check;
  /** Whether `primitive` is given no further out than the elements, and so wins over theirs. */
  readonly #primitiveWins: boolean;
  /** The elements as they were given, and their version when their indices were last checked. */
  #given: GpuElements | undefined = undefined;
  #givenVersion: number | undefined = undefined;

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
    const count = plan.find("parameters", "count");
    const primitive = plan.find("parameters", "primitive");
    const isOutsideElements = (source: Source): boolean =>
      elements !== undefined && source.plan.depth < elements.plan.depth;
    // A scope's count is that of its own geometry, not of indices that are given inside it.
    const superseded = count && isOutsideElements(count) && elements?.slot.template !== null;
    this.#count = superseded ? undefined : count?.slot;
    this.#offset = plan.find("parameters", "offset")?.slot;
    this.#instances = plan.find("parameters", "instances")?.slot;
    this.#primitive = primitive?.slot;
    this.#primitiveWins = primitive !== undefined && !isOutsideElements(primitive);
    this.#trims = plan.inherited("trim") === true;
    this.#check = new Check(plan.device.registry);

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
    const { stale } = this.#check;
    if (!stale && !this.dynamic && this.#given?.version === this.#givenVersion) return false;
    this.#check.reset();
    let changed = false;
    for (let i = 0; i < this.#attributes.length; i++) {
      const binding = this.#attributes[i];
      if (!(stale || binding.source.slot.dynamic) || !binding.resolve()) continue;
      changed = true;
      if (!this.#dynamicAttributes) this.#vertexArray = undefined;
    }
    const draft = this.#draft;
    const given = draft.elements = this.#elements && this.#indices(this.#elements);
    this.#readParameters(draft);
    if (this.#trims) this.#trim(draft);
    if (!draft.empty) this.#checkBounds(draft);
    this.#check.pass();
    this.#given = given;
    this.#givenVersion = given?.version;
    return this.range.assign(draft) || changed;
  }

  /** Returns the vertex array that it has bound. With `exact`, that points at no other buffers. */
  bind(exact: boolean): VertexArray {
    const vertexArray = this.#vertexArray ??= this.#findVertexArray();
    // An attribute that has become a constant still points at the buffer that it had.
    if (exact && this.#dynamicAttributes && this.#pointers.some(({ buffer }) => !buffer)) {
      vertexArray.discard();
    }
    const { elements } = this.range;
    const isNew = vertexArray.handle === null;
    vertexArray.bind();
    if (isNew || this.#dynamicAttributes) vertexArray.point(this.#pointers);
    if (elements) vertexArray.index(elements);
    for (let i = 0; i < this.#attributes.length; i++) {
      this.#attributes[i].sendConstant(this.plan.device.cache);
    }
    return vertexArray;
  }

  #findVertexArray(): VertexArray {
    const { holdings } = this.plan.call;
    const { vertexArrays } = holdings.pools;
    if (this.#dynamicAttributes) {
      const key = `vertex array ${this.#pointers.map(({ location }) => location)}`;
      return holdings.keep(key, () => new VertexArray(vertexArrays));
    }
    const array = vertexArrays.sharedFor(this.#pointers);
    const owners = this.#attributes.map(({ source }) => source.plan.call.holdings);
    Holdings.share(array, owners.length > 0 ? owners : [holdings]);
    return array;
  }

  #indices(source: Source): GpuElements | undefined {
    const { value } = source.slot;
    if (value === null || value === undefined) return undefined;
    if (value instanceof GpuElements) return usable(value, this.plan.device, "elements");
    if (!isList(value) && !isPlain(value)) {
      wrongResource("elements", "elements, indices or null", value);
    }
    return inlineElements(source);
  }

  /** The vertices that all attributes hold. */
  get #vertices(): number {
    let vertices = Infinity;
    for (let i = 0; i < this.#attributes.length; i++) {
      const { divisor, held } = this.#attributes[i];
      if (divisor === 0 && held < vertices) vertices = held;
    }
    return vertices;
  }

  #readParameters(range: Range): void {
    const { elements } = range;
    const primitive = this.#primitive;
    range.mode = (this.#primitiveWins ? undefined : elements?.mode) ??
      (primitive ? choice(primitive.value, PRIMITIVES, "primitive") : C.TRIANGLES);
    if (elements && (LIST_STEPS[range.mode] || !elements.restarts)) {
      range.elements = elements.forList(this.#vertices);
    }
    range.first = this.#offset ? integer(this.#offset.value, "offset") : 0;
    range.instances = this.#instances ? integer(this.#instances.value, "instances") : -1;
    if (this.#count) {
      range.count = integer(this.#count.value, "count");
      return;
    }
    const available = elements?.end ?? elements?.count ?? this.#vertices;
    if (available === Infinity) {
      fail("invalid-value", "count is missing, and no elements or attribute implies one");
    }
    if (range.first > available && !this.#trims) {
      fail(
        "out-of-range",
        `offset is ${range.first}, but there are only ${available} ${
          elements ? "indices" : "vertices"
        }`,
      );
    }
    range.count = Math.max(0, available - range.first);
  }

  /** Leaves out of a range what the buffers do not hold. */
  #trim(range: Range): void {
    const { first, elements } = range;
    const vertices = this.#vertices;
    range.count = Math.max(0, Math.min(range.count, (elements?.count ?? vertices) - first));
    for (let i = 0; i < this.#attributes.length; i++) {
      const { held, divisor } = this.#attributes[i];
      if (divisor > 0 && Math.abs(range.instances) > held * divisor) {
        range.instances = held * divisor;
      }
    }
    if (!elements || range.empty || elements.staysBelow(vertices, first, range.count)) return;
    range.elements = elements.within(vertices, first, LIST_STEPS[range.mode]);
  }

  /** Whether an attribute reads a buffer. */
  reads(buffer: object): boolean {
    return this.#pointers.some((pointer) => pointer.buffer === buffer);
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
    if (elements && this.#vertices === Infinity && !elements.staysBelow(MAX_INT, first, count)) {
      const highest = elements.highest(first, count);
      fail(
        "out-of-range",
        `${elements.name} names vertex ${highest}, which is more than GL can count`,
      );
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
