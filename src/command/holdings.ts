import type { Fields } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import { GpuBuffer } from "../resources/buffers/buffer.ts";
import type { Device } from "../resources/device/device.ts";
import { GpuElements } from "../resources/buffers/elements.ts";
import { own } from "../resources/resource.ts";
import { VertexArray } from "../resources/buffers/vertex_array.ts";
import type { Program } from "../shader/program.ts";

type Held = { owned: boolean; destroy(): void };

/** What a command has made or taken, all of which ends with it. */
export class Holdings {
  destroyed = false;
  /** Each program, with the vertex array for when its attributes are dynamic. */
  readonly #programs = new Map<Program, VertexArray | undefined>();
  #resources: Map<string, Held> | undefined;

  constructor(readonly device: Device) {}

  program(vert: string, frag: string, defaulted?: readonly string[]): Program {
    const program = this.device.programs.get(vert, frag, defaulted);
    if (!this.#programs.has(program)) {
      this.#programs.set(program, undefined);
      program.users++;
    }
    return program;
  }

  vertexArray(program: Program): VertexArray {
    const array = this.#programs.get(program) ?? new VertexArray(this.device.vertexArrays);
    this.#programs.set(program, array);
    return array;
  }

  /** The resource kept under a key, made on first use. */
  keep<R extends Held>(key: string, make: () => R): R {
    if (this.destroyed) fail("destroyed", "the command of an enclosing scope is destroyed");
    this.#resources ??= new Map();
    if (!this.#resources.has(key)) {
      this.device.interrupt();
      this.#resources.set(key, own(make()));
    }
    return this.#resources.get(key) as R;
  }

  /** The buffer for array data in a spec. Data that may have changed is uploaded again. */
  inline<R extends GpuBuffer | GpuElements>(
    Kind: new (device: Device, source: Fields) => R,
    key: string,
    options: Fields,
    changed: boolean,
  ): R {
    const known = this.#resources?.has(key);
    const resource = this.keep(
      key,
      () => new Kind(this.device, { usage: changed ? "stream" : "static", ...options }),
    );
    if (known && changed) {
      this.device.interrupt();
      // Unlike an update, new data here owes nothing to the data before it.
      if (resource instanceof GpuBuffer) resource.rowLength = 0;
      if (resource instanceof GpuElements) resource.mode = undefined;
      resource.load(options);
    }
    return resource;
  }

  destroy(): void {
    if (this.destroyed) return;
    this.device.interrupt();
    this.destroyed = true;
    for (const resource of this.#resources?.values() ?? []) resource.destroy();
    for (const [program, array] of this.#programs) {
      array?.discard();
      this.device.programs.release(program);
    }
    this.#programs.clear();
    this.#resources = undefined;
  }
}
