import { Pass } from "./pass.ts";
import { type Limits, limitsOf } from "./request.ts";
import { Ring } from "./ring.ts";
import type { Trial } from "./trial.ts";

/**
 * The commands that have been recorded for a device and not yet submitted.
 *
 * A write through the queue lands before all of them, so a resource that they use is not written
 * until they have been submitted. `Memory` sees to that.
 */
export class Timeline {
  /** Counts the submits. */
  epoch = 1;
  /** The render pass that is open. */
  pass: Pass | undefined = undefined;
  readonly ring: Ring;
  readonly limits: Limits;
  #encoder: GPUCommandEncoder | undefined;
  /** The pipeline on trial that the recorded commands use, in which case they use no other. */
  #suspect: Trial<unknown> | undefined;
  #retired: { destroy(): void }[] = [];

  /** `onRecord` is called when there is something to submit again. */
  constructor(readonly device: GPUDevice, readonly onRecord: () => void) {
    this.ring = new Ring(device);
    this.limits = limitsOf(device);
  }

  has(feature: string): boolean {
    return this.device.features.has(feature as GPUFeatureName);
  }

  /** Goes before any work is recorded, with the pipeline that it uses if that is a user's. It may submit. */
  isolate(trial?: Trial<unknown>): void {
    if (trial === this.#suspect) return;
    const suspect = trial && trial.chances > 0 ? trial : undefined;
    if (suspect === this.#suspect) return;
    this.submit();
    if (suspect) suspect.chances--;
    this.#suspect = suspect;
  }

  /** The encoder, with no pass open. */
  encoder(trial?: Trial<unknown>): GPUCommandEncoder {
    this.isolate(trial);
    return this.#open();
  }

  endPass(): void {
    this.pass?.settle();
    this.pass?.encoder.end();
    this.pass = undefined;
  }

  #open(): GPUCommandEncoder {
    this.endPass();
    if (!this.#encoder) this.onRecord();
    return this.#encoder ??= this.device.createCommandEncoder();
  }

  beginPass(target: object, descriptor: GPURenderPassDescriptor): Pass {
    return this.pass = new Pass(this.#open().beginRenderPass(descriptor), target);
  }

  submit(): void {
    if (!this.#encoder) return;
    const commands = this.#open().finish();
    this.#encoder = undefined;
    this.ring.send();
    this.device.queue.submit([commands]);
    this.epoch++;
    for (const each of this.#retired.splice(0)) each.destroy();
  }

  /** Destroys an object once the commands that may use it have been submitted. */
  retire(object: { destroy(): void }): void {
    if (this.#encoder) this.#retired.push(object);
    else object.destroy();
  }
}
