import { context, prop, scoped } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertFilled,
  BLUE,
  fill,
  GREEN,
  type Loose,
  RED,
  shade,
} from "../support/scene.ts";

const TYPES = [
  ...["float", "int", "uint", "bool"].map((name) => [name, 1]),
  ...["", "i", "u", "b"].flatMap((kind) => [2, 3, 4].map((n) => [`${kind}vec${n}`, n])),
  ...[2, 3, 4].flatMap((columns) =>
    [2, 3, 4].map((rows) => [`mat${columns}x${rows}`, columns * rows])
  ),
] as [string, number][];

/** A value of a type whose components differ, in JavaScript and in GLSL. */
function sampleOf(type: string, length: number, from: number): [Loose[], string] {
  const values = Array.from({ length }, (_, i) => {
    const n = from + i;
    return type[0] === "b" ? n % 2 === 0 : type[0] === "u" ? 4e9 + n : type[0] === "i" ? -n : n / 4;
  });
  return [values, `${type}(${values.map((value) => type[0] === "u" ? `${value}u` : value)})`];
}

test("every type of uniform arrives, alone, in an array and in a block", (degl) => {
  for (const [type, length] of TYPES) {
    const [[a, A], [b, B]] = [1, 20].map((from) => sampleOf(type, length, from));
    const [one, two] = length === 1 ? [a[0], b[0]] : [a, b];
    degl.clear({ color: BLUE });
    shade(
      degl,
      `uniform ${type} one, nested[2], whole[2]; layout(std140) uniform Block { float pad; ${type} lone, pair[2]; };`,
      `vec4(0, one == ${A} && nested[1] == ${B} && whole[0] == ${A} && whole[1] == ${B} && lone == ${B} && pair[1] == ${A}, 0, 1)`,
      {
        one,
        nested: [one, two],
        whole: [...a, ...b],
        Block: degl.uniformBuffer({ pad: 0, lone: two, pair: [two, one] }),
      },
    )();
    assertFilled(degl, GREEN);
  }
});

const LIGHTS = "struct Light { vec4 color; float gain[2]; }; uniform Light lights[2];";
const LIT = "lights[0].color * lights[0].gain[1] + lights[1].color * lights[1].gain[0]";

test("structs and arrays are given nested, by name, or dynamically at any depth", (degl) => {
  const lights = [{ color: RED, gain: [0, 0.25] }, { color: GREEN, gain: [0.75, 0] }];
  for (
    const uniforms of [
      { lights },
      { lights: prop("lights") },
      { lights: [{ color: prop("lights.0.color"), gain: [0, () => 0.25] }, () => lights[1]] },
      {
        "lights[0].color": RED,
        "lights[0].gain[0]": 0,
        "lights[0].gain[1]": prop("quarter"),
        "lights[1]": lights[1],
      },
      {
        lights: [{ color: BLUE, gain: [0, 9] }, lights[1]],
        "lights[0].color": RED,
        "lights[0].gain[1]": 0.25,
      },
    ]
  ) {
    degl.clear({ color: BLUE });
    shade(degl, LIGHTS, LIT, uniforms)({ lights, quarter: 0.25 });
    assertFilled(degl, [0.25, 0.75, 0, 1]);
  }
  assertFails(
    () => shade(degl, LIGHTS, LIT, { lights: prop("lights") })({ lights: [lights[0], {}] }),
    "missing-uniform",
    '"lights[1].',
  );
});

test("the four kinds of dynamic value", (degl) => {
  const paint = shade(degl, "uniform float a, b, c, d;", "vec4(a, b, c, d)", {
    a: prop("deep.a"),
    b: scoped("b"),
    c: context("c"),
    d: (frame: Loose, props: Loose, id: number) => frame.c + props.b + props.deep.a + id,
  });
  degl.command({ context: { c: 0.3 } })({ b: 0.2 }, () => paint({ deep: { a: 0.1 } }));
  assertFilled(degl, [0.1, 0.2, 0.3, 0.6]);
});

