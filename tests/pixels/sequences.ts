// What a call draws does not depend on the calls before it.

import { prop } from "@degl/degl";
import { play, WAYS } from "../sequences/play.ts";
import { test } from "../support/cases.ts";
import {
  assert,
  assertFilled,
  assertPixel,
  BLUE,
  fill,
  GREEN,
  type Loose,
  RED,
  shade,
} from "../support/scene.ts";

for (const way in WAYS) {
  test(`programs of random calls draw what a model does, ${way}`, async (_, open) => {
    for (const seed of [1, 2]) assert.isAbove(await play(open, way, seed, 120), 100);
  }, { debug: false });
}

test("a batch takes no uniform from the single call before it", (degl) => {
  const paint = shade(degl, "uniform vec4 color; uniform float x;", "color * x", { x: prop("x") });
  paint({ color: RED, x: 1 });
  paint(Array.from({ length: 9 }, (_, i) => ({ color: GREEN, x: i / 8 })));
  assertFilled(degl, GREEN);
});

test("getters among the props may share one array, on any call", (degl) => {
  const paint = shade(degl, "uniform vec4 a, b;", "a + b", { a: prop("a"), b: prop("b") });
  const scratch: number[] = [];
  const props = {
    get a() {
      return Object.assign(scratch, RED);
    },
    get b() {
      return Object.assign(scratch, GREEN);
    },
  };
  for (let i = 0; i < 3; i++) paint(props);
  assertFilled(degl, [1, 1, 0, 1]);
});

test("draws reach a texture whose levels changed while it was attached", (degl) => {
  const changes: Loose[] = [{ minFilter: "linear mipmap linear" }, { mipmap: true }];
  for (const change of changes) {
    const image = degl.texture({ width: 8, height: 8 });
    const framebuffer = degl.framebuffer({ color: image });
    const paint = fill(degl, { framebuffer });
    const show = shade(degl, "uniform sampler2D image;", "texture(image, uv)", { image });
    image.update(change);
    degl.read({ framebuffer });
    for (const color of [RED, GREEN]) {
      paint({ color });
      show();
      assertFilled(degl, color);
    }
  }
});

test("a read waits for a draw to a texture that a slow draw sampled just before", (degl) => {
  const [first, second] = [0, 1].map(() => degl.texture({ width: 128, height: 128 }));
  const [near, far] = [first, second].map((color) => degl.framebuffer({ color }));
  const slow = shade(
    degl,
    `uniform sampler2D image;
    float wander(float x) { for (int i = 0; i < 50; i++) x += sin(x + uv.x); return x; }`,
    "vec4(wander(texture(image, uv).r))",
    { image: first },
    { framebuffer: far },
  );
  const paint = fill(degl, { framebuffer: prop("framebuffer") });
  for (const color of [RED, GREEN, BLUE]) {
    slow();
    paint({ color, framebuffer: near });
    paint({ color, framebuffer: null });
    assertPixel(degl, 127, 127, color, { framebuffer: near });
  }
});

test("draws go on after the framebuffer that was last read is resized or destroyed", (degl) => {
  const paint = fill(degl);
  for (const make of [degl.texture, degl.renderbuffer]) {
    for (const change of ["resize", "destroy"]) {
      const color: Loose = make({ width: 8, height: 8 });
      const framebuffer = degl.framebuffer({ color, depth: false });
      fill(degl, { framebuffer })({ color: BLUE });
      paint({ color: RED });
      degl.read({ framebuffer });
      color[change](4);
      paint({ color: GREEN });
      assertFilled(degl, GREEN);
    }
  }
});
