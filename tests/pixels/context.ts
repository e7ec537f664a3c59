import { context, create, createLines } from "@degl/degl";
import { logged, test } from "../support/cases.ts";
import {
  assert,
  assertCorners,
  assertFails,
  assertFilled,
  assertPixel,
  assertRejects,
  assertUsable,
  BLUE,
  boxes,
  fill,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  shade,
} from "../support/scene.ts";

test("a new drawing buffer is empty, with a depth of 1", (degl) => {
  assertFilled(degl, NOTHING);
  boxes(degl)({ color: RED, z: 0.99 });
  assertFilled(degl, RED);
});

test("clear ignores the masks that the last draw left", (degl) => {
  const masked = {
    colorMask: [false, false, false, false],
    depth: { mask: false },
    stencil: { enable: true, mask: 0 },
  };
  boxes(degl)({ color: RED, z: -0.5 });
  boxes(degl, masked)({ color: RED });
  degl.clear({ color: BLUE, depth: 1, stencil: 7 });
  assertFilled(degl, BLUE);
  boxes(degl, { stencil: { enable: true, func: { cmp: "equal", ref: 7 } } })({ color: GREEN });
  assertFilled(degl, GREEN);
});

test("clear keeps to the scope's scissor, and not to the last draw's", (degl) => {
  const scissor = { enable: true, box: { x: 4, y: 4 } };
  fill(degl, { scissor })({ color: GREEN });
  degl.clear({ color: BLUE });
  degl.command({ scissor })(() => degl.clear({ color: RED }));
  assertCorners(degl, [BLUE, BLUE, BLUE, RED]);
});

test("read takes a rectangle, bottom row first, into a given array", (degl) => {
  shade(degl, "", "vec4(floor(gl_FragCoord.xy) / 255.0, 0, 1)")();
  const memory = new Uint8Array(20).fill(9);
  const data = memory.subarray(2);
  assert.equal(degl.read({ x: 3, y: 5, width: 2, height: 2, data }), data);
  assert.deepEqual([...memory], [
    9,
    9,
    3,
    5,
    0,
    255,
    4,
    5,
    0,
    255,
    3,
    6,
    0,
    255,
    4,
    6,
    0,
    255,
    9,
    9,
  ]);
  assertFails(() => degl.read({ x: 4, width: 5 }), "out-of-range", "8 x 8");
  assertFails(() => degl.read({ data: new Uint8Array(8) }), "out-of-range", "need 256");
  assertFails(() => degl.read({ data: new Float32Array(256) }), "invalid-value", "Uint8Array");
});

test("samples smooth the drawing buffer's edges", (degl) => {
  fill(degl, { attributes: { position: [[-1, -1], [1, -1], [-1, 0.7]] } })({ color: RED });
  assert(degl.read().some((value) => value > 30 && value < 225));
}, { samples: 4 });

test("with no window, frame runs once, or as often as asked", async (degl) => {
  const seen: number[][] = [];
  await degl.frame(({ tick, drawingBufferWidth, pixelRatio }) =>
    seen.push([tick, drawingBufferWidth, pixelRatio])
  );
  await degl.frame(({ tick, time, deltaTime }) => seen.push([tick, time, deltaTime]), {
    maxFrames: 3,
    timeStep: 0.25,
  });
  assert.deepEqual(seen, [[0, 8, 1], [0, 0, 0], [1, 0.25, 0.25], [2, 0.5, 0.25]]);
  const timed = shade(degl, "uniform float t;", "vec4(t, 0, 0, 1)", { t: context("time") });
  await degl.frame(() => timed(), { maxFrames: 3, timeStep: 0.1 });
  assertFilled(degl, [0.2, 0, 0, 1]);
});

