import type { Command, Framebuffer } from "../../core.ts";
import { own } from "../../internals.ts";
import type { Nearest } from "../../space/search.ts";
import type { Batch } from "../packing/batch.ts";
import { joinSections } from "../shaders/blame.ts";
import { featureDefines } from "../shaders/features.ts";
import { PICK_FRAG, PICKER } from "../shaders/pick_glsl.ts";
import { vertexSections } from "../shaders/vertex_shader.ts";
import { CAP_KIND } from "../style/caps.ts";
import type { BatchFeed } from "./batch_feed.ts";
import type { Stroker } from "./stroker.ts";

export type Hit = Nearest & { line: number };

/**
 * Picks among lines that a hook places. Each segment draws one point into a single pixel, at a depth
 * that grows with its distance from the pointer, so the depth test leaves the nearest.
 */
export class DevicePicker {
  readonly #target: Framebuffer;
  readonly #into: Command;
  /** Draws nothing, so that the user's dynamic values are worked out for the real target. */
  readonly #evaluate: Command;
  readonly #measure: Command;
  #pointer = [0, 0, 0];
  #halfViewport = [0, 0];

  constructor(readonly stroker: Stroker, readonly feed: BatchFeed) {
    const { degl, style, source } = feed, { values } = stroker, { label } = style;
    const geometry = feed.geometry(1, 1);
    // Here a slot is one vertex, which draws nothing of the line.
    const bare = { ...style, antialias: false, isBatch: false, dashCap: CAP_KIND.butt };
    const header = featureDefines(bare, { strokes: true }, { vertices: 1 });
    const spec = {
      ...geometry,
      label,
      vert: joinSections(vertexSections({ style, source, header }, new Set(), PICKER)),
      frag: PICK_FRAG,
      uniforms: {
        ...values.uniforms as object,
        ...geometry.uniforms,
        degl_pointer: () => this.#pointer,
        degl_halfViewport: () => this.#halfViewport,
      },
      elements: null,
      primitive: "points",
      offset: 0,
    } as const;
    this.#measure = degl.command(spec);
    this.#evaluate = degl.command({ ...spec, count: 0 });
    this.#target = own(degl.framebuffer({ width: 1, height: 1, colorFormat: "rgba32ui", label }));
    this.#into = degl.command({
      label,
      framebuffer: this.#target,
      depth: { enable: true, mask: true, func: "lequal", range: [0, 1] },
      blend: { enable: false },
      scissor: { enable: false },
      stencil: { enable: false },
      colorMask: [true, true, true, true],
    });
  }

  /** `pointer` is pixels from the centre of a viewport of the given size. */
  nearest(pointer: number[], radius: number, size: number[], props: unknown): Hit | undefined {
    const { stroker: { values }, feed } = this, { degl } = feed, batch = feed.contents as Batch;
    this.#pointer = [...pointer, radius];
    this.#halfViewport = size.map((side) => side / 2);
    batch.measure();
    this.stroker.inScope(props, () => {
      // With no props, the lines' own values stay as they were in the last render.
      if (props !== undefined) {
        values.forget();
        feed.place();
      }
      this.#evaluate();
      this.#into(() => {
        degl.clear({ color: [0, 0, 0, 0], depth: 1 });
        this.#measure();
      });
    });
    const hit = degl.read<Uint32Array>({ framebuffer: this.#target });
    const [isHit, line, record] = hit;
    const distance = new Float32Array(hit.buffer)[3];
    return isHit ? { line, index: batch.pointOf(line, record), distance } : undefined;
  }

  destroy(): void {
    for (const part of [this.#measure, this.#evaluate, this.#into, this.#target]) part.destroy();
  }
}
