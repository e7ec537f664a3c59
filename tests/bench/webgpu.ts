// degl on WebGPU, beside hand-written WebGPU and beside degl on GL.

import { create, createLines, type Degl, JoinType, prop } from "@degl/degl";
import { createWebGPU } from "@degl/degl/webgpu";
import { run } from "../support/programs.ts";
import type { Loose } from "../support/scene.ts";
import { type Contender, median, race, type Times } from "./race.ts";
import { signals } from "./signals.ts";
import { CLEAR, CORNERS, SIDE, triangles, triangleSpec } from "./triangles.ts";

/** Deno takes about 11 ms to tell that a read is done. A round has several frames, which share that. */
const FRAMES = 5;

const BY_HAND = `
struct Item { color: vec4f, offset: vec2f }
@group(0) @binding(0) var<uniform> item: Item;
@vertex fn place(@location(0) corner: vec2f) -> @builtin(position) vec4f {
  return vec4f((corner + item.offset) * vec2f(1, -1), 0.5, 1);
}
@fragment fn paint() -> @location(0) vec4f { return item.color; }`;

function contender(degl: Degl, frame: () => void): Contender {
  return {
    draw() {
      for (let i = 0; i < FRAMES; i++) {
        frame();
        degl.flush();
      }
    },
    finish: () =>
      "device" in degl
        ? degl.readAsync({ width: 1, height: 1 })
        : void degl.read({ width: 1, height: 1 }),
    picture: () => degl.readAsync(),
  };
}

/** One buffer of uniforms for all the draws, each of which sets a dynamic offset. degl only reads the result. */
function byHand(degl: Loose, items: Loose[]): Contender {
  const { device } = degl;
  const target = degl.framebuffer({
    depthStencil: degl.texture({ width: SIDE, height: SIDE, format: "depth24 stencil8" }),
    width: SIDE,
    height: SIDE,
  });
  const [color, depth] = [target, target.depthStencilAttachment].map((each) =>
    degl.gpuTexture(each).createView()
  );
  const corners = degl.gpuBuffer(degl.buffer(CORNERS));
  const step = device.limits.minUniformBufferOffsetAlignment / 4;
  const values = new Float32Array(step * items.length);
  const uniforms = device.createBuffer({
    size: values.byteLength,
    usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST,
  });
  const layout = device.createBindGroupLayout({
    entries: [{ binding: 0, visibility: 3, buffer: { hasDynamicOffset: true } }],
  });
  const group = device.createBindGroup({
    layout,
    entries: [{ binding: 0, resource: { buffer: uniforms, size: 32 } }],
  });
  const module = device.createShaderModule({ code: BY_HAND });
  const pipeline = device.createRenderPipeline({
    layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
    vertex: {
      module,
      buffers: [{
        arrayStride: 8,
        attributes: [{ format: "float32x2", offset: 0, shaderLocation: 0 }],
      }],
    },
    fragment: { module, targets: [{ format: "rgba8unorm" }] },
    depthStencil: { format: "depth24plus-stencil8", depthWriteEnabled: true, depthCompare: "less" },
  });
  const offsets = Uint32Array.from(items, (_, i) => 4 * step * i);
  target.bind();
  return contender(degl, () => {
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      colorAttachments: [{
        view: color,
        loadOp: "clear",
        clearValue: CLEAR.color,
        storeOp: "store",
      }],
      depthStencilAttachment: {
        view: depth,
        depthLoadOp: "clear",
        depthClearValue: 1,
        depthStoreOp: "store",
        stencilLoadOp: "load",
        stencilStoreOp: "store",
      },
    });
    pass.setPipeline(pipeline);
    pass.setVertexBuffer(0, corners);
    for (let i = 0; i < items.length; i++) {
      values.set(items[i].color, step * i);
      values.set(items[i].offset, step * i + 4);
      pass.setBindGroup(0, group, offsets, i, 1);
      pass.draw(3);
    }
    pass.end();
    device.queue.writeBuffer(uniforms, 0, values);
    device.queue.submit([encoder.finish()]);
  });
}

async function raceBoth(
  side: number,
  prepare: (degl: Degl) => () => void,
  options: Loose,
  more?: (degl: Loose) => Contender,
): Promise<Times> {
  const size = { headless: true, width: side, height: side };
  using gpu = await createWebGPU(size), raw = await createWebGPU(size), gl = create(size);
  const contenders = { "WebGPU": contender(gpu, prepare(gpu)), "GL": contender(gl, prepare(gl)) };
  const times = await race(more ? { ...contenders, "by hand": more(raw) } : contenders, {
    tolerance: 0.01,
    ...options,
  });
  for (const each of Object.values(times)) {
    [each.frame, each.submit] = [each.frame / FRAMES, each.submit / FRAMES];
  }
  return times;
}

export function raceTrianglesOnWebGPU(batched: boolean): Promise<Times> {
  const items = triangles(10000);
  const prepare = (degl: Degl) => {
    const draw = degl.command(triangleSpec(degl, prop));
    return () => {
      degl.clear(CLEAR);
      if (batched) draw(items);
      else for (let i = 0; i < items.length; i++) draw(items[i]);
    };
  };
  return raceBoth(
    SIDE,
    prepare,
    { rounds: 11, warmUp: 3 },
    batched ? undefined : (degl) => byHand(degl, items),
  );
}

export function raceLinesOnWebGPU(join: "bevel" | "round"): Promise<Times> {
  return raceBoth(1024, (degl) => {
    const lines = createLines(degl, {
      dimension: 2,
      width: 2,
      join: JoinType[join],
      depth: { enable: false },
    });
    lines.setLines(signals(64, 2000).map((points) => ({ points })));
    return () => (degl.clear(CLEAR), lines.render());
  }, { rounds: 3, warmUp: 1 });
}

/** The milliseconds that a new process takes to draw and read one pixel. */
export async function startUp(): Promise<Times> {
  const programs = {
    "WebGPU": "tests/webgpu/programs/one_pixel.ts",
    "GL": "tests/desktop/programs/one_pixel.ts",
  };
  const times: Record<string, number[]> = { "WebGPU": [], "GL": [] };
  for (let round = 0; round < 9; round++) {
    for (const [name, path] of Object.entries(programs)) {
      const start = performance.now();
      await run(Deno.execPath(), ["run", "-A", path, '{ "headless": true }']);
      times[name].push(performance.now() - start);
    }
  }
  return Object.fromEntries(
    Object.entries(times).map(([name, all]) => [name, { submit: NaN, frame: median(all) }]),
  );
}
