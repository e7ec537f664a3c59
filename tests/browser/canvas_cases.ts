/// <reference lib="dom" />

import { create, type Degl } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertCorners,
  assertFails,
  assertFilled,
  assertUsable,
  BLUE,
  fill,
  GREEN,
  type Loose,
  RED,
  shade,
} from "../support/scene.ts";

function pageCanvas(style = ""): HTMLCanvasElement & Disposable {
  const canvas = document.body.appendChild(
    Object.assign(document.createElement("canvas"), { id: "mine", width: 8, height: 8 }),
  );
  canvas.style.cssText = style;
  return Object.assign(canvas, { [Symbol.dispose]: () => canvas.remove() });
}

/** An OffscreenCanvas, or in a browser whose have no WebGL2, an element that is in no page. */
function offscreenCanvas(): Loose {
  using degl = create({ headless: true, width: 1, height: 1 });
  return degl.canvas instanceof OffscreenCanvas
    ? new OffscreenCanvas(8, 8)
    : Object.assign(document.createElement("canvas"), { width: 8, height: 8 });
}

test("a new canvas is put in the page and taken out again; a given one stays", () => {
  const degl = create({ width: 8, height: 8 });
  assert.equal(document.querySelector("canvas")!.clientWidth, 8);
  assertUsable(degl);
  degl.destroy();
  assert.isNull(document.querySelector("canvas"));
  using canvas = pageCanvas();
  for (
    const options of [{ canvas }, { canvas: "#mine" }, { canvas: offscreenCanvas() }, {
      gl: canvas.getContext("webgl2")!,
    }]
  ) {
    using given = create(options);
    assertUsable(given);
    fill(given, { scissor: { enable: true, box: { width: 0 } } })({ color: RED });
  }
  assert(canvas.isConnected);
  assertFails(() => create({ canvas: "#absent" }), "invalid-value", '"#absent"');
  using flat = pageCanvas();
  flat.getContext("2d");
  assertFails(() => create({ canvas: flat }), "unsupported", "WebGL2");
});

test("frames come from requestAnimationFrame, and follow the CSS size", async () => {
  using canvas = pageCanvas("width: 30px; height: 20px; padding: 5px");
  using degl = create({ canvas });
  const seen: unknown[] = [];
  degl.on("resize", (event) => seen.push(event));
  let painted = 0;
  const count = () => painted++ < 3 && requestAnimationFrame(count);
  requestAnimationFrame(count);
  await degl.frame(({ viewportWidth, viewportHeight }) => {
    seen.push([painted, viewportWidth, viewportHeight]);
    canvas.style.width = "50px";
  }, { maxFrames: 2 });
  assert.deepEqual(seen, [[1, 30, 20], { type: "resize", width: 50, height: 20, pixelRatio: 1 }, [
    2,
    50,
    20,
  ]]);
});

test("a canvas that is resized by hand between two draws is filled", () => {
  const ways: [() => Loose, (canvas: Loose, side: string) => unknown][] = [
    [() => offscreenCanvas(), (canvas, side) => canvas[side] = 16],
    [pageCanvas, (canvas, side) => canvas.setAttribute(side, 16)],
    [pageCanvas, (canvas, side) => canvas.setAttributeNS(null, side, 16)],
    // This one cannot be given setters of its own.
    [
      () => Object.preventExtensions(offscreenCanvas()),
      (canvas, side) => canvas[side] = 16,
    ],
  ];
  for (const [makeCanvas, resize] of ways) {
    const canvas = makeCanvas();
    using degl = create({ canvas });
    const paint = fill(degl);
    for (const side of ["width", "height"]) {
      paint({ color: RED });
      resize(canvas, side);
      paint({ color: GREEN });
    }
    assertCorners(degl, [GREEN, GREEN, GREEN, GREEN], 16);
    canvas.remove?.();
  }
});

