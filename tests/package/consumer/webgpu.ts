import { prop } from "degl";
import { createWebGPU } from "degl/webgpu";

const degl = await createWebGPU({ width: 1, height: 1 });
const picture = degl.texture();
degl.compute<{ color: number[] }>({
  wgsl: `@group(0) @binding(0) var picture: texture_storage_2d<rgba8unorm, write>;
    @group(0) @binding(1) var<uniform> color: vec4f;
    @compute @workgroup_size(1) fn main() { textureStore(picture, vec2i(), color); }`,
  bindings: { picture, color: prop("color") },
  workgroups: 1,
})({ color: [0.2, 0.4, 1, 1] });
degl.command({
  vert: "void main() { gl_Position = vec4(0, 0, 0, 1); }",
  frag: "uniform sampler2D picture; void main() { gl_FragColor = texture2D(picture, vec2(0.5)); }",
  uniforms: { picture },
  primitive: "points",
  count: 1,
})();
document.title = (await degl.readAsync()).join();
