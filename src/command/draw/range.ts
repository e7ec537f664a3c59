import * as C from "../../gl/constants.ts";
import type { Device } from "../../resources/device/device.ts";
import type { GpuElements } from "../../resources/buffers/elements.ts";

/** Vertices in one primitive of a list, by GL's mode. Strips, fans and loops have no entry. */
export const LIST_STEPS: Readonly<Record<number, number | undefined>> = {
  [C.POINTS]: 1,
  [C.LINES]: 2,
  [C.TRIANGLES]: 3,
};

/** The arguments of one GL draw call. */
export class Range {
  mode: number = C.TRIANGLES;
  first = 0;
  count = 0;
  /** -1 for a draw that is not instanced. */
  instances = -1;
  elements: GpuElements | undefined = undefined;

  get empty(): boolean {
    return this.count === 0 || this.instances === 0;
  }

  /** Takes another's values, and tells whether any differed. */
  assign({ mode, first, count, instances, elements }: Range): boolean {
    const same = mode === this.mode && first === this.first && count === this.count &&
      instances === this.instances && elements === this.elements;
    this.mode = mode;
    this.first = first;
    this.count = count;
    this.instances = instances;
    this.elements = elements;
    return !same;
  }

  draw(device: Device): void {
    const { gl } = device;
    const { mode, first, count, instances, elements } = this;
    if (elements) {
      const { code, bytes } = elements.scalar;
      if (instances < 0) gl.drawElements(mode, count, code, first * bytes);
      else gl.drawElementsInstanced(mode, count, code, first * bytes, instances);
    } else if (instances < 0) gl.drawArrays(mode, first, count);
    else gl.drawArraysInstanced(mode, first, count, instances);
    device.operations.drawCalls++;
  }
}
