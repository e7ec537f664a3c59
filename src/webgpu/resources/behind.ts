// Finds the device's objects behind the resources that users hold.

import { Storage } from "../../resources/buffers/storage.ts";
import type { Device } from "../../resources/device/device.ts";
import { GpuFramebuffer } from "../../resources/framebuffers/framebuffer.ts";
import { usable, wrongResource } from "../../resources/resource.ts";
import { GpuTexture } from "../../resources/textures/texture.ts";
import type { BufferObject } from "./buffer.ts";
import type { TextureObject } from "./texture.ts";

/** Checks that a value is a vertex or index buffer of the context. */
export function bufferFrom(value: unknown, device: Device, what: string): Storage {
  return value instanceof Storage
    ? usable(value, device, what)
    : wrongResource(what, "a buffer", value);
}

/** Checks that a value is a texture of the context, or a framebuffer that draws to one. */
export function textureFrom(value: unknown, device: Device, what: string): GpuTexture {
  const texture = value instanceof GpuFramebuffer
    ? usable(value, device, what).colorAttachment ?? value.depthAttachment
    : value;
  if (texture instanceof GpuTexture) return usable(texture, device, what);
  wrongResource(what, "a texture, or a framebuffer that draws to one", texture);
}

export function bufferBehind({ handle }: Storage): BufferObject {
  return handle as BufferObject;
}

/** It first brings the texture up to date with the draws that went to it. */
export function textureBehind(texture: GpuTexture): TextureObject {
  texture.settle();
  return texture.handle as TextureObject;
}
