// Opening, sharing and losing a device.

import { createLines, prop } from "@degl/degl";
import { createWebGPU } from "@degl/degl/webgpu";
import { logged } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertRejects,
  BLUE,
  boxes,
  fill,
  GREEN,
  type Loose,
  RED,
  shade,
} from "../support/scene.ts";
import { assertColor, cases, test } from "./cases.ts";

const SMALL = { headless: true, width: 8, height: 8 };

/** Registers a test that makes its own contexts, with devices of their own. */
const alone = (name: string, run: () => Promise<void>) => cases.push({ name, run });

const next = (degl: Loose, type: string) => new Promise((resolve) => degl.on(type, resolve));

test("options are checked before anything is opened", async () => {
  const refuses = (options: Loose, code: Loose, part: string) =>
    assertRejects(createWebGPU({ ...SMALL, ...options }), code, part);
  await refuses({ devise: 1 }, "unknown-key", 'mean "device"');
  await refuses({ device: {} }, "invalid-value", "GPUDevice");
  await refuses({ debug: 1 }, "invalid-value", "debug");
  await refuses({ width: 1e9 }, "limit", "width");
  await refuses({ width: 16384, height: 16384, samples: 4 }, "limit", "the limit is");
  await refuses({ window: { width: 1, height: 1, gl: {} } }, "invalid-value", 'api: "webgpu"');
});

test("other code works on degl's buffers and textures, in order with degl", async (degl) => {
  const { device } = degl;
  const buffer = degl.buffer(16);
  const target = degl.framebuffer({ width: 2, height: 2 });
  target.use(() => boxes(degl)({ color: GREEN, box: [-1, -1, 1, 0] }));
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture: degl.gpuTexture(target) }, {
    buffer: degl.gpuBuffer(buffer),
  }, [2, 1]);
  device.queue.submit([encoder.finish()]);
  assert.deepEqual([...new Uint8Array((await buffer.readAsync()).buffer, 0, 4)], [0, 255, 0, 255]);

  const texture = degl.texture({ width: 2, height: 2, mipmap: true });
  const blue = Uint8Array.from({ length: 16 }, (_, i) => 255 * BLUE[i % 4]);
  device.queue.writeTexture({ texture: degl.gpuTexture(texture) }, blue, { bytesPerRow: 8 }, [
    2,
    2,
  ]);
  shade(degl, "uniform sampler2D t;", "textureLod(t, uv, 1.0)", { t: texture })();
  await assertColor(degl, 0, 0, BLUE);
  assertFails(() => degl.gpuBuffer(texture), "invalid-value", "a buffer");
  texture.destroy();
  assertFails(() => degl.gpuTexture(texture), "destroyed");
});

alone("a steady frame makes no pipeline, bind group, buffer or texture", async () => {
  using degl: Loose = await createWebGPU({ ...SMALL, samples: 4 });
  const made: string[] = [];
  for (
    const kind of [
      "RenderPipeline",
      "ComputePipeline",
      "BindGroup",
      "Buffer",
      "Texture",
      "ShaderModule",
      "Sampler",
    ]
  ) {
    const create = degl.device[`create${kind}`].bind(degl.device);
    degl.device[`create${kind}`] = (descriptor: object) => (made.push(kind), create(descriptor));
  }
  const data = degl.buffer(16);
  const texture = degl.texture({ width: 4, height: 4, mipmap: true });
  const step = degl.compute({
    wgsl:
      `@group(0) @binding(0) var<storage, read_write> data: vec4f; @group(0) @binding(1) var<uniform> tick: f32;
      @compute @workgroup_size(1) fn main() { data += tick; }`,
    bindings: { data, tick: prop("tick") },
    workgroups: 1,
  });
  const paint = boxes(degl);
  const fan = fill(degl, { primitive: "triangle fan", attributes: { position: prop("position") } });
  const show = shade(degl, "uniform sampler2D t;", "texture(t, uv)", { t: texture });
  const lines = createLines(degl, { dimension: 2, antialias: true });
  await degl.frame(async ({ tick }: Loose) => {
    if (tick === 3) assert.isAbove(made.splice(0).length, 10);
    degl.clear({ color: BLUE, depth: 1 });
    data.update([tick, 0, 0, 0]).subdata(Uint8Array.of(tick), 1);
    step({ tick });
    texture.update({ data: Array(64).fill(tick) });
    show();
    paint(Array.from({ length: 20 }, (_, i) => ({ color: [i / 20, tick / 9, 0, 1] })));
    fan({ color: RED, position: [[0, 0], [1, 0], [1, tick / 9], [0, 1]] });
    lines.setLines([{ points: [[-1, 0], [0, tick / 9], [1, 0]] }]);
    lines.render();
    await degl.readAsync();
  }, { maxFrames: 6 });
  assert.deepEqual(made, []);
});

