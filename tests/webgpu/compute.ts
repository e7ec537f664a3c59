import { context, prop, scoped, ShaderError } from "@degl/degl";
import {
  assert,
  assertFails,
  BLUE,
  boxes,
  fill,
  GREEN,
  type Loose,
  RED,
  shade,
} from "../support/scene.ts";
import { assertColor, test } from "./cases.ts";

/** A shader of one invocation. Its variables get bindings in turn. */
function wgslOf(variables: string[], body: string, more = ""): string {
  const declared = variables.map((variable, i) => `@group(0) @binding(${i}) var${variable};`);
  return `${more}\n${
    declared.join("\n")
  }\n@compute @workgroup_size(1) fn main(@builtin(workgroup_id) id: vec3u) {\n${body}\n}`;
}

const DATA = "<storage, read_write> data: array<f32>";
const numbersIn = async (buffer: Loose) => [...await buffer.readAsync()];

test("compute runs in order with uploads, draws, merged batches and reads", async (degl) => {
  const tint = degl.buffer(Array(6).fill(RED));
  const setTo = degl.compute({
    wgsl: wgslOf(
      ["<storage, read_write> tint: array<vec4f>", "<uniform> color: vec4f"],
      "tint[id.x] = color;",
    ),
    bindings: { tint, color: prop("color") },
    workgroups: 6,
  });
  const paint = boxes(degl, {
    vert: `attribute vec2 position; attribute vec4 tint; uniform vec4 box; varying vec4 color;
      void main() { color = tint; gl_Position = vec4(mix(box.xy, box.zw, position * 0.5 + 0.5), 0, 1); }`,
    frag: "varying vec4 color; void main() { gl_FragColor = color; }",
    attributes: { position: [[-1, -1], [1, -1], [-1, 1], [-1, 1], [1, -1], [1, 1]], tint },
  });
  const column = (x: number) => {
    for (let y = 0; y < 8; y++) paint({ box: [x / 4 - 1, y / 4 - 1, x / 4 - 0.75, y / 4 - 0.75] });
  };
  column(0);
  setTo({ color: GREEN });
  column(1);
  const between = tint.readAsync();
  setTo([{ color: RED }, { color: BLUE }]);
  column(2);
  tint.subdata(Array(6).fill([1, 1, 0, 1]));
  column(3);
  assert.equal(degl.stats.drawCalls, 4);
  assert.deepEqual([...await between].slice(20), GREEN);
  await Promise.all(
    [RED, GREEN, BLUE, [1, 1, 0, 1]].map((color, x) => assertColor(degl, x, 7, color)),
  );
}, { mergeCalls: true });

test("plain values are laid out as WGSL wants them, fixed or dynamic at any depth", async (degl) => {
  const data = degl.buffer(4 * 12);
  const run = degl.compute({
    wgsl: wgslOf(
      [DATA, "<uniform> all: All", "<storage> list: array<vec3f>", "<uniform> tick: u32"],
      `let found = array(all.a.z, f32(all.n), all.m[2].x, all.parts[1].at.y, f32(all.parts[1].on), all.small[1].x,
        all.parts[2].at.x, list[1].y, f32(arrayLength(&list)), f32(tick), f32(id.y), all.scale);
      data[id.x] = found[id.x];`,
      `struct Part { at: vec2f, @align(16) on: u32 }
      struct All { a: vec3f, n: i32, m: mat3x3f, small: mat2x2f, scale: f32, @align(16) parts: array<Part, 3> }`,
    ),
    bindings: {
      data,
      all: {
        a: [1, 2, prop("z")],
        n: -4,
        m: Float32Array.of(1, 2, 3, 4, 5, 6, 7, 8, 9),
        small: [[1, 2], [3, 4]],
        scale: scoped("scale"),
        parts: (
          _: unknown,
          { z }: Loose,
          batchId: number,
        ) => [{ at: [0, 0], on: 0 }, { at: [batchId, 2 * z], on: true }],
      },
      list: [1, 2, 3, 4, 5, 6],
      tick: context("extra"),
    },
    workgroups: [prop("count"), 1],
  });
  degl.command({ context: { extra: 9 } })({ scale: 0.5 }, () => run({ z: 3, count: 12 }));
  assert.deepEqual(await numbersIn(data), [3, -4, 7, 6, 1, 3, 0, 5, 2, 9, 0, 0.5]);
});