test("calls that wait to be merged go out before the canvas is resized or shown", async (other) => {
  const canvas = offscreenCanvas();
  using degl = create({ canvas, mergeCalls: true });
  const paint = fill(degl);
  paint({ color: RED });
  canvas.width = 9;
  assertFilled(degl, [0, 0, 0, 0]);
  paint({ color: BLUE });
  show(other, other.texture({ data: canvas }));
  assertFilled(other, BLUE);
  for (let i = 0; i < 20; i++) paint({ color: [0, i / 19, 0, 1] });
  await new Promise((resolve) => setTimeout(resolve));
  const pen = new OffscreenCanvas(1, 1).getContext("2d")!;
  pen.drawImage(canvas, 0, 0);
  assert.deepEqual([...pen.getImageData(0, 0, 1, 1).data], [0, 255, 0, 255]);
});

/** Red above blue. */
export function stripes(): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement("canvas"), { width: 16, height: 16 });
  const pen = canvas.getContext("2d")!;
  for (const [color, y] of [["red", 0], ["blue", 8]] as const) {
    Object.assign(pen, { fillStyle: color }).fillRect(0, y, 16, 8);
  }
  return canvas;
}

function show(degl: Degl, t: unknown) {
  shade(degl, "uniform sampler2D t;", "round(texture(t, uv))", { t })();
}

test("textures from images, bitmaps, canvases and video", async (degl) => {
  const canvas = stripes();
  const image = Object.assign(new Image(), { src: canvas.toDataURL(), width: 3 });
  await image.decode();
  const video = Object.assign(document.createElement("video"), {
    muted: true,
    srcObject: canvas.captureStream(),
  });
  assertFails(() => degl.texture({ data: video }), "image", "not loaded");
  const playing = video.play();
  const repaint = setInterval(() => canvas.getContext("2d")!.fillRect(0, 15, 1, 1), 10);
  await playing.finally(() => clearInterval(repaint));
  using frame = Object.assign(new VideoFrame(canvas, { timestamp: 0 }), {
    [Symbol.dispose]: () => frame.close(),
  });
  for (
    const data of [
      canvas,
      image,
      video,
      frame,
      await createImageBitmap(canvas),
      canvas.getContext("2d")!.getImageData(0, 0, 16, 16),
    ]
  ) {
    const texture = degl.texture(data);
    assert.equal(texture.width, 16);
    show(degl, texture);
    assertCorners(degl, [RED, RED, BLUE, BLUE]);
    show(degl, texture.update({ data, flipY: true }));
    assertCorners(degl, [BLUE, BLUE, RED, RED]);
  }
  shade(degl, "uniform sampler2DArray t;", "texture(t, vec3(uv, 1))", {
    t: degl.textureArray({ data: [image, canvas] }),
  })();
  assertCorners(degl, [RED, RED, BLUE, BLUE]);
});

test("extensions are turned on when first needed, and a lacking one is named", (real) => {
  const asked: string[] = [];
  using degl = create({
    gl: Object.assign(real.gl, { getExtension: (name: string) => (asked.push(name), null) }),
  });
  const color = degl.texture({ format: "rgba32f" });
  assert.isEmpty(asked);
  assertFails(
    () => degl.framebuffer({ color }),
    "unsupported",
    "EXT_color_buffer_float",
    '"rgba32f"',
  );
  assertFails(
    () => color.update({ magFilter: "linear" }),
    "unsupported",
    "OES_texture_float_linear",
  );
  assertFails(
    () => degl.texture({ anisotropy: 2 }),
    "unsupported",
    "EXT_texture_filter_anisotropic",
  );
  delete (real.gl as Loose).getExtension;
});

test("resize sets a canvas's size on the page, and pixelRatio its pixels", async () => {
  using canvas = pageCanvas("width: 30px; height: 20px");
  using degl = create({ canvas, pixelRatio: 2 });
  const sizes = () => [canvas.clientWidth, canvas.clientHeight, canvas.width, canvas.height];
  assert.deepEqual(sizes(), [30, 20, 60, 40]);
  degl.resize(10, 15);
  assert.deepEqual(sizes(), [10, 15, 20, 30]);
  await degl.frame(({ pixelRatio }) => assert.equal(pixelRatio, 2), { maxFrames: 1 });
  assert.deepEqual(sizes(), [10, 15, 20, 30]);
  assertUsable(degl);
});
