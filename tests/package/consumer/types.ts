// Compiled, never run. Each expected error is a mistake that the types must catch.

import { CapType, context, create, createLines, prop, scoped } from "degl";

const degl = create({ gl: new OffscreenCanvas(1, 1).getContext("webgl2")! });
for (
  const data of [
    new Image(),
    document.createElement("video"),
    new OffscreenCanvas(1, 1),
    new ImageData(1, 1),
  ]
) {
  degl.texture({ data });
}

interface Props {
  tint: number[];
  light: { gain: number };
  on?: boolean;
}
const paint = degl.command<Props>({
  uniforms: {
    tint: prop("tint"),
    lights: [{ gain: prop("light.gain"), source: [scoped("x"), context("time")] }],
    size: ({ viewportWidth }, { light }, batchId) => viewportWidth * light.gain + batchId,
  },
  attributes: { a: { buffer: degl.buffer(4), offset: (_, props) => props.tint.length } },
  blend: {
    enable: prop("on"),
    func: { src: "src alpha", dst: (_, { on }) => on ? "one" : "zero" },
  },
  colorMask: [true, prop("on"), true, true],
});
const good = { tint: [1], light: { gain: 1 } };
paint(good);
paint([good, good], (_, { tint }) => tint.length);
paint(() => {});
const floats: Float32Array = degl.read<Float32Array>();

// @ts-expect-error: a prop of the wrong type
paint({ ...good, tint: "red" });
// @ts-expect-error: a missing prop
paint({ tint: [floats[0]] });
// @ts-expect-error: a wrong item in a batch
paint([good, { colour: [1] }]);
// @ts-expect-error: a misspelt prop key
degl.command<Props>({ uniforms: { tint: prop("tnit") } });
// @ts-expect-error: a misspelt path, deep in a uniform
degl.command<Props>({ uniforms: { lights: [{ gain: prop("light.gian") }] } });
// @ts-expect-error: a misspelt prop key in state
degl.command<Props>({ blend: { enable: prop("off") } });
// @ts-expect-error: a misspelt prop key in an attribute
degl.command<Props>({ attributes: { a: prop("off") } });
// @ts-expect-error: a misspelt value
degl.command({ depth: { func: "lesser" } });
// @ts-expect-error: elements are no vertex buffer
degl.command({ attributes: { a: degl.elements([0]) } });
// @ts-expect-error: a wheel event has no key
degl.on("wheel", (event) => event.key);

const flat = createLines(degl, {
  dimension: 2,
  cap: CapType.arrow(),
  distanceFn: ([x], [, y]) => x + y,
});
flat.setLines([{ points: [[0, 0]] }, { points: new Float32Array(2) }]);
const computed: number[][] = [1, 2].map((x) => [x, x * x]);
flat.setLines([{ points: computed }]);
degl.command({ uniforms: { gain: (_, props) => props.gain } });
// @ts-expect-error: a function of typed props with a result of the wrong type
degl.command<Props>({ count: (_, { tint }) => tint });
// @ts-expect-error: three coordinates in two dimensions
flat.setLines([{ points: [[0, 0, 0]] }]);
// @ts-expect-error: two coordinates in three dimensions, the default
createLines(degl).setLines([{ points: [[0, 0]] }]);
