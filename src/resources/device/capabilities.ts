import { fail } from "../../diagnostics/error.ts";
import type { GL } from "../../gl/gl.ts";
import { type Limits, queryLimits } from "./limits.ts";

/** What the device can do: its limits and its extensions. */
export class Capabilities {
  limits: Limits;
  readonly #enabled = new Set<string>();

  constructor(readonly gl: GL) {
    this.limits = queryLimits(gl);
  }

  /** Turns an extension on, and tells whether the device has it. */
  enable(name: string): boolean {
    if (this.#enabled.has(name)) return true;
    const available = Boolean(this.gl.getExtension(name)) || this.gl.isContextLost();
    if (available) this.#enabled.add(name);
    return available;
  }

  require(name: string, purpose: string): void {
    if (!this.enable(name)) {
      fail("unsupported", `${purpose} needs ${name}, which this device lacks`);
    }
  }

  /** A restored context starts with all its extensions off, and may be another device's. */
  restore(): void {
    this.limits = queryLimits(this.gl);
    for (const name of this.#enabled) if (!this.gl.getExtension(name)) this.#enabled.delete(name);
  }
}