test("compute reads what was drawn and writes what is sampled, with its mipmaps", async (degl) => {
  const source = degl.framebuffer({ samples: 4 });
  const target = degl.texture({ width: 2, height: 2, mipmap: true });
  const ramp = degl.texture({
    width: 2,
    height: 1,
    format: "r8",
    data: [0, 255],
    magFilter: "linear",
  });
  const run = degl.compute({
    wgsl: wgslOf(
      [
        " source: texture_2d<f32>",
        " ramp: texture_2d<f32>",
        " smoothly: sampler",
        " result: texture_storage_2d<rgba8unorm, write>",
      ],
      `let blue = textureSampleLevel(ramp, smoothly, vec2f(0.5), 0).x;
      textureStore(result, id.xy, vec4f(textureLoad(source, 7 * id.xy, 0).xy, blue, 1));`,
    ),
    bindings: { source, ramp, smoothly: ramp, result: target },
    workgroups: [2, 2],
  });
  const show = shade(
    degl,
    "uniform sampler2D t; uniform float level;",
    "textureLod(t, uv, level)",
    { t: target, level: prop("level") },
  );
  show({ level: 1 });
  source.use(() => boxes(degl)({ color: RED, box: [-1, -1, 1, 0] }));
  run();
  show({ level: 0 });
  const checks = [assertColor(degl, 0, 0, [1, 0, 0.5, 1]), assertColor(degl, 0, 7, [0, 0, 0.5, 1])];
  show({ level: 1 });
  await Promise.all([...checks, assertColor(degl, 0, 0, [0.5, 0, 0.5, 1])]);
});

test("an entry point needs just the bindings that it uses, in any group", async (degl) => {
  const wgsl = `@group(2) @binding(5) var<storage, read_write> data: array<f32>;
    @group(0) @binding(0) var<uniform> at: u32;
    @group(0) @binding(1) var<uniform> hidden: f32; /* nested /* fn */ hidden */
    @group(0) @binding(2) var<uniform> end: f32;
    fn twice(hidden: f32) -> f32 { return 2 * hidden; } // hidden
    @compute @workgroup_size(1) fn first() {
      for (var hidden = 0f; hidden < end; hidden += 1) { data[at] += twice(hidden); }
      { let hidden = 1; }
    }
    @compute @workgroup_size(1) fn second() { { let hidden = hidden; data[0] = hidden; } }`;
  const data = degl.buffer(8);
  degl.compute({ wgsl, entry: "first", bindings: { data, at: 1, end: 3 }, workgroups: 1 })();
  degl.compute({ wgsl, entry: "second", bindings: { data, hidden: 7, end: 0 }, workgroups: 1 })();
  assert.deepEqual(await numbersIn(data), [7, 6]);
  assertFails(
    () => degl.compute({ wgsl, entry: "second", bindings: { data }, workgroups: 1 }),
    "missing-uniform",
    '"hidden"',
  );
  assertFails(() => degl.compute({ wgsl, workgroups: 1 }), "invalid-value", "first, second");
  assertFails(
    () => degl.compute({ wgsl, entry: "frist", workgroups: 1 }),
    "invalid-value",
    'mean "first"',
  );
});

test("an error in WGSL quotes the user's line", (degl) => {
  const wrong = [
    "data[0] = nonsense;",
    "let x: f32 = 1u;",
    "data[0] = vec2f();",
    "data[0] = 1 +;",
    "if data[0] {}",
  ];
  for (const line of wrong) {
    const spec = {
      wgsl: wgslOf([DATA], `data[1] = 2;\n  ${line}\ndata[1] = 3;`),
      workgroups: 1,
      label: "step",
    };
    const error = assertFails(() => degl.compute(spec), "shader", '"step"', `5 | ${line}`);
    assert(error instanceof ShaderError && error.line === 5);
  }
  const withHead = (head: string, body = "") => () =>
    degl.compute({ wgsl: wgslOf([], body, head), workgroups: 1 });
  assertFails(withHead("fn f(p: ptr<storage, f32>) {}"), "shader", "use the global");
  assertFails(withHead("override size: u32;"), "shader", "1 | override size", "no value");
  assertFails(
    withHead("var<workgroup> all: array<f32, 100000>;", "all[0] = 1;"),
    "limit",
    "400000",
  );
  assertFails(withHead("", `let x = ${"(".repeat(50000)}1${")".repeat(50000)};`), "shader");
  assertFails(withHead("", `let x = 1${" + 1".repeat(100000)};`), "shader");
  assertFails(
    () => degl.compute({ wgsl: "@compute @workgroup_size(128, 128) fn a() {}", workgroups: 1 }),
    "limit",
    "16384",
  );
  assertFails(() => degl.compute({ wgsl: "", workgroups: 1 }), "invalid-value", "no @compute");
  withHead("")()();
});

