// Props of every kind, and results that functions go on to change.

import { context, prop } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertCorners,
  assertFails,
  assertFilled,
  BLUE,
  fill,
  FLAT,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  shade,
  SQUARE,
  VERT,
} from "../support/scene.ts";

const YELLOW = [1, 1, 0, 1];
const half = (left: number) => SQUARE.flatMap(([x, y]) => [left + (x + 1) / 2, y]);

test("a function's result is copied at once, in a scope, a struct, an array and the context", (degl) => {
  for (const out of [[0, 0, 0, 0], new Float32Array(4), new Float64Array(4)]) {
    const give = (color: number[]) => () => Object.assign(out, color);
    const [a, b] = [give([1, 0, 0, 0]), give(GREEN)];
    const cases: [string, string, Loose, Loose?][] = [
      ["uniform vec4 a, b;", "a + b", { a, b }],
      ["struct S { vec4 a, b; }; uniform S s;", "s.a + s.b", { s: { a, b } }],
      ["uniform vec4 v[2];", "v[0] + v[1]", { v: [a, b] }],
      ["uniform vec4 v[2];", "v[0] + v[1]", { "v[1]": b, v: () => [a(), BLUE] }],
      ["uniform vec4 a, b;", "a + b", { a: context("a"), b: context("b") }, { context: { a, b } }],
    ];
    const inner = degl.command({});
    for (const [declarations, sum, uniforms, spec] of cases) {
      const command = shade(degl, declarations, sum, uniforms, spec);
      for (const draw of [command, () => command(() => (out.fill(0), inner()))]) {
        degl.clear({ color: BLUE });
        draw();
        assertFilled(degl, YELLOW);
      }
    }
  }
});

test("a struct that a function gives is copied, whatever its class and wherever it leads", (degl) => {
  class Light {
    #color = RED;
    scene = { lights: [this] };
    constructor(public map: Loose) {}
    get color() {
      return this.#color;
    }
    set color(value) {
      this.#color = value;
    }
    get broken() {
      throw new Error("no shader reads this");
    }
  }
  const maps = [[255, 0, 0, 255], [0, 255, 0, 255]].map((data) => degl.texture(data));
  const cyclic: Loose = {};
  for (const light of [new Light(null), Object.assign(cyclic, { cyclic })]) {
    const give = (map: Loose, color: number[]) => () => Object.assign(light, { map, color });
    const paint = shade(
      degl,
      "struct L { vec4 color; sampler2D map; }; uniform L a, b;",
      "a.color * texture(a.map, uv) + b.color * texture(b.map, uv)",
      { a: give(maps[0], RED), b: give(maps[1], GREEN) },
    );
    for (const draw of [paint, () => paint(() => degl.command({})())]) {
      degl.clear({ color: BLUE });
      draw();
      assertFilled(degl, YELLOW);
    }
  }
});

test("a scope keeps its values while the same command is opened inside it", (degl) => {
  const [color, position] = [[0, 0, 0, 0], half(0)];
  const node: Loose = degl.command({
    uniforms: { color: (_, props: Loose) => Object.assign(color, props.color) },
    attributes: { position: (_, props: Loose) => Object.assign(position, half(props.left)) },
  });
  const paint = degl.command({ vert: VERT, frag: FLAT, depth: { enable: false } });
  node({ color: RED, left: -1 }, () => {
    paint();
    degl.clear({ color: NOTHING });
    node({ color: GREEN, left: 0 }, () => paint());
    paint();
  });
  assertCorners(degl, [RED, GREEN, RED, GREEN]);
});

test("attributes and pieces of state may share an object for their results", (degl) => {
  const data = new Float32Array(12);
  fill(degl, {
    vert:
      "attribute vec2 position, shift; void main() { gl_Position = vec4(position + shift, 0, 1); }",
    attributes: {
      position: () => Object.assign(data, half(-1)),
      shift: { buffer: () => data.fill(0) },
    },
  })({ color: RED });
  assertCorners(degl, [RED, NOTHING, RED, NOTHING]);

  const operations = {};
  const on = (zpass: string) => () => Object.assign(operations, { zpass });
  const stencil = { enable: true, opFront: on("increment"), opBack: on("keep") };
  fill(degl, { stencil })({ color: BLUE });
  fill(degl, { stencil: { enable: true, func: { cmp: "equal", ref: 1 } } })({ color: GREEN });
  assertFilled(degl, GREEN);
});

test("a context value that is an object stays that object, and a list is the user's to keep", (degl) => {
  const [camera, out, kept] = [{ zoom: 1 }, [0], [] as Loose[]];
  const scope: Loose = degl.command({
    context: { camera: () => camera, at: (_, props: Loose) => out.fill(props.x) },
  });
  for (const x of [1, 2]) scope({ x }, (frame: Loose) => kept.push(frame.at, frame.camera));
  assert.deepEqual(kept, [[1], camera, [2], camera]);
  assert.strictEqual(kept[1], camera);
});

test("what a scope's body writes to a list in the context reaches the function's own list", (degl) => {
  const [ids, counter, tagged] = [
    [] as number[],
    new Uint32Array(1),
    Object.assign([1], { tag: 1 }),
  ];
  const scope = degl.command({
    context: { ids: () => ids, counter: () => counter, tagged: () => tagged },
  });
  for (let i = 0; i < 3; i++) {
    scope((frame: Loose) => [frame.ids.push(i), frame.counter[0] += frame.tagged.tag]);
  }
  assert.deepEqual([ids, counter[0]], [[0, 1, 2], 3]);
});