test("a frame loop ends on cancel, a signal, a throw and destroy, and lets timers run", async (degl) => {
  const endless = { maxFrames: Infinity };
  let last = -1;
  const loop = degl.frame(({ tick }) => (last = tick) === 2 && loop.cancel(), endless);
  await loop;
  assert.equal(last, 2);
  await degl.frame(() => {}, { ...endless, signal: AbortSignal.timeout(20) });
  await degl.frame(() => assert.fail(), { signal: AbortSignal.abort() });
  await assertRejects(degl.frame(() => fill(degl)(), endless), "missing-prop", "color");
  assertUsable(degl);
  await degl.frame(({ tick }) => (last = tick) === 1 && degl.destroy(), endless);
  assert.equal(last, 1);
});

test("an async frame callback is awaited, and loops share their frames", async (degl) => {
  const order: string[] = [];
  const slow = degl.frame(async ({ tick }) => {
    await new Promise((resolve) => setTimeout(resolve, 5));
    order.push(`a${tick}`);
  }, { maxFrames: 2 });
  await Promise.all([slow, degl.frame(({ tick }) => order.push(`b${tick}`), { maxFrames: 2 })]);
  assert.deepEqual(order, ["a0", "b0", "a1", "b1"]);
});

test("two contexts are used in turn, and keep their resources apart", async (first, open) => {
  using second = await open({ headless: true, width: 8, height: 8 });
  const [a, b] = [fill(first), fill(second)];
  for (const [one, two] of [[RED, GREEN], [BLUE, RED]]) {
    a({ color: one });
    b({ color: two });
    assertFilled(first, one);
    assertFilled(second, two);
  }
  const foreign = { attributes: { position: second.buffer([0, 0, 0, 0, 0, 0]) } };
  assertFails(() => fill(first, foreign)({ color: RED }), "wrong-context", "another context");
  assertFails(() => first.clear({ framebuffer: second.framebuffer() }), "wrong-context");
  assertFails(() => first.framebuffer({ color: second.texture() }), "wrong-context");
  assertFails(
    () => shade(first, "uniform sampler2D t;", "texture(t, uv)", { t: second.texture() })(),
    "wrong-context",
  );
});

test("stats count what is alive", (degl) => {
  const resources = [
    degl.buffer(100),
    degl.elements([0, 1, 2]),
    degl.texture({ width: 4, height: 2 }),
    degl.framebuffer({ width: 2, height: 2 }),
  ];
  const [a, b] = [fill(degl), fill(degl)];
  const expected = {
    buffers: 1,
    elements: 1,
    textures: 2,
    renderbuffers: 1,
    framebuffers: 1,
    uniformBuffers: 0,
  };
  assert.deepEqual(degl.stats, {
    ...expected,
    bytes: 100 + 6 + 32 + 16 + 16,
    programs: 1,
    drawCalls: 0,
  });
  a({ color: RED });
  a.destroy();
  b({ color: GREEN });
  assertFilled(degl, GREEN);
  for (const each of [...resources, ...resources, b, b]) each.destroy();
  assert.deepEqual(Object.entries(degl.stats).filter(([, count]) => count), [["drawCalls", 2]]);
});

test("a wrong word gets a suggestion only if one is near", (degl) => {
  const suggestionFor = (work: () => unknown) =>
    /did you mean "(.*?)"/.exec(assertThrown(work))?.[1];
  const texture = (options: Loose) => suggestionFor(() => degl.texture(options));
  const options = [{ widht: 1 }, { min: 1 }, { flipy: 1 }, { format: "dxt1" }];
  assert.deepEqual(options.map(texture).slice(0, 3), ["width", "minFilter", "flipY"]);
  assert.match(texture(options[3])!, /dxt1$/);
  for (const key of ["antialias", "xy", "container"]) {
    assert.isUndefined(suggestionFor(() => create({ [key]: 1 })), key);
  }
  assert.include(assertThrown(() => create({ antialias: true } as Loose)), '"samples"');
});

function assertThrown(work: () => unknown): string {
  try {
    work();
  } catch (error) {
    return (error as Error).message;
  }
  assert.fail("it did not throw");
}

