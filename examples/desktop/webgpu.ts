// degl's window, events and frame loop, with WebGPU's own calls drawing in it.
//
//   deno run --allow-ffi --unstable-webgpu examples/desktop/webgpu.ts

import { openWindow } from "@degl/degl/ffi";

const adapter = await navigator.gpu.requestAdapter();
if (!adapter) throw new Error("WebGPU finds no adapter; on Debian, install mesa-vulkan-drivers");
const device = await adapter.requestDevice();

using surface = openWindow({ api: "webgpu", title: "degl WebGPU" });
const canvas = surface.getContext("webgpu");
const format = navigator.gpu.getPreferredCanvasFormat();
canvas.configure({ device, format });
surface.on("keydown", ({ key }) => key === "Escape" && surface.close());

const module = device.createShaderModule({
  code: `
    struct Corner { @builtin(position) position: vec4f, @location(0) color: vec3f }

    @vertex fn place(@builtin(vertex_index) index: u32) -> Corner {
      let angle = f32(index) * 2.094;
      return Corner(vec4f(0.68 * sin(angle), 0.9 * cos(angle) - 0.2, 0, 1), 0.6 + 0.4 * cos(angle + vec3f(0, 2, 4)));
    }

    @fragment fn paint(corner: Corner) -> @location(0) vec4f {
      return vec4f(corner.color, 1);
    }`,
});
const pipeline = device.createRenderPipeline({
  layout: "auto",
  vertex: { module },
  fragment: { module, targets: [{ format }] },
});

await surface.frame(({ time }) => {
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{
      view: canvas.getCurrentTexture().createView(),
      clearValue: [0.05, 0.06, 0.12 + 0.04 * Math.sin(time), 1],
      loadOp: "clear",
      storeOp: "store",
    }],
  });
  pass.setPipeline(pipeline);
  pass.draw(3);
  pass.end();
  device.queue.submit([encoder.finish()]);
});
