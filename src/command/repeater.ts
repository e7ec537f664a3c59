import type { Fields } from "../diagnostics/checks.ts";
import type { Device } from "../resources/device/device.ts";
import type { Target } from "../resources/device/target.ts";
import type { Draw } from "./draw/draw.ts";
import type { Plan } from "./scopes/plan.ts";

/**
 * The short way for a command that is called again and again with new props: when nothing else has
 * happened since its last draw, only its uniforms can differ. It never fails. Whatever is unusual
 * it declines, and the long way then draws it or says what is wrong.
 */
export class Repeater {
  #draw: Draw | undefined = undefined;
  /** Where that draw went, and what it found outside itself. */
  #target: Target;
  #width = 0;
  #height = 0;
  #outerTarget: Target;
  #outerViewport: Float64Array;

  constructor(readonly device: Device) {
    this.#target = this.#outerTarget = device.target;
    this.#outerViewport = device.viewport;
  }

  /** Notes a draw that has just been made to `target`, after its plan was left. */
  remember(draw: Draw, target: Target): void {
    const { device } = this;
    this.#draw = draw.readsOnlyProps && !device.options.debug ? draw : undefined;
    if (!this.#draw) return;
    this.#target = target;
    this.#width = target.width;
    this.#height = target.height;
    this.#outerTarget = device.target;
    this.#outerViewport = device.viewport;
  }

  /** Any other call, and the end of a scope, may change what the draw inherits. */
  forget(): void {
    this.#draw = undefined;
  }

  /** Draws `plan` again, if it was the last to be drawn. */
  repeat(plan: Plan, props: object): boolean {
    const { device } = this;
    const draw = this.#draw;
    if (draw === undefined || draw.plan !== plan || device.bound !== draw) return false;
    if (device.target !== this.#outerTarget || device.viewport !== this.#outerViewport) {
      return false;
    }
    if (this.#target.width !== this.#width || this.#target.height !== this.#height) return false;
    if (!draw.uniforms.sendProps(device.gl, props as Fields) || device.bound !== draw) return false;
    draw.geometry.range.draw(device);
    return true;
  }
}
