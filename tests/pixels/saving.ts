import { encodePng, loadImage } from "@degl/degl/image";
import { test } from "../support/cases.ts";
import { assert, assertRejects, assertSamePixels, boxes, RED } from "../support/scene.ts";

test("encodePng saves the whole screen with straight alpha, from within any scope", async (degl) => {
  degl.resize(3, 2);
  degl.clear({ color: [0, 0, 0, 0], depth: 1 });
  boxes(degl)([
    { color: [0.2, 0.1, 0, 0.2], box: [-1, -1, -0.3, 0] },
    // Brighter than its alpha, as light that is added.
    { color: [1, 0.2, 0, 0.4], box: [-0.3, -1, 0.3, 0] },
    { color: [0, 0.2, 1, 1], box: [0.3, 0, 1, 1] },
  ]);
  const scope = degl.command({
    framebuffer: degl.framebuffer({ width: 1, height: 1 }),
    viewport: { x: 0, y: 0, width: 1, height: 1 },
  });
  let saved = encodePng({ width: 1, height: 1, data: new Uint8Array(4) });
  scope(() => void (saved = encodePng(degl)));
  // On WebGPU the file is a promise, which a later draw must not reach.
  degl.clear({ color: RED });
  const { width, height, data } = await loadImage(await saved);
  assert.deepEqual([width, height], [3, 2]);
  const none = [0, 0, 0, 0];
  assertSamePixels(
    data,
    [[255, 128, 0, 51], [255, 128, 0, 102], none, none, none, [0, 51, 255, 255]].flat(),
    3,
  );
});

test("encodePng saves a context with no alpha as opaque", async (degl) => {
  degl.clear({ color: [0.2, 0.4, 0, 0.4] });
  const { data } = await loadImage(await encodePng(degl));
  assertSamePixels(data.subarray(0, 4), [51, 102, 0, 255], 1);
  degl.destroy();
  await assertRejects((async () => await encodePng(degl))(), "destroyed", "destroyed");
}, { alpha: false, samples: 4, debug: false });
