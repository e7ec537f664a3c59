// Draws with the options that it is given, and prints the pixel or the error.

import { DeglError } from "../../../mod.ts";
import { createWebGPU } from "../../../ffi/webgpu.ts";

try {
  using degl = await createWebGPU({ width: 1, height: 1, ...JSON.parse(Deno.args[0]) });
  const tint = degl.buffer(16);
  degl.compute({
    wgsl:
      "@group(0) @binding(0) var<storage, read_write> tint: vec4f; @compute @workgroup_size(1) fn main() { tint = vec4f(0.2, 0.4, 0, 1); }",
    bindings: { tint },
    workgroups: 1,
  })();
  degl.command({
    vert:
      "attribute vec4 tint; varying vec4 c; void main() { c = tint; gl_Position = vec4(0, 0, 0, 1); }",
    frag: "varying vec4 c; void main() { gl_FragColor = c; }",
    attributes: { tint },
    primitive: "points",
  })();
  console.log((await degl.readAsync()).join());
} catch (error) {
  if (!(error instanceof DeglError)) throw error;
  console.log(`${error.code}: ${error.message}`);
}