test("functions run once each, in order, and may share an array for their results", (degl) => {
  const order: string[] = [];
  const out = [0, 0];
  const give = (name: string, x: number) => () => (order.push(name), out.fill(x));
  shade(degl, "uniform vec2 a, z;", "vec4(a, z)", {
    z: give("z", 1),
    a: give("a", 0.2),
    unread: give("unread", 0),
  })();
  assertFilled(degl, [0.2, 0.2, 1, 1]);
  assert.deepEqual(order, ["z", "a"]);
});

test("a spec is copied, and a changed prop array is noticed", (degl) => {
  const [fixed, typed, changing] = [[...RED], new Float32Array(RED), [...RED]];
  const commands = [fixed, typed].map((color) => fill(degl, { uniforms: { color } }));
  fixed[1] = typed[1] = 1;
  for (const command of commands) {
    command();
    assertFilled(degl, RED);
  }
  const paint = fill(degl);
  paint({ color: changing });
  changing.splice(0, 2, 0, 1);
  paint({ color: changing });
  assertFilled(degl, GREEN);
});

test("wrong uniforms are refused by name", (degl) => {
  const given = (declaration: string, u: unknown) =>
    shade(degl, `uniform ${declaration};`, "vec4(u[0])", { u });
  assertFails(
    given("vec3 u", [1, 2]),
    "invalid-value",
    'uniform "u" is a vec3 and needs 3 numbers, but has 2',
  );
  assertFails(given("vec3 u", 1), "invalid-value", "has 1");
  assertFails(given("float u[3]", [1, 2, 3, 4]), "invalid-value", "float[3]");
  assertFails(given("float u[3]", 1), "invalid-value", "float[3]");
  assertFails(given("vec2 u", [1, "2"]), "invalid-value", '"2"');
  assertFails(given("ivec2 u", [1, 0.5]), "invalid-value", "whole");
  assertFails(given("vec2 u", () => Promise.resolve([1, 2])), "invalid-value", "a promise");
  assertFails(given("vec2 u", undefined), "missing-uniform", '"u"');
  assertFails(given("vec2 u", context("absent")), "missing-prop", 'context value "absent"');
  assertFails(() => fill(degl)({}), "missing-prop", 'prop "color"');
  assertFails(
    shade(degl, "uniform vec4 tint;", "tint", { color: undefined, tnit: RED }),
    "missing-uniform",
    '"tint"',
    '"tnit"',
  );
});

test("a uniform buffer follows each block's own layout, and updates in part", (degl) => {
  const values = degl.uniformBuffer({
    tint: RED,
    turn: [0, 1, 0, 0],
    lights: [{ gain: 0 }, { gain: 0.5 }],
  });
  const first = shade(
    degl,
    "struct L { float gain; }; uniform A { vec4 tint; L lights[2]; } a;",
    "a.tint * a.lights[1].gain",
    { A: values },
  );
  const second = shade(
    degl,
    "layout(std140, row_major) uniform B { mat2 turn; vec4 tint; };",
    "vec4(turn[0], tint.ba)",
    { B: prop("values") },
  );
  first();
  assertFilled(degl, [0.5, 0, 0, 0.5]);
  second({ values });
  assertFilled(degl, GREEN);
  values.update({ tint: BLUE });
  assertFails(() => values.update({ tint: RED, turn: [1] }), "invalid-value", '"turn"');
  assertFails(() => values.update({ tnit: RED }), "unknown-key", '"tint"');
  first();
  assertFilled(degl, [0, 0, 0.5, 0.5]);
  assertFails(
    () => second({ values: degl.uniformBuffer({ tint: RED }) }),
    "missing-uniform",
    '"turn"',
    '"B"',
  );
  assertFails(() => second({ values: { tint: RED } }), "invalid-value", "uniformBuffer");
});
