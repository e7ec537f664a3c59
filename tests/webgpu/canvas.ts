/// <reference lib="dom" />

// What WebGPU has only in a browser.

import { create } from "@degl/degl";
import { createWebGPU } from "@degl/degl/webgpu";
import { assertUploadsImages } from "../support/page_images.ts";
import {
  assert,
  assertRejects,
  assertSamePixels,
  BLUE,
  boxes,
  GREEN,
  type Loose,
  RED,
  shade,
} from "../support/scene.ts";
import { cases, test } from "./cases.ts";

/** The pixels of an image, from its top row on. */
function pixelsOf(image: CanvasImageSource, width: number, height: number): number[] {
  const context = new OffscreenCanvas(width, height).getContext("2d")!;
  context.drawImage(image, 0, 0);
  return [...context.getImageData(0, 0, width, height).data];
}

const inBytes = (...colors: number[][]) => colors.flat().map((channel) => 255 * channel);
const nextFrame = () => new Promise(requestAnimationFrame);

cases.push({
  name: "a canvas shows what is drawn, with no frame loop, and follows its size",
  async run() {
    const canvas = document.body.appendChild(
      Object.assign(document.createElement("canvas"), { width: 1, height: 2 }),
    );
    using degl = await createWebGPU({ canvas, samples: 4, mergeCalls: true });
    assert.equal(degl.canvas, canvas);
    const paint = boxes(degl, { depth: { enable: false } });
    degl.clear({ color: BLUE });
    paint({ color: RED, box: [-1, 0, 1, 1] });
    await Promise.resolve().then(() => {});
    assert.deepEqual(pixelsOf(canvas, 1, 2), inBytes(RED, BLUE));

    // The picture builds up, and can be taken at once.
    await nextFrame();
    paint({ color: GREEN, box: [-1, -1, 1, 0] });
    const image = Object.assign(new Image(), { src: canvas.toDataURL() });
    await image.decode();
    assert.deepEqual(pixelsOf(image, 1, 2), inBytes(RED, GREEN));

    // A frame that has been shown is gone from the canvas, until `flush` puts it there again.
    await nextFrame();
    await nextFrame();
    degl.flush();
    assert.deepEqual(pixelsOf(canvas, 1, 2), inBytes(RED, GREEN));

    const sizes: number[] = [];
    degl.on("resize", ({ width }) => sizes.push(width));
    canvas.style.cssText += ";width: 2px; height: 1px";
    await degl.frame(() => paint({ color: GREEN, box: [0, -1, 1, 1] }), { maxFrames: 1 });
    assert.deepEqual([sizes, degl.width, degl.height], [[2], 2, 1]);
    assert.deepEqual(pixelsOf(canvas, 2, 1), inBytes([0, 0, 0, 0], GREEN));

    const clicks: number[] = [];
    degl.on("pointerdown", ({ button }) => clicks.push(button));
    canvas.dispatchEvent(new PointerEvent("pointerdown", { button: 2, isPrimary: true }));
    assert.deepEqual(clicks, [2]);

    const restored = new Promise((resolve) => degl.on("contextrestored", resolve));
    (degl.device as Loose).destroy();
    await restored;
    await degl.frame(() => paint({ color: RED }), { maxFrames: 1 });
    assert.deepEqual(pixelsOf(canvas, 2, 1), inBytes(RED, RED));
    canvas.remove();
  },
}, {
  name: "a canvas that WebGL has is refused, and a new one leaves the page with its context",
  async run() {
    using other = create({ canvas: document.createElement("canvas") });
    await assertRejects(createWebGPU({ canvas: other.canvas }), "unsupported", "another kind");
    const degl = await createWebGPU({ width: 4, height: 4 });
    const canvas = degl.canvas as HTMLCanvasElement;
    assert(canvas.isConnected);
    degl.destroy();
    assert(!canvas.isConnected);
  },
});

test("a headless context has its picture on its canvas when that is asked for", (degl) => {
  degl.clear({ color: GREEN });
  assert.deepEqual(pixelsOf(degl.canvas, 1, 1), inBytes(GREEN));
});

test("a browser's images fill textures of each kind of format as they do in WebGL", async (degl) => {
  using gl = create({ headless: true, width: 8, height: 8 });
  const data = new ImageData(Uint8ClampedArray.of(200, 100, 50, 255, 20, 40, 60, 128), 1, 2);
  const formats = [
    "rgba",
    "rgb",
    "rg8",
    "luminance",
    "luminance alpha",
    "alpha",
    "srgb8 alpha8",
    "rgba16f",
    "rgb32f",
    "rgba8ui",
  ];
  for (const format of formats) {
    for (const options of [{}, { flipY: true, premultiplyAlpha: format === "rgba" }]) {
      for (const each of [degl, gl]) {
        const t = each.texture({ data, format, ...options });
        const [type, scale] = format.endsWith("ui")
          ? ["usampler2D", "255.0"]
          : ["sampler2D", "1.0"];
        shade(each, `uniform ${type} t;`, `vec4(texture(t, uv)) / ${scale}`, { t })();
      }
      assertSamePixels(await degl.readAsync(), gl.read(), 1);
    }
  }
});

test("an image that the page scales fills a texture whole", assertUploadsImages);