alone("a read that is under way outlasts its context", async () => {
  const degl = await createWebGPU(SMALL);
  degl.clear({ color: GREEN });
  const read = assertColor(degl, 0, 0, GREEN);
  degl.destroy();
  await read;
  assertFails(() => degl.clear({ color: RED }), "destroyed");
});

alone("after a lost device, another takes over with the resources and commands", async () => {
  using degl: Loose = await createWebGPU(SMALL);
  const data = degl.buffer([1]);
  const show = shade(degl, "uniform sampler2D t;", "texture(t, uv)", {
    t: degl.texture([0, 255, 0, 255]),
  });
  const double = degl.compute({
    wgsl:
      "@group(0) @binding(0) var<storage, read_write> x: f32; @compute @workgroup_size(1) fn main() { x *= 2; }",
    bindings: { x: data },
    workgroups: 1,
  });
  const work = () => [show(), double()];
  work();
  const { device } = degl;
  const [lost, restored] = [next(degl, "contextlost"), next(degl, "contextrestored")];
  let refused;
  degl.on("contextlost", () => {
    work();
    refused = assertRejects(degl.readAsync(), "context-lost");
  });
  device.destroy();
  work();
  const late = assertRejects(degl.readAsync(), "context-lost");
  await Promise.all([lost, late, restored]);
  await refused;
  assert.notEqual(degl.device, device);
  await degl.frame(work);
  await assertColor(degl, 0, 0, GREEN);
  assert.deepEqual([...await data.readAsync()], [2]);
});

alone(
  "a device of the user's has the least limits, is not replaced, and is not destroyed",
  async () => {
    const device = await (await navigator.gpu.requestAdapter())!.requestDevice();
    for (const color of [RED, GREEN]) {
      using degl = await createWebGPU({ ...SMALL, device });
      assert.equal(degl.device, device);
      assert.isUndefined(await degl.time(() => fill(degl)({ color })));
      assertFails(
        () => degl.texture({ format: "rgba32f", magFilter: "linear" }),
        "unsupported",
        "float_linear",
      );
      assertFails(() => degl.buffer(2 ** 29), "limit", "the device's");
      shade(degl, "uniform sampler2D t;", "texture(t, uv)", {
        t: degl.texture({ format: "rgba32f", data: color }),
      })();
      await assertColor(degl, 0, 0, color);
    }
    using degl = await createWebGPU({ ...SMALL, device });
    const lost = next(degl, "contextlost");
    device.destroy();
    await lost;
    await assertRejects(degl.readAsync(), "context-lost");
    assert.equal(degl.device, device);
    await degl.frame(() => assert.fail("a frame ran"), { maxFrames: Infinity });
  },
);

alone(
  "a shader that only the device refuses costs no other draw, and is an error from then on",
  async () => {
    using degl = await createWebGPU(SMALL);
    const device: Loose = degl.device;
    const create = device.createShaderModule.bind(device);
    device.createShaderModule = ({ code }: Loose) =>
      create({ code: code.replace("0.125f", "refused") });
    const bad = shade(degl, "", "vec4(uv, 0.125, 1)");
    const paint = boxes(degl);
    const errors = await logged("error", async () => {
      paint({ color: RED, box: [-1, -1, 0, 1] });
      bad();
      paint({ color: GREEN, box: [0, -1, 1, 1] });
      await Promise.all([assertColor(degl, 0, 0, RED), assertColor(degl, 7, 0, GREEN)]);
    });
    assert.match(errors.join(), /WebGPU refuses a command's shaders/);
    assertFails(bad, "unsupported", "refuses");
  },
);
