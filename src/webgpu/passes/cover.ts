import type { Box } from "../device/pass.ts";
import type { Timeline } from "../device/timeline.ts";
import { type Target, writableChannels } from "./target.ts";

/** A shader of degl's own that covers a box, and what it may write to. */
export interface Paint {
  /** WGSL with a fragment entry point. It can read `given`, two vectors of words. */
  code: string;
  /** The channels to write for each colour attachment. */
  colorMasks: readonly number[];
  writesDepth: boolean;
  /** The bits of the stencil values that are set to the pass's reference. */
  stencilMask: number;
  /** The layout of bind group 1, if the code has one. The code must tell layouts apart. */
  layout?: GPUBindGroupLayout;
}

const HEAD = `@group(0) @binding(0) var<uniform> given: array<vec4u, 2>;
@vertex fn cover(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
  return vec4f(f32(corner & 1u) * 4f - 1f, f32(corner & 2u) * 2f - 1f, 0f, 1f);
}
`;

/** Draws one triangle over a box, for the clears and copies that WebGPU has no command for. */
export class Cover {
  readonly #pipelines = new Map<string, GPURenderPipeline>();

  constructor(readonly timeline: Timeline) {}

  draw(
    target: Target,
    box: Box,
    paint: Paint,
    given: Uint32Array,
    { stencil = 0, resources }: { stencil?: number; resources?: GPUBindGroup },
  ): void {
    const { timeline } = this;
    const { ring } = timeline;
    const key = `${[
      target.key,
      paint.code,
      paint.colorMasks,
      paint.writesDepth,
      paint.stencilMask,
    ]}`;
    if (!this.#pipelines.has(key)) this.#pipelines.set(key, this.#make(target, paint));
    timeline.isolate();
    if (!ring.hasRoom(given)) timeline.submit();
    const pass = target.pass();
    pass.user = this;
    pass.setPipeline(this.#pipelines.get(key)!);
    pass.setUniforms(ring.groupFor(32), ring.push(given));
    if (resources) pass.setResources(resources);
    pass.setViewport(target.whole, 0, 1);
    pass.setScissor(target.clip(box));
    pass.setStencil(stencil);
    pass.encoder.draw(3);
  }

  #make(
    target: Target,
    { code, colorMasks, writesDepth, stencilMask, layout }: Paint,
  ): GPURenderPipeline {
    const { device, ring } = this.timeline;
    const module = device.createShaderModule({ code: HEAD + code });
    const face = { passOp: stencilMask ? "replace" : "keep" } as const;
    const format = target.depthStencil?.store.format;
    return device.createRenderPipeline({
      layout: device.createPipelineLayout({
        bindGroupLayouts: layout ? [ring.layout, layout] : [ring.layout],
      }),
      vertex: { module },
      fragment: {
        module,
        targets: Array.from(
          target.colors,
          (image, i) =>
            image
              ? {
                format: image.store.format.name,
                writeMask: (colorMasks[i] ?? 0) & writableChannels(image),
              }
              : null,
        ),
      },
      depthStencil: format && {
        format: format.name,
        depthWriteEnabled: writesDepth,
        depthCompare: "always",
        stencilFront: face,
        stencilBack: face,
        stencilWriteMask: stencilMask,
      },
      multisample: { count: target.samples },
    });
  }
}

/** WGSL's type for a texel that holds the kind of number. */
export function texelType(kind: string): string {
  return `vec4${kind[0]}`;
}
