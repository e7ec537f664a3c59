/// <reference lib="dom" />

// What a component does to a canvas: mounting, unmounting, and laying it out.

import { create, createLines, type Degl } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertFilled,
  assertUsable,
  fill,
  GREEN,
  type Loose,
  RED,
} from "../support/scene.ts";

const ONCE = { debug: false };
const SIZE = { width: 8, height: 8 };

function addTo(parent: HTMLElement, tag: string, style = ""): Loose {
  const element = parent.appendChild(document.createElement(tag));
  element.style.cssText = style;
  return Object.assign(element, { [Symbol.dispose]: () => element.remove() });
}

const next = (degl: Degl, type: Loose) => new Promise((resolve) => degl.on(type, resolve));
const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
const oneFrame = (degl: Degl) => degl.frame(() => {}, { maxFrames: 1 });

test("any number of mounts and unmounts leave a live context alone", async (live) => {
  // Holding them keeps the browser from collecting their contexts.
  const canvases = [];
  for (let i = 0; i < 24; i++) {
    using canvas = addTo(document.body, "canvas");
    canvases.push(canvas);
    // StrictMode mounts twice.
    for (const color of [RED, GREEN]) {
      using degl = create({ canvas, ...SIZE });
      fill(degl)({ color });
      assertFilled(degl, color);
    }
  }
  await pause();
  assert.isFalse(live.gl.isContextLost());
  assertUsable(live);

  // One that was given up comes back when it is mounted again.
  using degl = create({ canvas: canvases[0] });
  assert.isTrue(degl.gl.isContextLost());
  const paint = fill(degl);
  await degl.frame(() => paint({ color: RED }), { maxFrames: 1 });
  assertFilled(degl, RED);
}, ONCE);

test("pictures outlast their contexts, until there is no room for another", async (live) => {
  using parent = addTo(document.body, "div");
  const canvases: HTMLCanvasElement[] = [];
  const keepsPictures = () =>
    canvases.map((canvas) => !canvas.getContext("webgl2")!.isContextLost());
  for (let i = 0; i < 20; i++) {
    using degl = create({ canvas: canvases[i] = addTo(parent, "canvas"), ...SIZE });
    degl.clear({ color: GREEN });
    if (i === 7) assert.notInclude(keepsPictures(), false);
  }
  await pause();
  assert.deepEqual([keepsPictures()[0], keepsPictures()[19]], [false, true]);
  assert.isFalse(live.gl.isContextLost());
}, ONCE);

test("a context that is made while its canvas's is lost works after the restore", async () => {
  using canvas = addTo(document.body, "canvas");
  const first = create({ canvas, ...SIZE });
  const { limits } = first;
  const losing: Loose = first.gl.getExtension("WEBGL_lose_context");
  losing.loseContext();
  await next(first, "contextlost");
  first.destroy();

  using degl = create({ canvas });
  const map = degl.texture({ data: [0, 255, 0, 255] });
  const framebuffer = degl.framebuffer({ ...SIZE, samples: 4 });
  const paint = fill(degl, {
    frag: "uniform sampler2D map; void main() { gl_FragColor = texture2D(map, vec2(0)); }",
    uniforms: { map },
  });
  const lines = createLines(degl, { dimension: 2, width: 20, color: RED });
  lines.setLines([{ points: [[-1, 0], [1, 0]] }]);
  const drawn = degl.frame(() => paint(), { maxFrames: 1 });
  await pause();
  losing.restoreContext();
  await drawn;
  assertFilled(degl, GREEN);
  assert.deepEqual(degl.limits, limits);
  framebuffer.use(() => {
    lines.render();
    assertFilled(degl, RED);
  });
}, ONCE);

test("more pixels do not change a canvas's place in the layout", async () => {
  const layouts = [
    ["display: flex", "flex: 1"],
    ["display: flex; height: 100px", "flex: 1"],
    ["display: flex; flex-direction: column; height: 500px", "flex: 1"],
    ["display: grid; grid-template-columns: 1fr 1fr", "width: 100%; height: 50px"],
    ["", "width: 100%; padding: 3px; box-sizing: border-box"],
    ["", "max-width: 100%"],
    ["", "width: 50%; aspect-ratio: 1"],
    ["", ""],
  ];
  for (const [outer, inner] of layouts) {
    // The same twice, of which degl draws on one.
    using ours = addTo(document.body, "div", `width: 800px; ${outer}`);
    using plain = addTo(document.body, "div", `width: 800px; ${outer}`);
    const [canvas, model] = [ours, plain].map((parent) => addTo(parent, "canvas", inner));
    using degl = create({ canvas, pixelRatio: 1.5 });
    for (const width of ["800px", "400px", inner.includes("flex") ? "320px" : "200px"]) {
      ours.style.width = plain.style.width = width;
      for (let i = 0; i < 2; i++) await oneFrame(degl);
      const sizeOf = ({ clientWidth, clientHeight }: Loose) => [clientWidth, clientHeight];
      assert.deepEqual(sizeOf(canvas), sizeOf(model), `${inner} in ${outer}, at ${width}`);
    }
  }
}, ONCE);

test("a canvas with no CSS size takes the size that it is given by hand", async () => {
  using canvas = addTo(document.body, "canvas");
  using degl = create({ canvas, pixelRatio: 2 });
  canvas.width = 40;
  canvas.height = 30;
  await oneFrame(degl);
  assert.deepEqual([canvas.clientWidth, canvas.clientHeight, degl.width], [40, 30, 80]);
  // As React does. The first is the width that degl has set itself.
  for (const width of [80, 50]) {
    canvas.setAttribute("width", width);
    await oneFrame(degl);
    assert.deepEqual([canvas.clientWidth, canvas.clientHeight, degl.width], [width, 30, 2 * width]);
  }
}, ONCE);

test("the context has its canvas, and sets its label and cursor", async () => {
  using canvas = addTo(document.body, "canvas");
  using degl = create({ canvas });
  assert.strictEqual(degl.canvas, canvas);
  degl.setTitle("A plot");
  degl.setCursor("crosshair");
  assert.deepEqual([canvas.getAttribute("aria-label"), canvas.style.cursor], [
    "A plot",
    "crosshair",
  ]);
  await degl.setFullscreen(false);
}, ONCE);

test("headless works where an OffscreenCanvas has no WebGL2", () => {
  const { getContext } = OffscreenCanvas.prototype;
  OffscreenCanvas.prototype.getContext = () => null;
  try {
    using degl = create({ headless: true, ...SIZE });
    assert.isNull(document.querySelector("canvas"));
    assertUsable(degl);
  } finally {
    OffscreenCanvas.prototype.getContext = getContext;
  }
}, ONCE);
