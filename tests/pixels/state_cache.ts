import * as fc from "npm:fast-check@^5";
import { create, type Degl, prop } from "@degl/degl";
import { createRecordingGL } from "@degl/degl/testing";
import { test } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertFilled,
  assertSamePixels,
  BLUE,
  boxes,
  fill,
  GREEN,
  type Loose,
  RED,
  shade,
  SQUARE,
} from "../support/scene.ts";

const pick = (...values: Loose[]) => fc.constantFrom(...values);
const some = (model: Loose) => fc.record(model, { requiredKeys: [], noNullPrototype: true });
const flag = fc.boolean();
const unit = pick(0, 0.25, 0.5, 1);
const color = fc.tuple(unit, unit, unit, unit);
const box = some({ x: fc.nat(4), y: fc.nat(4), width: fc.nat(8), height: fc.nat(8) });
const operation = pick("keep", "replace", "increment", "invert");

const state = some({
  depth: some({
    enable: flag,
    mask: flag,
    func: pick("less", "gequal", "always"),
    range: pick([0, 1], [0.5, 1]),
  }),
  blend: some({
    enable: flag,
    func: some({ src: pick(1, "src alpha", "constant color"), dst: pick(0, 1) }),
    equation: pick("add", "max"),
    color,
  }),
  stencil: some({
    enable: flag,
    mask: pick(1, 255),
    func: some({ cmp: pick("always", "notequal", "gequal"), ref: fc.nat(2) }),
    opFront: some({ zpass: operation }),
    opBack: some({ fail: operation }),
  }),
  scissor: some({ enable: flag, box }),
  cull: some({ enable: flag, face: pick("front", "back") }),
  polygonOffset: some({ enable: flag, offset: some({ units: pick(-50, 50) }) }),
  colorMask: fc.tuple(flag, flag, flag, flag),
  frontFace: pick("cw", "ccw"),
  lineWidth: pick(1, 2),
  dither: flag,
  sample: some({ enable: flag, coverage: some({ value: unit }) }),
  viewport: box,
});

const edge = pick(-1, -0.5, 0.25, 1);
const item = fc.record({
  color,
  box: fc.tuple(edge, edge, edge, edge),
  z: pick(-0.5, 0, 0.5),
  which: fc.nat(1),
});
const command = fc.record({
  state,
  dynamic: flag,
  target: pick(undefined, undefined, 0, 1, 2),
  kind: pick(0, 1, 2, 3, 4, 4),
});

const { step } = fc.letrec((tie) => ({
  step: fc.oneof(
    { maxDepth: 3 },
    {
      weight: 6,
      arbitrary: fc.record({
        do: pick("draw"),
        command: fc.nat(5),
        items: fc.array(item, { minLength: 1, maxLength: 3 }),
        many: flag,
        repeats: pick(1, 1, 8),
      }),
    },
    {
      weight: 2,
      arbitrary: fc.record({
        do: pick("scope"),
        command: fc.nat(5),
        item,
        steps: fc.array(tie("step"), { maxLength: 4 }),
      }),
    },
    {
      weight: 1,
      arbitrary: fc.record({
        do: pick("clear"),
        options: some({ color, depth: unit, stencil: fc.nat(2) }),
      }),
    },
    {
      weight: 3,
      arbitrary: fc.record({
        do: pick("texture", "buffer", "elements", "resize", "replace"),
        which: fc.nat(1),
        color,
      }),
    },
  ),
}));

/** Plays the steps, and returns the pixels of all three targets. */
function play(degl: Degl, specs: Loose[], steps: Loose[], before: () => void): number[] {
  const textures = [0, 1].map(() => degl.texture({ data: [255, 128, 64, 255] }));
  const buffers = [0, 1].map(() => degl.buffer(SQUARE));
  const elements = degl.elements([0, 1, 2, 3, 4, 5]);
  const targets = [
    null,
    degl.framebuffer({ stencil: true }),
    degl.framebuffer({ width: 6, height: 5, samples: 4 }),
  ];
  const textured =
    "uniform sampler2D t; uniform vec4 color; void main() { gl_FragColor = color * texture2D(t, vec2(0)); }";
  const kinds = [
    { attributes: { position: buffers[0] } },
    {
      attributes: { position: buffers[0] },
      elements,
      frag: textured,
      uniforms: { t: textures[0] },
    },
    {
      attributes: { position: (_: Loose, p: Loose) => buffers[p.which] },
      frag: textured,
      uniforms: { t: (_: Loose, p: Loose) => textures[p.which] },
    },
    { primitive: "line loop" },
    { attributes: { position: buffers[0] }, uniforms: { box: prop("box"), z: prop("z") } },
  ];
  for (const { state } of specs) {
    if (state.lineWidth) state.lineWidth = Math.min(state.lineWidth, degl.limits.lineWidthDims[1]);
  }
  const commands = specs.map(({ state, dynamic, target, kind }) =>
    boxes(degl, {
      ...kinds[kind],
      ...dynamic
        ? Object.fromEntries(
          Object.keys(state).map((
            key,
          ) => [key, (_: Loose, p: Loose) => p.which ? state[key] : undefined]),
        )
        : state,
      framebuffer: targets[target],
    })
  );
  const actions: Record<string, (step: Loose) => unknown> = {
    draw: ({ command, items, many, repeats }) =>
      many
        ? commands[command](Array(8).fill(items).flat())
        : Array(repeats).fill(items).flat().forEach((
          item: Loose,
        ) => [before(), commands[command](item)]),
    scope: ({ command, item, steps }) => commands[command](item, () => steps.forEach(run)),
    clear: ({ options }) => degl.clear(options),
    texture: ({ which, color }) =>
      textures[which].update({ data: color.map((c: number) => Math.floor(c * 255)) }),
    buffer: ({ which, color }) =>
      buffers[which].update([
        ...SQUARE.map(([x, y]) => [x * color[0], y]),
        ...color[1] ? SQUARE : [],
      ]),
    elements: ({ which }) => elements.update(which ? [0, 1, 2] : [5, 4, 3, 0, 1, 2]),
    resize: ({ which }) => targets[2]!.resize(6 + which, 5),
    replace: () => [
      textures[1].destroy(),
      textures[1] = degl.texture({ data: [9, 99, 199, 255] }),
      buffers[1].destroy(),
      buffers[1] = degl.buffer(SQUARE),
    ],
  };
  function run(step: Loose) {
    before();
    actions[step.do](step);
  }
  degl.clear({ color: [0, 0, 0, 0], depth: 1, stencil: 0 });
  steps.forEach(run);
  before();
  const pixels = targets.flatMap((framebuffer) => [...degl.read({ framebuffer })]);
  for (const each of [...textures, ...buffers, elements, ...targets]) each?.destroy();
  return pixels;
}

