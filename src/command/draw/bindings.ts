import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { GLObject } from "../../gl/gl.ts";
import type { Device } from "../../resources/device/device.ts";
import { Check } from "../../resources/device/registry.ts";
import { GpuFramebuffer } from "../../resources/framebuffers/framebuffer.ts";
import { own, usable, wrongResource } from "../../resources/resource.ts";
import { GpuTexture } from "../../resources/textures/texture.ts";
import { GpuUniformBuffer } from "../../resources/buffers/uniform_buffer.ts";
import type { GlslType } from "../../shader/glsl_types.ts";
import type { Program } from "../../shader/program.ts";
import { elementOf } from "../../shader/reflection.ts";
import { inputOf, type ShaderInput } from "../../shader/shader_input.ts";
import { followElements, LEFT_OUT } from "../../shader/uniform_values.ts";
import type { Holdings } from "../holdings.ts";
import { missing } from "./missing.ts";
import type { Plan, Source } from "../scopes/plan.ts";
import type { Slot } from "../values/slot.ts";

interface Input {
  /** `undefined` for an element that its array is not given. */
  source: Source | undefined;
  what: string;
  /** The value that was last checked. */
  value: unknown;
}

interface Sampler extends Input {
  type: GlslType;
  texture: GpuTexture | undefined;
  /** What `convertUniform` is told of it, and what that last gave. */
  input: ShaderInput;
  converted: unknown;
}

const SHAPES: Record<number, string> = {
  [C.TEXTURE_2D]: "a 2D texture",
  [C.TEXTURE_CUBE_MAP]: "a cube",
  [C.TEXTURE_3D]: "a 3D texture",
  [C.TEXTURE_2D_ARRAY]: "a texture array",
};

function textureFor({ value, what }: Input, type: GlslType, device: Device): GpuTexture {
  const texture = value instanceof GpuFramebuffer
    ? usable(value, device, what).colorAttachment ?? value.depthAttachment
    : value;
  if (!(texture instanceof GpuTexture)) {
    wrongResource(what, "a texture, or a framebuffer that draws to one", texture);
  }
  const { target, format, layout: { sampling: { compare } } } = usable(texture, device, what);
  const mismatch = target !== type.target
    ? `is ${SHAPES[target]}`
    : format.kind !== type.kind
    ? `has the format "${format.name}"`
    : compare !== type.shadow
    ? `is made ${compare ? "with" : "without"} compare`
    : "";
  if (mismatch) fail("invalid-value", `${what} is a ${type.name}, but ${texture.name} ${mismatch}`);
  return texture;
}

/** What a sampler reads if its array is given too few textures: one texel of zeros. */
function blankTexture({ name, target, kind, shadow }: GlslType, holdings: Holdings): GpuTexture {
  return holdings.keep(`blank ${name}`, () => {
    const options = shadow
      ? { format: "depth component16", compare: "never" }
      : { format: { float: "rgba8", int: "rgba8i", uint: "rgba8ui" }[kind as "float"] };
    holdings.device.operations.interrupt();
    return own(new GpuTexture(holdings.device, target, options));
  });
}

/** The textures and uniform buffers of a draw. Sampler `i` reads unit `i`. */
export class Bindings {
  readonly slots: Slot[] = [];
  readonly #samplers: Sampler[] = [];
  readonly #blocks: (Input & { handle: GLObject | null })[];
  readonly #bound: GpuTexture[] = [];
  readonly #device: Device;
  readonly #check: Check;

