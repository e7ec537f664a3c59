import type { Degl } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assertCorners,
  assertFails,
  assertFilled,
  assertUsable,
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

function quarters(degl: Degl) {
  using paint = boxes(degl, { depth: { enable: false } });
  [RED, GREEN, BLUE, WHITE].forEach((color, i) => {
    const [x, y] = [(i & 1) - 1, (i >> 1) - 1];
    paint({ color, box: [x, y, x + 1, y + 1] });
  });
}

function show(degl: Degl, t: unknown, type = "sampler2D", lookup = "texture(t, uv)") {
  degl.clear({ color: NOTHING });
  shade(degl, `uniform ${type} t;`, lookup, { t })();
}

for (const options of [{}, { samples: 4 }, { alpha: false }, { alpha: false, samples: 4 }]) {
  test(`copyFrom takes a screen of ${JSON.stringify(options)} into any colour format`, (degl) => {
    for (const format of ["rgba", "rgb", "rgba16f", "rgba32f", "rgb565", "srgb8 alpha8"] as const) {
      quarters(degl);
      const t = degl.texture({ width: 8, height: 8, format });
      // A scissor does not hold back a copy.
      degl.command({ scissor: { enable: true, box: { width: 1, height: 1 } } })(() => {
        degl.clear({ depth: 1 });
        t.copyFrom();
      });
      show(degl, t);
      assertCorners(degl, [RED, GREEN, BLUE, WHITE]);
    }
  }, options);
}

test("copyFrom takes a rectangle of a framebuffer to a place, a face, a layer or a level", (degl) => {
  for (const more of [{}, { samples: 4 }, { colorFormat: "rgba16f" } as const]) {
    const framebuffer = degl.framebuffer(more);
    framebuffer.use(() => quarters(degl));
    const t = degl.texture({ width: 2, height: 2 });
    t.copyFrom({ framebuffer, x: 3, y: 3, height: 1, to: { y: 1 } });
    framebuffer.use(() => t.copyFrom({ x: 7, y: 7, to: [1, 0] }));
    show(degl, t);
    assertCorners(degl, [NOTHING, WHITE, RED, GREEN]);

    show(
      degl,
      degl.cube().copyFrom({ framebuffer, x: 4, to: { face: 2 } }),
      "samplerCube",
      "texture(t, vec3(0, 1, 0))",
    );
    assertFilled(degl, GREEN);
    const array = degl.textureArray({ depth: 3 }).copyFrom({ framebuffer, y: 4, to: { z: 2 } });
    show(degl, array, "sampler2DArray", "texture(t, vec3(uv, 2))");
    assertFilled(degl, BLUE);

    const levels = degl.texture({ width: 4, height: 4, mipmap: true }).copyFrom({ framebuffer });
    levels.copyFrom({ framebuffer, x: 4, to: { level: 1 } });
    show(degl, levels, "sampler2D", "textureLod(t, uv, uv.x < 0.5 ? 1.0 : 2.0)");
    assertCorners(degl, [GREEN, RED, GREEN, RED]);
  }
});

test("copyFrom sees merged calls that wait, and a second attachment", (degl) => {
  const t = degl.texture();
  fill(degl)({ color: GREEN });
  t.copyFrom();
  show(degl, t);
  assertFilled(degl, GREEN);
  const second = degl.texture({ data: [0, 0, 255, 255] });
  t.copyFrom({ framebuffer: degl.framebuffer({ color: [true, second] }), attachment: 1 });
  show(degl, t);
  assertFilled(degl, BLUE);
}, { mergeCalls: true });

test("a copy that cannot be made is refused", (degl) => {
  const t = degl.texture({ width: 4, height: 4 });
  assertFails(() => t.copyFrom({ width: 5 }), "out-of-range", "5 x 4", "4 x 4");
  assertFails(() => t.copyFrom({ x: 6, width: 3 }), "out-of-range", "the target's 8 x 8");
  assertFails(() => t.copyFrom({ x: 8 }), "out-of-range", "has no pixels");
  assertFails(() => t.copyFrom({ x: 100 }), "out-of-range", "100, 0 is outside");
  assertFails(() => t.copyFrom({ to: [9, 9] }), "invalid-value", "to.x");
  assertFails(() => t.copyFrom({ level: 1 } as Loose), "unknown-key", "level goes inside to");
  assertFails(() => t.copyFrom(degl.framebuffer() as Loose), "unknown-key", "but is a framebuffer");
  assertFails(() => t.copyFrom({ to: { face: 1 } }), "unknown-key", "face");
  assertFails(() => t.copyFrom({ framebuffer: t as Loose }), "invalid-value", "a framebuffer");
  assertFails(() => t.copyFrom({ framebuffer: degl.framebuffer({ color: t }) }), "feedback-loop");
  assertFails(() => degl.texture({ format: "r8ui" }).copyFrom(), "invalid-value", "r8ui");
  assertFails(() => degl.texture({ format: "rgb32f" }).copyFrom(), "unsupported", "rgb32f");
  assertFails(
    () => degl.texture({ format: "depth component16" }).copyFrom(),
    "unsupported",
    "depth component16",
  );
  assertUsable(degl);
});