class Private {
  #color: number[];
  constructor(color: number[]) {
    this.#color = color;
  }
  get color() {
    return this.#color;
  }
  get(_key: string) {
    return this.#color;
  }
}

test("props of any kind work inside scopes, and the inner ones win", (degl) => {
  const kinds = [
    (color: number[]) => ({ color }),
    (color: number[]) => new Private(color),
    (color: number[]) => new Map([["color", color]]),
    (color: number[]) => Object.create(Object.freeze({ color })),
  ];
  const scope: Loose = degl.command({});
  const byProp = fill(degl);
  const byFunction = fill(degl, {
    uniforms: { color: (_: Loose, p: Loose) => p instanceof Map ? p.get("color") : p.color },
  });
  for (const paint of [byProp, byFunction]) {
    for (const outer of kinds) {
      for (const inner of kinds) {
        scope(
          outer(RED),
          () => scope({ other: 1 }, () => [paint(inner(BLUE)), paint(inner(GREEN))]),
        );
        assertFilled(degl, GREEN);
      }
      scope(
        outer(RED),
        () => paint(new Proxy({}, { get: (_, key) => key === "color" ? BLUE : undefined })),
      );
      assertFilled(degl, BLUE);
      scope(outer(RED), () => paint({ color: undefined }));
      assertFilled(degl, RED);
    }
  }
});

test("joined props have the methods, keys and class of their parts", (degl) => {
  const scope: Loose = degl.command({});
  const callback = () => {};
  scope(
    { a: 1, callback },
    () =>
      scope(Object.assign(new Private(RED), { b: 2 }), (_: Loose, props: Loose) => {
        assert.instanceOf(props, Private);
        assert.deepEqual([props.get("color"), { ...props }], [RED, { a: 1, callback, b: 2 }]);
        assert.isTrue("color" in props && "a" in props && !("c" in props));
      }),
  );
  scope(
    new Map([["a", 1], ["b", 1]]),
    () =>
      scope(new Map([["b", 2]]), (_: Loose, props: Loose) => {
        assert.deepEqual([props.get("a"), props.get("b"), props.has("a"), props.has("c")], [
          1,
          2,
          true,
          false,
        ]);
      }),
  );
  shade(degl, "uniform float size;", "vec4(size)", { size: prop("size") })(
    new Map([["size", 0.2]]),
  );
  assertFilled(degl, [0.2, 0.2, 0.2, 0.2]);
});

test("nothing of one call's elements or attribute data sticks to the next", (degl) => {
  const paint = fill(degl, { elements: prop("elements"), attributes: { position: prop("rows") } });
  const all = [0, 1, 2, 3, 4, 5];
  for (
    const before of [
      { elements: { data: [0, 1], primitive: "lines" } },
      { elements: [[0], [1]] },
      { elements: { data: all, type: "uint8", byteLength: 60 } },
      { rows: SQUARE.map(([x]) => [x]) },
      { rows: [...SQUARE, ...SQUARE] },
    ]
  ) {
    paint({ color: RED, elements: all, rows: SQUARE, ...before });
    paint({ color: GREEN, elements: all, rows: SQUARE.flat() });
    assertFilled(degl, GREEN);
  }
  paint({ color: RED, elements: { primitive: "triangles" }, rows: SQUARE });
  assertFilled(degl, GREEN);
  assertFails(
    () => paint({ color: RED, elements: all, rows: SQUARE.slice(3) }),
    "out-of-range",
    "holds 3",
  );
});

test("array data that is changed in place between calls is drawn as it is then", (degl) => {
  const paint = fill(degl, { attributes: { position: prop("position") } });
  const position = half(-1);
  paint({ color: RED, position });
  paint({ color: GREEN, position: Object.assign(position, half(0)) });
  assertCorners(degl, [RED, GREEN, RED, GREEN]);
});

test("deriveShaders gets the shaders that are inherited", (degl) => {
  const swap = (frag: string) => frag.replace("= color", "= color.grba");
  const scopes = [[{ vert: VERT, frag: FLAT }, {}], [{ frag: FLAT }, { vert: VERT }]];
  for (
    const derive of [
      ({ vert, frag }: Loose) => ({ vert, frag: swap(frag) }),
      (given: Loose) => ({ ...given, frag: swap(`${given.frag}`) }),
    ]
  ) {
    for (const [outer, own] of scopes) {
      const paint = fill(degl, { vert: undefined, frag: undefined, ...own, deriveShaders: derive });
      degl.clear({ color: BLUE });
      degl.command(outer)(() => paint({ color: RED }));
      assertFilled(degl, GREEN);
    }
  }
  const passes = degl.command({ deriveShaders: (given: Loose) => given });
  assertFails(passes, "invalid-value", "vert is missing");
  // An error that no inherited shader could mend is reported when the command is made.
  const deriveShaders = ({ frag = FLAT }) => ({ vert: "wrong", frag });
  assertFails(() => degl.command({ deriveShaders }), "shader", "vertex");
});
