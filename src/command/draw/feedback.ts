import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import * as E from "../../gl/extended_constants.ts";
import { GpuBuffer } from "../../resources/buffers/buffer.ts";
import { usable, wrongResource } from "../../resources/resource.ts";
import type { Program } from "../../shader/program.ts";
import type { Plan } from "../scopes/plan.ts";
import type { Slot } from "../values/slot.ts";
import type { Geometry } from "./geometry.ts";
import { LIST_STEPS, type Range } from "./range.ts";

/** The buffers that a draw's vertex shader writes to. */
export class Feedback {
  readonly slots: Slot[];
  readonly #buffers: GpuBuffer[] = [];

  constructor(readonly plan: Plan, readonly program: Program) {
    const given = plan.giverOf("feedback")!.call.feedback!;
    this.slots = program.captured.map(({ name }) => given.get(name)!);
  }

  /** Takes up the slots' values, and checks them against the geometry, which is resolved. */
  resolve(geometry: Geometry): void {
    const { mode, count, instances, elements } = geometry.range;
    const step = LIST_STEPS[mode];
    if (elements || !step) {
      fail("unsupported", 'feedback needs "points", "lines" or "triangles", with no elements');
    }
    const vertices = (count - count % step) * Math.abs(instances);
    this.program.captured.forEach(({ type }, i) => {
      const { value, what } = this.slots[i];
      if (!(value instanceof GpuBuffer)) wrongResource(what, "a buffer", value);
      const { name, scalar, byteLength } = this.#buffers[i] = usable(value, this.plan.device, what);
      if (geometry.reads(value)) {
        fail(
          "feedback-loop",
          `${what} writes to ${name} while an attribute reads it; write to another buffer and swap them`,
        );
      }
      if (this.#buffers.indexOf(value) < i) {
        fail("invalid-value", `${what} is given ${name}, which another output writes to`);
      }
      const needed = type.kind === "float" ? "float" : `${type.kind}32`;
      if (scalar.name !== needed) {
        fail(
          "invalid-value",
          `${what} is a ${type.name}, so ${name} must have the type "${needed}", not "${scalar.name}"`,
        );
      }
      const bytes = 4 * type.rows * vertices;
      if (bytes > byteLength) {
        fail(
          "out-of-range",
          `${what} writes ${bytes} bytes for ${vertices} vertices, but ${name} holds ${byteLength}`,
        );
      }
    });
  }

  /** Draws into the buffers. GL must be set up for the draw. */
  draw(range: Range): void {
    const { device } = this.plan;
    const { gl, cache } = device;
    const buffers = this.#buffers;
    // WebGL refuses to write to a buffer that is bound anywhere else, and to read one that is bound here.
    cache.bindArrayBuffer(null);
    gl.bindBuffer(C.COPY_READ_BUFFER, null);
    gl.bindBuffer(C.COPY_WRITE_BUFFER, null);
    buffers.forEach(({ handle }, i) => gl.bindBufferBase(E.TRANSFORM_FEEDBACK_BUFFER, i, handle));
    gl.beginTransformFeedback(range.mode);
    try {
      range.draw(device);
    } finally {
      gl.endTransformFeedback();
      buffers.forEach((buffer, i) => {
        gl.bindBufferBase(E.TRANSFORM_FEEDBACK_BUFFER, i, null);
        buffer.version++;
      });
    }
  }
}
