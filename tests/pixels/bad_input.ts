import { createLines, DeglError, prop } from "@degl/degl";
import { logged, test } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertUsable,
  fill,
  type Loose,
  RED,
  shade,
  SQUARE,
} from "../support/scene.ts";

test("sizes that are NaN, negative, fractional or huge allocate nothing", (degl) => {
  const [texture, renderbuffer, framebuffer] = [
    degl.texture(),
    degl.renderbuffer(),
    degl.framebuffer(),
  ];
  const before = degl.stats;
  const uses = [
    (n: Loose) => degl.buffer({ byteLength: n }),
    (n: Loose) => degl.elements({ byteLength: n }),
    (n: Loose) => degl.texture({ width: n }),
    (n: Loose) => degl.cube({ width: n }),
    (n: Loose) => degl.textureArray({ depth: n }),
    (n: Loose) => degl.renderbuffer({ height: n }),
    (n: Loose) => degl.renderbuffer({ samples: n }),
    (n: Loose) => degl.framebuffer({ width: n }),
    (n: Loose) => texture.resize(n),
    (n: Loose) => texture.subimage({ x: n, data: [] }),
    (n: Loose) => renderbuffer.resize(n),
    (n: Loose) => framebuffer.resize(1, n),
    (n: Loose) => degl.read({ width: n }),
    (n: Loose) => degl.command({ count: n }),
    (n: Loose) => degl.command({ instances: n }),
  ];
  for (const use of uses) {
    for (const size of [NaN, -1, 1.5, 2 ** 31, 2 ** 53, Infinity, "8", 8n, {}]) {
      assert.throws(() => use(size), DeglError);
    }
  }
  assert.deepEqual(degl.stats, before);
  assertUsable(degl);
});

test("whatever is destroyed is refused by name", (degl) => {
  const position = degl.buffer({ data: SQUARE, label: "quad" });
  const [t, elements, framebuffer, values] = [
    degl.texture(),
    degl.elements([0, 1, 2]),
    degl.framebuffer(),
    degl.uniformBuffer({ c: RED }),
  ];
  const command = fill(degl);
  const uses: [Loose, Loose, string][] = [
    [position, fill(degl, { attributes: { position } }), 'buffer "quad"'],
    [elements, fill(degl, { elements }), "elements"],
    [t, shade(degl, "uniform sampler2D t;", "texture(t, uv)", { t }), "texture"],
    [values, shade(degl, "uniform B { vec4 c; };", "c", { B: values }), "uniformBuffer"],
    [framebuffer, fill(degl, { framebuffer }), "framebuffer"],
    [command, command, "command"],
  ];
  for (const [victim, draw, name] of uses) {
    draw({ color: RED });
    victim[Symbol.dispose]();
    assertFails(() => draw({ color: RED }), "destroyed", name);
    if (victim.update) assertFails(() => victim.update({}), "destroyed", name);
  }
  assertUsable(degl);
});

test("destroying things inside a scope or a dynamic function", async (degl) => {
  const paint = fill(degl);
  const framebuffer = degl.framebuffer();
  degl.command({ framebuffer })(() => {
    framebuffer.destroy();
    assertFails(() => paint({ color: RED }), "destroyed", "framebuffer");
    assertFails(() => degl.read(), "destroyed", "framebuffer");
  });
  const bound = degl.framebuffer();
  bound.bind();
  bound.destroy();
  const position = degl.buffer(SQUARE);
  const sabotage = (work: () => void) =>
    fill(degl, { attributes: { position }, uniforms: { color: () => (work(), RED) } });
  const recursive: Loose = sabotage(() => recursive());
  assertFails(recursive, "invalid-value", "its own dynamic");
  assertFails(sabotage(() => position.destroy()), "destroyed", "buffer");
  assertUsable(degl);
  const last = sabotage(() => degl.destroy());
  await logged("warn", () => degl.command({})(() => assertFails(last, "destroyed", "context")));
  assertFails(() => paint({ color: RED }), "destroyed", "context");
});

test("arguments of the wrong kind", (degl) => {
  const cyclic: Loose = {};
  cyclic.self = cyclic;
  assertFails(() => degl.command(null as Loose), "invalid-value", "null");
  assertFails(() => degl.command({ uniforms: { cyclic } }), "limit", "contains itself");
  assertFails(
    () => degl.command({ uniforms: prop("all") as Loose }),
    "invalid-value",
    "as a whole",
  );
  assertFails(() => fill(degl)(3), "invalid-value", "props");
  assertFails(() => fill(degl)([[RED]]), "invalid-value", "props");
  assertFails(() => fill(degl)({}, "body"), "invalid-value", "function");
  assertFails(() => degl.clear({ color: [1, 0] }), "invalid-value", "4 finite numbers");
  assertFails(() => degl.frame(undefined as Loose), "invalid-value", "callback");
  assertFails(() => prop(""), "invalid-value", "a name");
  assertUsable(degl);
});

test("a key that belongs elsewhere gets a hint that leads there", (degl) => {
  const given: Loose = { width: 1, height: 1, colorType: "float" };
  assertFails(() => degl.framebuffer(given), "unknown-key", 'did you mean "colorFormat"?');
  for (const key of ["viewport", "scissor", "framebuffer"]) {
    const hint = `from a scope: degl.command({ ${key} })`;
    assertFails(() => createLines(degl, { [key]: {} }), "unknown-key", hint);
  }
});
