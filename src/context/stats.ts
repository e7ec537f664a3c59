import type { Runtime } from "../command/runtime.ts";
import type { Device } from "../resources/device/device.ts";
import type { ResourceKind } from "../resources/resource.ts";

/** What is alive now, counting what commands and framebuffers made for themselves. */
export interface Stats {
  /** Vertex buffers. */
  readonly buffers: number;
  /** Index buffers. */
  readonly elements: number;
  /** Textures of every shape. */
  readonly textures: number;
  /** Renderbuffers. */
  readonly renderbuffers: number;
  /** Framebuffers. */
  readonly framebuffers: number;
  /** Uniform buffers. */
  readonly uniformBuffers: number;
  /** The device memory that all of those take. */
  readonly bytes: number;
  /** Distinct pairs of shaders. */
  readonly programs: number;
  /** GL draw calls since the context was made. */
  readonly drawCalls: number;
}

export function statsOf({ device, programs }: Runtime): Stats {
  const live = [...device.registry.live];
  const count = (kind: ResourceKind): number =>
    live.filter((resource) => resource.kind === kind).length;
  return {
    buffers: count("buffer"),
    elements: count("elements"),
    textures: count("texture"),
    renderbuffers: count("renderbuffer"),
    framebuffers: count("framebuffer"),
    uniformBuffers: count("uniformBuffer"),
    bytes: live.reduce((sum, { bytes }) => sum + bytes, 0),
    programs: programs.size,
    drawCalls: device.operations.drawCalls,
  };
}

export function warnOfLeaks({ registry }: Device): void {
  const counts = new Map<string, number>();
  const leaks = [...[...registry.live].filter(({ owned }) => !owned), ...registry.composites];
  for (const { name } of leaks) counts.set(name, (counts.get(name) ?? 0) + 1);
  if (counts.size === 0) return;
  const list = [...counts].map(([name, count]) => count > 1 ? `${name} (${count})` : name);
  console.warn(`degl: these resources were never destroyed: ${list.join(", ")}`);
}
