import type {
  AnyTexture,
  Command,
  CommandSpec,
  Degl,
  Framebuffer,
  Texture,
  TextureSettings,
} from "../../core.ts";

/** Sets all that the enclosing scopes may have, since it runs in the middle of any draw. */
const COPY: CommandSpec = {
  label: "depths as grey",
  vert: `#version 300 es
    void main() { gl_Position = vec4(gl_VertexID & 1, gl_VertexID >> 1, 0, 0.25) * 4.0 - vec4(1, 1, 0, 0); }`,
  frag: `#version 300 es
    uniform sampler2D depths;
    out vec4 grey;
    void main() { grey = vec4(texelFetch(depths, ivec2(gl_FragCoord.xy), 0).rrr, 1); }`,
  elements: null,
  primitive: "triangles",
  count: 3,
  offset: 0,
  instances: 1,
  colorMask: [true, true, true, true],
  ...Object.fromEntries(["blend", "scissor", "cull"].map((key) => [key, { enable: false }])),
};

/**
 * A depth texture as WebGL 1 samples it: as (d, d, d, 1), and with any filter. WebGL2 gives
 * (d, 0, 0, 1) and no linear filter, so shaders read a copy in floats, which is made when the depths
 * have changed.
 */
export class DepthView {
  readonly texture: Texture;
  readonly #framebuffer: Framebuffer;
  readonly #copy: Command;

  constructor(degl: Degl, depths: AnyTexture, settings: TextureSettings) {
    const { width, height } = depths;
    this.texture = degl.texture({ ...settings, width, height, format: "rgba32f", restore: false });
    const framebuffer = this.#framebuffer = degl.framebuffer({ color: this.texture, depth: false });
    this.#copy = degl.command({ ...COPY, uniforms: { depths }, framebuffer });
  }

  static isPossible(degl: Degl): boolean {
    return degl.hasExtension("EXT_color_buffer_float") &&
      degl.hasExtension("OES_texture_float_linear");
  }

  update(): void {
    this.#copy();
  }

  destroy(): void {
    for (const part of [this.#copy, this.#framebuffer, this.texture]) part.destroy();
  }
}
