import {
  assert,
  BLUE,
  FLAT,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  SQUARE,
  VERT,
} from "../support/scene.ts";
import { logged } from "../support/cases.ts";
import { assertColor, fill, shade, test, testOurs } from "./cases.ts";

test("a value comes from a prop, the context, `this` or a function", (regl) => {
  const owner = {
    blue: 0.6,
    paint: fill(regl, {
      context: { green: 0.4 },
      uniforms: {
        color: [regl.prop("deep.list[1]"), regl.context("green"), regl.this("blue"), () => 1],
      },
    }),
  };
  owner.paint({ deep: { list: [0, 0.2] } });
  assertColor(regl, 0, 0, [0.2, 0.4, 0.6, 1]);
});

test("a call inside a scope gets its own props, untouched", (regl) => {
  const seen: unknown[] = [];
  const paint = fill(regl, {
    uniforms: { color: (_: Loose, props: Loose) => (seen.push(props), RED) },
  });
  const own = { b: 2 };
  regl({})({ a: 1 }, () => paint(own));
  assert.equal(seen.length, 1);
  assert.strictEqual(seen[0], own);
});

test("a context value reads those of the scopes around, and not its siblings", (regl) => {
  const inner = regl({ context: { a: 2, b: ({ a }: Loose) => a, pixelRatio: 3 } });
  const seen: number[][] = [];
  regl({ context: { a: 1 } })((outer: Loose) => {
    inner(({ a, b, pixelRatio }: Loose) => seen.push([a, b, pixelRatio]));
    seen.push([outer.a, outer.pixelRatio]);
  });
  assert.deepEqual(seen, [[2, 1, 3], [1, 1]]);
}, { pixelRatio: 1 });

test("a batch is a count, or a list of any values", (regl) => {
  const seen: unknown[] = [];
  const paint = fill(regl, {
    uniforms: { color: (_: Loose, props: Loose, id: number) => (seen.push([props, id]), RED) },
  });
  paint(2);
  paint([[7], "text"]);
  assert.deepEqual(seen, [[null, 0], [null, 1], [[7], 0], ["text", 1]]);
});

test("a scope opens once for each item", (regl) => {
  const paint = fill(regl);
  regl({ viewport: { x: regl.prop("x"), y: 0, width: 1, height: 8 } })(
    [{ x: 1 }, { x: 3 }],
    (_: Loose, __: Loose, id: number) => paint({ color: [RED, GREEN][id] }),
  );
  [NOTHING, RED, NOTHING, GREEN].forEach((color, x) => assertColor(regl, x, 0, color));
});

testOurs("a batch is one draw call", (regl) => {
  const paint = fill(regl);
  const items = Array.from({ length: 100 }, (_, i) => ({ color: [i / 99, 0, 0, 1] }));
  let draws = 0;
  for (const name of ["drawArrays", "drawArraysInstanced", "drawElements"]) {
    const original = regl._gl[name].bind(regl._gl);
    regl._gl[name] = (...args: unknown[]) => (draws++, original(...args));
  }
  paint(items);
  assert.equal(draws, 1);
  assertColor(regl, 0, 0, RED);
});

test("shaders may be dynamic", (regl) => {
  const paint = fill(regl, { frag: regl.prop("frag") });
  for (const color of [RED, BLUE, RED]) {
    paint({ frag: `void main() { gl_FragColor = vec4(${color}); }` });
    assertColor(regl, 0, 0, color);
  }
});

test("a draw sees changes to the list that its scope was given", (regl) => {
  const color = [...RED];
  const paint = regl({ vert: VERT, frag: FLAT, attributes: { position: SQUARE }, count: 6 });
  regl({ uniforms: { color: () => color } })(() => {
    color[1] = 1;
    paint();
  });
  assertColor(regl, 0, 0, [1, 1, 0, 1]);
});

test("uniforms of structs and arrays go by their full names, and an int drops its fraction", (regl) => {
  const declarations =
    "struct Light { float gain; }; uniform Light lights[2]; uniform int n; uniform bool on;";
  shade(regl, declarations, "vec4(lights[0].gain, lights[1].gain, float(n) / 5.0, on)", {
    "lights[0].gain": 0.2,
    "lights[1].gain": () => 0.4,
    n: () => 3.9,
    on: true,
  });
  assertColor(regl, 0, 0, [0.2, 0.4, 0.6, 1]);
});

test("clear obeys the masks and the scissor, and takes three numbers", (regl) => {
  regl.clear({ color: [0, 0, 1] });
  regl({
    colorMask: [true, false, false, true],
    scissor: { enable: true, box: { x: 4, y: 0, width: 4, height: 8 } },
  })(() => regl.clear({ color: [1, 1, 0, 1] }));
  assertColor(regl, 0, 0, [0, 0, 1, 0]);
  assertColor(regl, 7, 0, [1, 0, 1, 1]);
});

test("a scissor that is set through _gl holds for the next clear", (regl) => {
  const gl = regl._gl;
  fill(regl, { scissor: { enable: true, box: { x: 0, y: 0, width: 8, height: 8 } } })({
    color: RED,
  });
  regl.read();
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(4, 0, 4, 8);
  regl.clear({ color: GREEN });
  regl._refresh();
  assertColor(regl, 0, 0, RED);
  assertColor(regl, 7, 0, GREEN);
});

test("stencil.func replaces the scope's whole", (regl) => {
  regl.clear({ stencil: 1 });
  const paint = fill(regl, { stencil: { func: { cmp: "less" } } });
  regl({ stencil: { enable: true, func: { cmp: "never", ref: 5, mask: 0 } } })(() =>
    paint({ color: RED })
  );
  assertColor(regl, 0, 0, RED);
});

test("profile counts draws and scopes", (regl) => {
  const [paint, scope] = [fill(regl), regl({})];
  scope(() => paint([{ color: RED }, { color: RED }]));
  fill(regl, { profile: false })({ color: RED });
  assert.deepEqual([paint.stats.count, scope.stats.count], [2, 1]);
  assert.isAtLeast(scope.stats.cpuTime, paint.stats.cpuTime);
}, { profile: true });

test("a mistake throws an error that begins as regl's do", (regl) => {
  const mistakes = [
    () => regl({ depth: { func: "lesser" } }),
    () => regl({ primitive: "quads" }),
    () => fill(regl)({}),
    () => regl.clear({}),
    () => regl.texture({ width: 3, height: 3, wrap: "repeat" }),
    () => regl.framebuffer({ color: regl.texture(2), depth: regl.renderbuffer(2) }),
  ];
  for (const mistake of mistakes) assert.throws(mistake, /^\(regl\) /);
});

testOurs("after a mistake inside scopes, the next draw is as if there had been none", (regl) => {
  const paint = fill(regl);
  const scope = regl({
    framebuffer: regl.framebuffer(2),
    context: { a: 1 },
    colorMask: [false, false, false, false],
  });
  assert.throws(() => scope(() => paint({ color: "red" })), /uniform "color"/);
  paint({ color: GREEN });
  assertColor(regl, 7, 7, GREEN);
  regl({})(({ a }: Loose) => assert.isUndefined(a));
});

testOurs("an unknown key is ignored, with a warning that suggests the right one", async (regl) => {
  const lines = await logged("warn", () => fill(regl, { primitve: "points" })({ color: RED }));
  assert.match(lines.join(), /"primitve".*"primitive"/);
  assertColor(regl, 0, 0, RED);
});