test(
  "any sequence draws the same with refresh() before every step, and with mergeCalls",
  async (degl, open) => {
    using fresh = await open({ headless: true, width: 8, height: 8, debug: true });
    using merging = await open({ headless: true, width: 8, height: 8, mergeCalls: true });
    const scenes = fc.tuple(
      fc.array(command, { minLength: 6, maxLength: 6 }),
      fc.array(step, { minLength: 8, maxLength: 20 }),
    );
    await fc.assert(
      fc.property(scenes, ([specs, steps]) => {
        const expected = play(fresh, specs, steps, fresh.refresh);
        for (const each of [degl, merging]) {
          assertSamePixels(play(each, specs, steps, () => {}), expected);
        }
      }),
      { seed: 2, numRuns: 60 },
    );
    // The context that the others are compared with has `debug`.
  },
  { debug: false },
);

test("a command that is called again and again notices what happens in between", (degl) => {
  const view = [1, 1, 1, 1];
  const scope = degl.command({ uniforms: { view: prop("view") }, colorMask: prop("mask") });
  const paint = shade(degl, "uniform vec4 color, view;", "color * view");
  const framebuffer = degl.framebuffer();
  const all = [true, true, true, true];
  scope({ view, mask: all, color: BLUE }, () => {
    paint({ color: RED });
    view[1] = 0.4;
    paint({ color: new Float32Array(GREEN) });
    assertFilled(degl, [0, 0.4, 0, 1]);
    framebuffer.use(() => paint({ color: RED }));
    paint({ color: RED });
    assertFails(() => paint({ color: [0, 1, "0", 1] }), "invalid-value", '"0"');
    paint({ color: [0, 1, 0, 1] });
    assertFilled(degl, [0, 0.4, 0, 1]);
    paint({ color: RED });
    paint({});
    assertFilled(degl, BLUE);
    paint({ color: GREEN });
  });
  scope({ view, mask: [true, false, false, false] }, () => paint({ color: RED }));
  assertFilled(degl, [1, 0.4, 0, 1]);
});

test("only what changed is sent", (real) => {
  const gl = createRecordingGL({ gl: real.gl });
  using degl = create({ gl });
  const sent = (work: () => void) => (gl.reset(), work(), gl.calls.map(({ name }) => name));
  const position = degl.buffer(SQUARE);
  const [a, b] = [degl.texture(), degl.texture()];
  const spec = {
    attributes: { position },
    blend: { enable: prop("blend") },
    framebuffer: prop("to"),
  };
  const paint = shade(
    degl,
    "uniform sampler2D t; uniform vec4 color; uniform mat2 m;",
    "color * texture(t, m * uv)",
    { t: prop("t"), m: () => [1, 0, 0, 1] },
    spec,
  );
  const props = { color: RED, t: a, blend: true, to: null };
  paint(props);
  assert.deepEqual(sent(() => paint({ ...props, color: [...RED] })), ["drawArrays"]);
  assert.deepEqual(sent(() => degl.command({})(props, () => paint())), ["drawArrays"]);
  assert.deepEqual(sent(() => paint({ ...props, color: GREEN })), ["uniform4f", "drawArrays"]);
  assert.deepEqual(sent(() => paint({ ...props, color: GREEN, t: b, blend: false })), [
    "disable",
    "bindTexture",
    "drawArrays",
  ]);
  const to = degl.framebuffer({ width: 2, height: 2 });
  paint({ ...props, to });
  assert.deepEqual(sent(() => paint(props)), ["bindFramebuffer", "viewport", "drawArrays"]);

  const [first, second] = [{}, { cull: { enable: true } }].map((state) =>
    fill(degl, { attributes: { position }, ...state })
  );
  assert.notInclude(sent(() => [first(props), second(props)]), "createVertexArray");
  assert.deepEqual(sent(() => first(props)), ["disable", "drawArrays"]);
});