  constructor(readonly plan: Plan, readonly program: Program) {
    this.#device = plan.device;
    this.#check = new Check(plan.device.registry);
    const input = (name: string, kind: string): Input => {
      const source = plan.findUniform(name);
      if (source) this.slots.push(source.slot);
      else if (kind !== "uniform" || !plan.leavesOut(name)) {
        missing(plan, program, "uniforms", name);
      }
      return { source, what: `${kind} "${name}"`, value: undefined };
    };
    for (const { variable, length } of program.uniforms) {
      const { name, type, isArray } = variable;
      for (let i = 0; type.target && i < length; i++) {
        this.#samplers.push({
          ...input(isArray ? `${name}[${i}]` : name, "uniform"),
          type,
          texture: undefined,
          input: inputOf(isArray ? elementOf(variable, i) : variable),
          converted: undefined,
        });
      }
    }
    this.#blocks = program.blocks.map(({ name }) => ({
      ...input(name, "uniform block"),
      handle: null,
    }));
  }

  get unitCount(): number {
    return this.#samplers.length;
  }

  /** Runs the context's `convertUniform` on the samplers' values, and tells whether any result is new. */
  convert(): boolean {
    const convert = this.#device.options.convertUniform;
    let changed = false;
    for (let i = 0; convert && i < this.#samplers.length; i++) {
      const sampler = this.#samplers[i];
      const value = givenTo(sampler);
      sampler.converted = value === undefined || value === LEFT_OUT
        ? value
        : convert(value, sampler.input);
      changed ||= sampler.converted !== sampler.value;
    }
    return changed;
  }

  /** Takes up the slots' values, and tells whether they differ from the last draw's. */
  resolve(): boolean {
    const device = this.#device;
    const { stale } = this.#check;
    this.#check.reset();
    let changed = false;
    for (let i = 0; i < this.#samplers.length; i++) {
      const sampler = this.#samplers[i];
      if (
        takeUp(sampler, device.options.convertUniform ? sampler.converted : givenTo(sampler)) ||
        stale
      ) {
        const texture = sampler.value === LEFT_OUT
          ? blankTexture(sampler.type, this.plan.call.holdings)
          : textureFor(sampler, sampler.type, device);
        changed ||= texture !== sampler.texture;
        sampler.texture = texture;
      }
      if (device.targets.current.writesTo(sampler.texture!)) {
        fail(
          "feedback-loop",
          `${sampler.what} samples ${
            sampler.texture!.name
          } while the draw writes to it; draw to another framebuffer and swap them`,
        );
      }
    }
    for (let i = 0; i < this.#blocks.length; i++) {
      const block = this.#blocks[i];
      if (!takeUp(block, givenTo(block)) && !stale) continue;
      if (block.value === LEFT_OUT) fail("missing-uniform", `${block.what} has no value`);
      if (!(block.value instanceof GpuUniformBuffer)) {
        wrongResource(block.what, "a uniformBuffer", block.value);
      }
      const handle = usable(block.value, device, block.what).handleFor(
        this.program,
        this.program.blocks[i],
      );
      changed ||= handle !== block.handle;
      block.handle = handle;
    }
    this.#check.pass();
    return changed;
  }

  /** Brings the textures up to date. That changes GL's bindings, so it goes before `bind`. */
  settle(): void {
    for (let i = 0; i < this.#samplers.length; i++) this.#samplers[i].texture!.settle();
  }

  /** Binds the textures of the last `bind`, whatever has been resolved or uploaded since. */
  rebindTextures(): void {
    const bound = this.#bound;
    for (let i = 0; i < bound.length; i++) {
      this.#device.cache.bindTexture(i, bound[i].target, bound[i].handle);
    }
  }

  bind(): void {
    const { cache } = this.#device;
    for (let i = 0; i < this.#samplers.length; i++) this.#bound[i] = this.#samplers[i].texture!;
    this.rebindTextures();
    for (let i = 0; i < this.#blocks.length; i++) {
      cache.bindUniformBuffer(i, this.#blocks[i].handle);
    }
  }
}

function givenTo({ source }: Input): unknown {
  return source ? followElements(source.slot.value, source.path) : LEFT_OUT;
}

/** Gives an input its value, and tells whether that is a new one. */
function takeUp(input: Input, value: unknown): boolean {
  if (value === undefined) fail("missing-uniform", `${input.what} has no value`);
  if (value === input.value) return false;
  input.value = value;
  return true;
}