test("a warning of leaks names lines, and not their parts", async (_, open) => {
  const degl = await open({ headless: true, width: 8, height: 8 });
  const options = {
    dimension: 2,
    antialias: true,
    overlap: "once",
    color: [1, 0, 0, 0.5],
  } as const;
  for (const label of ["plot", undefined, "gone"]) {
    const lines = createLines(degl, { ...options, label, view: { x: [0, 1], y: [0, 1] } });
    lines.setLines([{ points: [[0, 0], [1, 1]] }]);
    lines.render();
    if (label === "gone") lines.destroy();
  }
  assert.deepEqual(await logged("warn", () => degl.destroy()), [
    'degl: these resources were never destroyed: lines "plot", lines',
  ]);
});

test("destroy warns once of leaks by name, and using does not", async (_, open) => {
  const leaky = async () => {
    const degl = await open({ headless: true, width: 1, height: 1 });
    degl.buffer({ data: [1], label: "terrain" });
    degl.framebuffer();
    degl.texture().destroy();
    fill(degl)({ color: RED });
    return degl;
  };
  const degl = await leaky();
  const warnings = await logged("warn", () => [degl.destroy(), degl.destroy()]);
  assert.deepEqual(warnings, [
    'degl: these resources were never destroyed: buffer "terrain", framebuffer',
  ]);
  assert.deepEqual(await logged("warn", async () => (await leaky())[Symbol.dispose]()), []);
  assertFails(() => degl.buffer([1]), "destroyed", "context");
});

test("refresh recovers from foreign GL calls", (degl) => {
  const paint = shade(degl, "uniform sampler2D t;", "texture(t, uv)", {
    t: degl.texture({ data: [0, 255, 0, 255] }),
  });
  paint();
  const { gl } = degl;
  gl.bindTexture(gl.TEXTURE_2D, null);
  gl.disableVertexAttribArray(0);
  gl.colorMask(false, true, false, false);
  gl.enable(gl.RASTERIZER_DISCARD);
  gl.viewport(0, 0, 1, 1);
  gl.pixelStorei(gl.PACK_ROW_LENGTH, 100);
  gl.useProgram(null);
  degl.refresh();
  degl.clear({ color: RED });
  paint();
  assertFilled(degl, GREEN);
  assert.equal(degl.read().filter((value) => value === 255).length, 128);
});

test("debug names the operation after which GL had an error", (degl) => {
  degl.gl.depthFunc(12345);
  assertFails(() => fill(degl, { label: "sky" }), "gl-error", 'compile "sky"', "INVALID_ENUM");
  const [{ gl }, paint] = [degl, fill(degl, { label: "sea" })];
  paint({ color: RED });
  gl.depthFunc(12345);
  assertFails(() => paint({ color: RED }), "gl-error", 'draw "sea"');
  assertUsable(degl);
}, { debug: true });

test("limits, extensions and options", (degl) => {
  assert.isAtLeast(degl.limits.maxTextureSize, 2048);
  assert(
    degl.hasExtension("GL_EXT_color_buffer_float") && degl.hasExtension("EXT_color_buffer_float"),
  );
  assert.isFalse(degl.hasExtension("EXT_not_there"));
  assertFails(() => create({ widht: 1 } as Loose), "unknown-key", '"width"');
  assertFails(() => create({ autoInit: false }), "invalid-value", "gl is missing");
  assertFails(() => create({ headless: true, width: 1e9 }), "limit", "width");
  assertFails(() => degl.on("click" as Loose, () => {}), "invalid-value", '"click"');
});

test("an injected window sets the size and pixel ratio, and is not closed", async ({ gl }) => {
  const log: string[] = [];
  const window = {
    width: 4,
    height: 4,
    pixelRatio: 2,
    closed: false,
    present: () => log.push("present"),
    close: () => log.push("close"),
  };
  const degl = create({ gl, window });
  await degl.frame(({ viewportWidth, pixelRatio, tick }) => {
    log.push(`${viewportWidth}@${pixelRatio}`);
    fill(degl)({ color: tick ? GREEN : RED });
    Object.assign(window, { width: 2, closed: tick === 1 });
  });
  window.width = 4;
  assertPixel(degl, 1, 3, GREEN);
  assertPixel(degl, 2, 3, RED);
  degl.destroy();
  assert.deepEqual(log, ["4@2", "present", "2@2"]);
});
