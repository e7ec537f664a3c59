import type { AnyTexture, Degl } from "../../core.ts";

/** Sets a texture's alpha to 1, and keeps its colours. */
export function makeOpaque(degl: Degl, texture: AnyTexture, isCube: boolean): void {
  const onlyAlpha = degl.command({
    colorMask: [false, false, false, true],
    scissor: { enable: false },
  });
  for (let face = 0; face < texture.depth; face++) {
    const color = isCube ? { texture, face } : texture;
    const framebuffer = degl.framebuffer({ color, depth: false });
    onlyAlpha(() => degl.clear({ color: [0, 0, 0, 1], masked: true, framebuffer }));
    framebuffer.destroy();
  }
  onlyAlpha.destroy();
}
