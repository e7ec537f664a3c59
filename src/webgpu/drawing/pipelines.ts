// Makes the pipeline for a program, its inputs, GL's state and a target.

import * as C from "../../gl/constants.ts";
import { Trial } from "../device/trial.ts";
import { BLEND_FACTORS, BLEND_OPERATIONS, COMPARISONS, STENCIL_OPERATIONS } from "../enumerants.ts";
import { type Target, writableChannels } from "../passes/target.ts";
import { withBindings } from "../programs/bindings.ts";
import { fragmentEntry } from "../programs/fragment_entry.ts";
import type { Program } from "../programs/program.ts";
import { vertexEntry } from "../programs/vertex_entry.ts";
import type { Primitive } from "./primitives.ts";
import type { ResourceInputs } from "./resource_inputs.ts";
import type { Raster, State, StencilFace } from "./state.ts";
import type { VertexInputs } from "./vertex_inputs.ts";

/** Beyond so many for one program, the oldest goes. A polygon offset may differ in every frame. */
const MOST_PIPELINES = 1024;

export interface Recipe {
  program: Program;
  state: State;
  target: Target;
  primitive: Primitive;
  inputs: VertexInputs;
  resources: ResourceInputs;
}

function blendOf({ blendEquations, blendFactors }: Raster): GPUBlendState {
  const [color, alpha] = [0, 1].map((i): GPUBlendComponent => {
    const operation = BLEND_OPERATIONS[blendEquations[i]];
    // GL ignores the factors of "min" and "max", and WebGPU wants them to be one.
    if (operation === "min" || operation === "max") {
      return { operation, srcFactor: "one", dstFactor: "one" };
    }
    return {
      operation,
      srcFactor: BLEND_FACTORS[blendFactors[2 * i]],
      dstFactor: BLEND_FACTORS[blendFactors[2 * i + 1]],
    };
  });
  return { color, alpha };
}

function faceOf([compare, fail, depthFail, pass]: StencilFace): GPUStencilFaceState {
  const [failOp, depthFailOp, passOp] = [fail, depthFail, pass].map((code) =>
    STENCIL_OPERATIONS[code]
  );
  return { compare: COMPARISONS[compare], failOp, depthFailOp, passOp };
}

function depthStencilOf(
  { state: { raster }, target, primitive }: Recipe,
): GPUDepthStencilState | undefined {
  if (!target.depthStencil) return undefined;
  const { on } = raster;
  const tests = target.hasDepth && on[C.DEPTH_TEST];
  const result: GPUDepthStencilState = {
    format: target.depthStencil.store.format.name,
    depthWriteEnabled: tests && raster.depthMask,
    depthCompare: tests ? COMPARISONS[raster.depthFunc] : "always",
  };
  if (target.hasDepth && on[C.POLYGON_OFFSET_FILL] && primitive.hasFaces) {
    const [factor, units] = raster.polygonOffset.map((value) =>
      Math.max(-(2 ** 30), Math.min(value, 2 ** 30))
    );
    result.depthBiasSlopeScale = factor;
    // WebGPU takes whole units, and the least offset must still be one.
    result.depthBias = Math.sign(units) * Math.ceil(Math.abs(units));
  }
  if (target.hasStencil && on[C.STENCIL_TEST]) {
    result.stencilFront = faceOf(raster.stencilFront);
    result.stencilBack = faceOf(primitive.hasFaces ? raster.stencilBack : raster.stencilFront);
    result.stencilReadMask = raster.stencilReadMask;
    result.stencilWriteMask = raster.stencilWriteMask;
  }
  return result;
}

/** A bit for each attachment that is drawn to, and that the program has the right kind of output for. */
function outputMaskOf({ program, state, target }: Recipe): number {
  const written = program.linked.outputs.filter(({ location, kind }) =>
    target.colors[location]?.store.format.gl.kind === kind
  );
  return written.reduce((mask, { location }) => mask | 1 << location, 0) & state.drawn.drawMask;
}

function describe(recipe: Recipe): GPURenderPipelineDescriptor {
  const { program, state: { raster }, target, primitive, inputs, resources } = recipe;
  const { linked, timeline } = program;
  const { on } = raster;
  const { topology, stripIndexFormat, hasFaces, repeats } = primitive;
  const outputMask = outputMaskOf(recipe);
  const [vert, frag] = [linked.vert, linked.frag].map((stage) =>
    withBindings(linked, stage, resources.accesses, inputs.pulled, repeats)
  );
  const canBlend = (index: number): boolean => {
    const format = target.colors[index]?.store.format.gl;
    return (outputMask >> index & 1) === 1 && format!.kind === "float" &&
      (format!.floatBits < 32 || timeline.has("float32-blendable"));
  };
  const isMultisampled = target.samples > 1;
  const covers = isMultisampled && on[C.SAMPLE_ALPHA_TO_COVERAGE];
  const alphaToCoverageEnabled = covers && canBlend(0) &&
    target.colors[0]!.store.format.name.startsWith("rgba");
  const variant = {
    outputMask,
    hasDepth: target.hasDepth,
    hasFaces,
    coversByAlpha: covers && !alphaToCoverageEnabled,
  };
  return {
    layout: resources.layout.pipelineLayout,
    vertex: {
      module: program.module(`${vert}\n${vertexEntry(linked, inputs, repeats)}`),
      buffers: inputs.feeds.flatMap((feed, shaderLocation) =>
        feed.by !== "fetch" ? [] : {
          arrayStride: feed.stride,
          stepMode: feed.perInstance ? "instance" : "vertex",
          attributes: [{ format: feed.format, offset: 0, shaderLocation }],
        }
      ),
    },
    fragment: {
      module: program.module(
        `${frag}\n${fragmentEntry(linked, variant, repeats)}`,
      ),
      targets: Array.from(target.colors, (image, i) =>
        !image ? null : {
          format: image.store.format.name,
          writeMask: outputMask >> i & 1 ? raster.colorMask & writableChannels(image) : 0,
          blend: on[C.BLEND] && canBlend(i) ? blendOf(raster) : undefined,
        }),
    },
    primitive: {
      topology,
      stripIndexFormat,
      // The picture is drawn upside down, which turns each triangle over.
      frontFace: raster.frontFace === C.CCW ? "cw" : "ccw",
      cullMode: !on[C.CULL_FACE] || !hasFaces
        ? "none"
        : raster.cullFace === C.FRONT
        ? "front"
        : "back",
    },
    depthStencil: depthStencilOf(recipe),
    multisample: {
      count: target.samples,
      mask: isMultisampled && on[C.SAMPLE_COVERAGE] ? raster.sampleMask : 0xffffffff,
      alphaToCoverageEnabled,
    },
  };
}

export function pipelineFor(recipe: Recipe): Trial<GPURenderPipeline> {
  const {
    program: { pipelines, timeline: { device } },
    state,
    target,
    primitive,
    inputs,
    resources,
  } = recipe;
  state.rasterKey ||= state.raster.key;
  const key =
    `${state.rasterKey}|${target.key}|${state.drawn.drawMask}|${primitive.key}|${inputs.key}|${resources.key}`;
  let trial = pipelines.get(key);
  if (trial) return trial;
  if (pipelines.size >= MOST_PIPELINES) pipelines.delete(pipelines.keys().next().value!);
  trial = new Trial(device, () => device.createRenderPipeline(describe(recipe)), (refusal) => {
    state.changed = true;
    console.error(`degl: WebGPU refuses a command's shaders, so it has drawn nothing\n${refusal}`);
  });
  pipelines.set(key, trial);
  return trial;
}
