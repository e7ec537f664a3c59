// Arrays that are given fewer values than they hold.

import { prop } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assertFails,
  assertFilled,
  BLUE,
  GREEN,
  type Loose,
  RED,
  shade,
} from "../support/scene.ts";

const SUM = "v[0] + v[1] + v[2]";
const QUARTER = [0.25, 0.25, 0.25, 0.25];

test("a short list leaves zeros in the rest of an array, whatever was there", (degl) => {
  const paint = shade(degl, "uniform vec4 v[3];", SUM, { v: prop("v") });
  for (const v of [RED, [RED], new Float32Array(RED), [RED, [0, 0, 0, 0]]]) {
    paint({ v: [QUARTER, QUARTER, QUARTER] });
    paint({ v });
    assertFilled(degl, RED);
  }
  paint({ v: [] });
  assertFilled(degl, [0, 0, 0, 0]);
  assertFails(
    () => paint({ v: [1, 1, 1, 1, 1] }),
    "invalid-value",
    "vec4[3]",
    "4 numbers for each",
  );
  assertFails(() => paint({ v: [RED, RED, RED, RED] }), "invalid-value", "holds 12");
  shade(degl, "uniform ivec4 v[3];", `vec4(${SUM})`, { v: GREEN })();
  assertFilled(degl, GREEN);
});

test("keys may give some of an array's elements", (degl) => {
  const paint = (uniforms: Loose) => shade(degl, "uniform vec4 v[3];", SUM, uniforms);
  paint({ v: [QUARTER, QUARTER, QUARTER] })();
  paint({ "v[1]": prop("color") })({ color: GREEN });
  assertFilled(degl, GREEN);
  degl.command({ uniforms: { "v[2]": BLUE } })(() => paint({ "v[0]": RED })());
  assertFilled(degl, [1, 0, 1, 1]);
  degl.command({ uniforms: { "v[2]": BLUE } })(() => paint({ v: [RED] })());
  assertFilled(degl, RED);
  shade(degl, "uniform vec4 v[3];", "v[0]", { "v[2]": RED })();
  assertFilled(degl, [0, 0, 0, 0]);
  for (const uniforms of [{}, { "v[3]": RED }]) {
    assertFails(paint(uniforms), "missing-uniform", '"v"');
  }
});

const LIGHT = "struct L { vec4 color; float gain[2]; };";
const LIT = [0, 1, 2].map((i) => `l[${i}].color * (l[${i}].gain[0] + l[${i}].gain[1])`).join(" + ");
const light = (color: number[]) => ({ color, gain: [1] });

test("an array of structs may be short, but a struct that is given must be whole", (degl) => {
  const paint = (uniforms: Loose) => shade(degl, `${LIGHT} uniform L l[3];`, LIT, uniforms);
  const full = { l: [RED, GREEN, BLUE].map(light) };
  const dynamic = paint({ l: prop("l") });
  for (
    const draw of [
      () => dynamic({ l: [light(GREEN)] }),
      paint({ l: [light(GREEN)] }),
      paint({ "l[1]": light(GREEN) }),
      paint({ "l[2].color": GREEN, "l[2].gain[1]": 1 }),
    ]
  ) {
    dynamic(full);
    draw();
    assertFilled(degl, GREEN);
  }
  for (const uniforms of [{ l: [{ color: RED }] }, { "l[1].color": RED }, { l: 5 }, {}]) {
    assertFails(paint(uniforms), "missing-uniform");
  }
  assertFails(() => dynamic({ l: [{ color: RED }] }), "missing-uniform", "l[0].gain");
});

test("arrays in a uniform block may be short", (degl) => {
  const B = degl.uniformBuffer({ l: [RED, GREEN, BLUE].map(light) });
  const paint = shade(degl, `${LIGHT} uniform B { L l[3]; };`, LIT, { B });
  for (const values of [{}, { l: [light(GREEN)] }]) {
    B.update(values);
    paint();
  }
  assertFilled(degl, GREEN);
  shade(degl, `${LIGHT} uniform B { L l[3]; };`, LIT, {
    B: degl.uniformBuffer({ "l[1]": light(RED) }),
  })();
  assertFilled(degl, RED);
});

test("keys may give the elements of an array in a uniform block", (degl) => {
  const B = degl.uniformBuffer({ "v[1]": RED });
  const paint = shade(degl, "uniform B { vec4 v[3]; };", SUM, { B });
  for (
    const [change, color] of [[{}, RED], [{ "v[2]": BLUE }, [1, 0, 1, 1]], [
      { v: GREEN },
      GREEN,
    ]] as Loose
  ) {
    B.update(change);
    paint();
    assertFilled(degl, color);
  }
  assertFails(() => B.update({ "v[3]": RED }), "unknown-key", '"v[3]"');
});

test("samplers that an array is not given read zeros", (degl) => {
  const [red, green] = [[255, 0, 0, 255], [0, 255, 0, 255]].map((data) => degl.texture(data));
  const paint = shade(
    degl,
    "uniform sampler2D t[2]; uniform highp usampler3D u[1]; uniform highp samplerCubeShadow s[1];",
    "texture(t[0], uv) + texture(t[1], uv) + vec4(texture(u[0], vec3(0))) + texture(s[0], vec4(1, 0, 0, 0))",
    { t: prop("t"), u: [], s: [] },
  );
  paint({ t: [red, green] });
  paint({ t: [red] });
  assertFilled(degl, RED);
});
