import { create } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertCorners,
  assertFails,
  assertFilled,
  assertUsable,
  BLUE,
  boxes,
  fill,
  GREEN,
  type Loose,
  RED,
} from "../support/scene.ts";

test("resize gives a headless context a new, empty drawing buffer, and says so", (degl) => {
  const events: number[][] = [];
  degl.on("resize", ({ width, height, pixelRatio }) => events.push([width, height, pixelRatio]));
  const paint = fill(degl);
  paint({ color: RED });
  degl.resize(8, 8);
  assertFilled(degl, RED);
  paint({ color: RED });
  degl.resize(12, 12);
  assert.deepEqual([...degl.read()], Array(4 * 144).fill(0));
  paint({ color: GREEN });
  assertCorners(degl, [GREEN, GREEN, GREEN, GREEN], 12);
  assert.deepEqual(events, [[12, 12, 1]]);
  assertFails(() => degl.resize(0, 1), "invalid-value", "width");
  assertFails(() => degl.resize(1, 1e6), "limit", "height");
  assertUsable(degl);
}, { mergeCalls: true });

test("pixelRatio sets the pixels in a window unit", async (degl) => {
  const sizes: number[][] = [];
  const note = () =>
    degl.frame((c) => sizes.push([c.drawingBufferWidth, c.drawingBufferHeight, c.pixelRatio]));
  await note();
  degl.resize(3, 10);
  await note();
  assert.deepEqual(sizes, [[12, 12, 1.5], [5, 15, 1.5]]);
  assert.lengthOf(degl.read(), 4 * 75);
  assertFails(() => degl.resize(16000, 1), "limit");
  for (const pixelRatio of [0, NaN, "2" as Loose]) {
    assertFails(() => create({ headless: true, pixelRatio }), "invalid-value", "pixelRatio");
  }
  assertFails(() => create({ headless: true, pixelRatio: 100 }), "limit", "pixelRatio");
}, { pixelRatio: 1.5 });

for (const samples of [0, 4]) {
  test(`with alpha: false and ${samples} samples, alpha is 1 to reads and to blending`, (degl) => {
    assertFilled(degl, [0, 0, 0, 1]);
    degl.clear({ color: [1, 0, 0, 0] });
    assertFilled(degl, RED);
    fill(degl, { blend: { enable: true, func: { src: "dst alpha", dst: "zero" } } })({
      color: [0, 1, 0, 0.5],
    });
    assertFilled(degl, GREEN);
  }, { alpha: false, samples });
}

test("a masked clear leaves what the scope's masks protect", (degl) => {
  degl.clear({ color: RED, depth: 1, stencil: 0 });
  const masks = degl.command({
    colorMask: [false, true, false, true],
    depth: { mask: false },
    stencil: { mask: 2 },
  });
  masks(() => degl.clear({ color: [0, 1, 1, 1], depth: 0, stencil: 3, masked: true }));
  assertFilled(degl, [1, 1, 0, 1]);
  boxes(degl, { stencil: { enable: true, func: { cmp: "equal", ref: 2 } } })({ color: BLUE });
  assertFilled(degl, BLUE);
});

test("the context tells its size, and with nothing shown its controls only check", async (degl) => {
  degl.resize(5, 3);
  assert.deepEqual([degl.width, degl.height, degl.pixelRatio], [10, 6, 2]);
  degl.setTitle("A plot");
  degl.setCursor("ew-resize");
  await degl.setFullscreen(true);
  assert.equal(degl.width, 10);
  assertFails(() => degl.setTitle(1 as Loose), "invalid-value", "the title");
  assertFails(() => degl.setCursor("pointr" as Loose), "invalid-value", 'did you mean "pointer"');
  assertFails(() => degl.setFullscreen("yes" as Loose), "invalid-value", "true or false");
}, { pixelRatio: 2 });

test("a clear colour of three numbers is opaque", (degl) => {
  degl.clear({ color: new Float32Array([0, 1, 0]) });
  assertFilled(degl, GREEN);
  assertFails(() => degl.clear({ color: [0, 1] }), "invalid-value", "color");
});
