import * as C from "../../gl/constants.ts";
import type { GLObject } from "../../gl/gl.ts";
import { DEFAULT_STATE, DEPTH_MASK, DISCARD, SCISSOR_TEST } from "../../state/table.ts";
import type { Device } from "../device/device.ts";
import type { TextureLayout } from "./texture_layout.ts";
import { attachImage } from "./transfers.ts";

/** Sets a new depth texture to 1, as WebGL says that it starts. WebKit's start at 0. */
export function fillDepths(
  { gl, cache }: Device,
  texture: { target: number; handle: GLObject | null; layout: TextureLayout },
): void {
  const { depth, format } = texture.layout;
  const point = format.stencil ? C.DEPTH_STENCIL_ATTACHMENT : C.DEPTH_ATTACHMENT;
  const framebuffer = gl.createFramebuffer();
  cache.bindDrawFramebuffer(framebuffer);
  gl.drawBuffers([C.NONE]);
  for (const row of [DEPTH_MASK, DISCARD, SCISSOR_TEST]) cache.applyRow(row, DEFAULT_STATE);
  gl.clearDepth(1);
  for (let z = 0; z < depth; z++) {
    attachImage(gl, point, texture, z, 0);
    gl.clear(C.DEPTH_BUFFER_BIT);
  }
  cache.bindDrawFramebuffer(null);
  gl.deleteFramebuffer(framebuffer);
}
