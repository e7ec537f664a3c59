import { prop } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertCorners,
  assertFails,
  assertFilled,
  BLUE,
  boxes,
  fill,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  shade,
  WHITE,
} from "../support/scene.ts";

/** The spec, the same with each key dynamic, and the same with each leaf dynamic. */
function forms(spec: Loose): Loose[] {
  const map = (value: Loose, f: Loose) =>
    Array.isArray(value)
      ? value.map(f)
      : Object.fromEntries(Object.entries(value).map(([key, part]) => [key, f(part)]));
  const leaves = (value: Loose): Loose =>
    typeof value === "object" ? map(value, leaves) : () => value;
  return [spec, map(spec, (value: Loose) => () => value), leaves(spec)];
}

/** Red at depth 0 and stencil 1 is there first; then green is drawn with the state at depth `z`. */
const OUTCOMES: [string, Loose, number, number[] | number[][]][] = [
  ["the default depth test", {}, 0, RED],
  ["depth.func", { depth: { func: ">" } }, 0.5, GREEN],
  ["depth.enable", { depth: { enable: false } }, 0.5, GREEN],
  ["depth.range", { depth: { range: [0, 0.25] } }, 0.5, GREEN],
  [
    "polygonOffset",
    { polygonOffset: { enable: true, offset: { factor: 0, units: -100 } } },
    0,
    GREEN,
  ],
  ["blend.func", { blend: { enable: true, func: { src: 1, dst: "one" } } }, -1, [1, 1, 0, 1]],
  [
    "blend.color",
    {
      blend: {
        enable: true,
        func: { srcRGB: "constant color", dstRGB: "zero", srcAlpha: "zero", dstAlpha: "one" },
        color: [0, 0.4, 0, 0],
      },
    },
    -1,
    [0, 0.4, 0, 1],
  ],
  [
    "blend.equation",
    { blend: { enable: true, func: { dst: 1 }, equation: { rgb: "min", alpha: "subtract" } } },
    -1,
    NOTHING,
  ],
  ["stencil.func", { stencil: { enable: true, func: { cmp: "equal", ref: 3 } } }, -1, RED],
  [
    "stencil.func.mask",
    { stencil: { enable: true, func: { cmp: "equal", ref: 3, mask: 1 } } },
    -1,
    GREEN,
  ],
  [
    "stencil.func.cmpBack",
    { frontFace: "cw", stencil: { enable: true, func: { cmp: "never", cmpBack: "always" } } },
    -1,
    GREEN,
  ],
  ["scissor", { scissor: { enable: true, box: { x: 4, y: 0, width: 4, height: 4 } } }, -1, [
    RED,
    GREEN,
    RED,
    RED,
  ]],
  ["viewport", { viewport: { y: 4, width: 4 } }, -1, [RED, RED, GREEN, RED]],
  ["cull of back faces", { cull: { enable: true } }, -1, GREEN],
  ["cull of front faces", { cull: { enable: true, face: "front" } }, -1, RED],
  ["frontFace", { cull: { enable: true }, frontFace: "cw" }, -1, RED],
  ["colorMask", { colorMask: [false, true, true, true] }, -1, [1, 1, 0, 1]],
];

for (const [name, state, z, expected] of OUTCOMES) {
  test(`state: ${name}, fixed and dynamic`, (degl) => {
    const plain = boxes(degl);
    for (const form of forms(state)) {
      degl.clear({ color: BLUE, depth: 1, stencil: 1 });
      plain({ color: RED });
      assertFilled(degl, RED);
      boxes(degl, form)({ color: GREEN, z: z * 0.9 });
      assertCorners(degl, typeof expected[0] === "number" ? Array(4).fill(expected) : expected);
    }
  });
}

test("state: depth.mask, and the stencil operations and write mask", (degl) => {
  boxes(degl, { depth: { mask: false } })({ color: RED, z: -0.5 });
  boxes(degl)({ color: GREEN });
  assertFilled(degl, GREEN);
  const mark = boxes(degl, {
    frontFace: prop("face"),
    stencil: {
      enable: true,
      mask: 6,
      func: { ref: 7 },
      opFront: { zfail: "replace" },
      opBack: { zfail: "invert" },
    },
  });
  mark([{ color: RED, z: 0.5, face: "ccw" }, {
    color: RED,
    z: 0.5,
    face: "cw",
    box: [0, -1, 1, 1],
  }]);
  fill(degl, { stencil: { enable: true, func: { cmp: "=", ref: 6 } } })({ color: BLUE });
  assertCorners(degl, [BLUE, GREEN, BLUE, GREEN]);
});

test("state: sample coverage and alpha to coverage", (degl) => {
  for (
    const [sample, alpha] of [[{ enable: true, coverage: { value: 0.5 } }, 1], [
      { alpha: true },
      0.5,
    ]] as const
  ) {
    degl.clear({ color: NOTHING });
    fill(degl, { sample })({ color: [1, 0, 0, alpha] });
    assert.closeTo(degl.read()[0], 128, 2);
  }
  degl.clear({ color: NOTHING });
  fill(degl, { sample: { enable: true, coverage: { value: 1, invert: true } } })({ color: WHITE });
  assertFilled(degl, NOTHING);
}, { samples: 4 });

test("state: lineWidth and dither", (degl) => {
  const width = Math.min(3, degl.limits.lineWidthDims[1]);
  shade(degl, "", "vec4(1)", {}, {
    attributes: { position: [[-1, 0.125], [1, 0.125]] },
    primitive: "lines",
    lineWidth: 3,
    dither: true,
  })();
  assert.equal(degl.read({ x: 4, width: 1 }).filter(Boolean).length, 4 * width);
  assert(degl.gl.isEnabled(degl.gl.DITHER));
  fill(degl)({ color: RED });
  assert(!degl.gl.isEnabled(degl.gl.DITHER));
});

test("misspelt keys and values get the nearest valid one", (degl) => {
  const fails = (spec: Loose, code: Loose, ...parts: string[]) =>
    assertFails(() => degl.command(spec), code, ...parts);
  fails({ unifroms: {} }, "unknown-key", 'did you mean "uniforms"');
  fails({ depth: { enabled: prop("x") } }, "unknown-key", 'did you mean "enable"');
  fails(
    { blend: { enable: prop("x"), func: { src: "src-alpha" } } },
    "invalid-value",
    "blend.func.src",
    'did you mean "src alpha"',
  );
  fails({ primitive: "triangle" }, "invalid-value", 'did you mean "triangles"');
  fails({ depth: { func: "constructor" } }, "invalid-value", "depth.func");
  fails({ viewport: { width: -1 } }, "invalid-value", "viewport.width");
  fails({ vert: prop("vert") }, "invalid-value", "vert must be a string");
  assertFails(
    () => fill(degl, { cull: { face: prop("face") } })({ color: RED, face: "bakc" }),
    "invalid-value",
    'did you mean "back"',
  );
});

test("a scissor box of any size, or of none, reaches the edge in a draw and in a clear", (degl) => {
  const paint = fill(degl);
  for (const x of [4, -70000]) {
    for (const width of [undefined, 70008, 2 ** 17 - x, 2 ** 24]) {
      for (const work of [paint, degl.clear.bind(degl)]) {
        degl.clear({ color: RED });
        degl.command({ scissor: { enable: true, box: { x, y: 4, width } } })(() =>
          work({ color: GREEN })
        );
        assertCorners(degl, [RED, RED, x < 0 ? GREEN : RED, GREEN]);
      }
    }
  }
});