test("bindings are checked by name, kind and size, and the frame's other work goes on", async (degl) => {
  const data = degl.buffer([0, 0, 0]);
  const gone = degl.buffer(16);
  gone.destroy();
  const rgba = degl.texture();
  const refuses = (variable: string, value: unknown, code: Loose, ...parts: string[]) => {
    const use = variable.includes("texture") ? "_ = textureDimensions(x);" : "_ = &x;";
    const wgsl = wgslOf([DATA, variable], `${use} data[0] = 9;`, "struct S { a: f32, b: vec2f }");
    assertFails(
      () => degl.compute({ wgsl, bindings: { data, x: value }, workgroups: 1 })(),
      code,
      '"x',
      ...parts,
    );
  };
  fill(degl)({ color: GREEN });
  refuses("<uniform> x: S", degl.buffer(8), "out-of-range", "16 bytes", "holds 8");
  refuses("<storage> x: array<vec3f>", degl.buffer(36), "out-of-range", "room of four");
  refuses("<storage> x: array<f32>", data, "feedback-loop", '"data"');
  refuses("<storage> x: array<f32>", gone, "destroyed");
  refuses("<storage> x: array<f32>", rgba, "invalid-value", "a buffer");
  refuses("<storage, read_write> x: f32", 1, "invalid-value", "a buffer");
  refuses(
    "<storage, read_write> x: u32",
    degl.elements([0, 1, 2]),
    "invalid-value",
    "vertex buffer",
  );
  refuses("<uniform> x: S", { a: 1 }, "missing-uniform", "x.b");
  refuses("<uniform> x: S", { a: 1, b: [1, 2], c: 3 }, "unknown-key", '"c"');
  refuses("<uniform> x: S", { a: 1, b: [1, 2, 3] }, "invalid-value", "2 numbers");
  refuses("<uniform> x: u32", -1, "invalid-value", "uint");
  refuses("<uniform> x: array<vec4f, 1>", [RED, RED], "invalid-value", "1 elements");
  refuses(" x: texture_2d<u32>", rgba, "invalid-value", '"rgba8"');
  refuses(" x: texture_3d<f32>", rgba, "invalid-value", "plain texture_2d");
  refuses(" x: texture_storage_2d<rgba32float, write>", rgba, "invalid-value", '"rgba32f"');

  refuses("<storage> x: u32", degl.elements([0, 1, 2]), "invalid-value", '"uint32"');
  const sample = degl.compute({
    wgsl: wgslOf(
      [" depths: texture_2d<f32>", " s: sampler"],
      "_ = textureSampleLevel(depths, s, vec2f(), 0);",
    ),
    bindings: { depths: degl.texture({ format: "depth component16" }), s: prop("s") },
    workgroups: 1,
  });
  sample({ s: rgba });
  assertFails(
    () => sample({ s: degl.texture({ magFilter: "linear" }) }),
    "invalid-value",
    '"s"',
    '"depths"',
  );

  const spec = {
    wgsl: wgslOf([DATA], "data[id.x] += 1;"),
    bindings: { data },
    workgroups: prop("n"),
  };
  assertFails(
    () => degl.compute({ ...spec, bindings: { date: data } }),
    "unknown-key",
    'mean "data"',
  );
  const run = degl.compute(spec);
  assertFails(() => run(), "missing-prop", '"n"');
  assertFails(() => run({ n: 1.5 }), "invalid-value", "workgroups");
  assertFails(() => run({ n: 1e6 }), "limit", "65535");
  assertFails(() => run({ n: [1, 1, 1, 1] }), "invalid-value", "up to three");
  run([{ n: 0 }, { n: 2 }]);
  run.destroy();
  assertFails(() => run({ n: 1 }), "destroyed");
  assert.deepEqual(await numbersIn(data), [1, 1, 0]);
  await assertColor(degl, 0, 0, GREEN);
});
