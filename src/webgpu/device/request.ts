import { fail } from "../../diagnostics/error.ts";
import { TEXTURE } from "./usage.ts";

/** The optional features that degl has a use for. */
const FEATURES = [
  "depth32float-stencil8",
  "float32-blendable",
  "float32-filterable",
  "rg11b10ufloat-renderable",
  "shader-f16",
  "subgroups",
  "texture-compression-astc",
  "texture-compression-bc",
  "texture-compression-etc2",
  "texture-compression-unaligned",
  "timestamp-query",
];

export const FALL_BACK = "or fall back to create(), which draws with GL";

/** Limits are getters on a prototype, so spreading them gives nothing. */
function numbersIn(limits: GPUSupportedLimits): Record<string, number> {
  const copy: Record<string, number> = {};
  for (const name in limits) {
    const limit = limits[name as "maxBufferSize"];
    if (typeof limit === "number") copy[name] = limit;
  }
  return copy;
}

/** A device with the best limits that its adapter has. `advice` says how to get an adapter here. */
export async function requestDevice(advice: string): Promise<GPUDevice> {
  const adapter = await Promise.resolve(globalThis.navigator?.gpu?.requestAdapter()).catch(() =>
    null
  );
  if (!adapter) fail("unsupported", `WebGPU finds no adapter; ${advice}, ${FALL_BACK}`);
  const requiredFeatures = FEATURES.filter((name) => adapter.features.has(name as GPUFeatureName));
  try {
    return await adapter.requestDevice({
      requiredLimits: numbersIn(adapter.limits),
      requiredFeatures: requiredFeatures as GPUFeatureName[],
    });
  } catch (error) {
    fail("unsupported", `WebGPU's adapter gives no device (${error}); ${advice}, ${FALL_BACK}`);
  }
}

/**
 * Fails for a device that runs on OpenGL, as Deno's does where it finds no other driver. That lacks parts
 * of WebGPU which degl needs, and would draw some pictures wrong. A texture with a second format tells.
 */
export async function checkConformance(device: GPUDevice, advice: string): Promise<void> {
  device.pushErrorScope("validation");
  device.createTexture({
    size: [1, 1],
    format: "rgba8unorm",
    viewFormats: ["rgba8unorm-srgb"],
    usage: TEXTURE.BINDING,
  }).destroy();
  if (await device.popErrorScope()) {
    fail(
      "unsupported",
      `WebGPU finds no adapter but one on OpenGL, which lacks parts of it; ${advice}, ${FALL_BACK}`,
    );
  }
}

export type Limits = Readonly<Required<GPUSupportedLimits>>;

/** A device's limits in a plain object, which is faster to read. */
export function limitsOf({ limits }: GPUDevice): Limits {
  return numbersIn(limits) as unknown as Limits;
}
