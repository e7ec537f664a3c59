import { create, type Degl, prop } from "@degl/degl";
import { createText } from "@degl/degl/plot";
import { test } from "../support/cases.ts";
import {
  assert,
  assertCorners,
  assertFilled,
  assertRejects,
  assertSamePixels,
  boxes,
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
import { pixelFills, pixelPoints } from "../support/marks.ts";
import { noisy } from "../support/plot_data.ts";
import { pixelLines } from "../support/strokes.ts";
import { stripes } from "./canvas_cases.ts";

async function loseAndRestore(degl: Degl, meanwhile = () => {}) {
  const control = degl.gl.getExtension("WEBGL_lose_context") as Loose;
  const event = (type: "contextlost" | "contextrestored") =>
    new Promise((resolve) => degl.on(type, resolve));
  const lost = event("contextlost");
  control.loseContext();
  // Before the page is told, and after.
  meanwhile();
  await lost;
  meanwhile();
  await new Promise((resolve) => setTimeout(resolve, 20));
  control.restoreContext();
  await event("contextrestored");
}

test(
  "after a lost context everything comes back, with the data that it was last given",
  async (degl) => {
    const position = degl.buffer(48).subdata(SQUARE);
    const elements = degl.elements([0, 0, 0, 3, 4, 5]).subdata([1, 2], 2);
    const patched = degl.texture({ width: 2, height: 2, mipmap: true }).subimage({
      x: 1,
      width: 1,
      data: [0, 200, 0, 0, 0, 100, 0, 0],
    });
    const source = stripes();
    const painted = degl.texture(source).subimage({
      width: 8,
      height: 1,
      data: Array(32).fill(77),
    });
    source.width = 1;
    const cube = degl.cube({ faces: Array(6).fill([9, 9, 9, 9]) }).subimage({
      face: 0,
      data: [0, 0, 50, 0],
    });
    const framebuffer = degl.framebuffer({ samples: 4, colorFormat: "rgba16f" });
    const first = shade(
      degl,
      "uniform sampler2D patched, painted; uniform samplerCube cube; uniform B { float gain; };",
      "gain * (texture(patched, uv) + texture(painted, uv) + texture(cube, vec3(1, 0, 0)))",
      { patched, painted, cube, B: degl.uniformBuffer({ gain: 0.8 }) },
      { attributes: { position }, elements, framebuffer },
    );
    const second = shade(degl, "uniform sampler2D t;", "texture(t, uv)", { t: framebuffer });
    const dots = boxes(degl);
    const lines = pixelLines(degl, { width: 4, dash: [20, 5] });
    lines.setLines([{ points: [[0, 0], [128, 100]] }]);
    const view = { x: [0, 1], y: [0, 3] };
    const smooth = { cameraTransformGLSL: undefined, antialias: true, overlap: "once", depth: {} };
    const plot = pixelLines(degl, { ...smooth, width: 1, view });
    plot.setLines([noisy(5000)]);
    const [points, fills] = [pixelPoints(degl), pixelFills(degl)];
    const text = createText(degl, { halo: { width: 1 } });
    text.setLabels([{ text: "Back", at: [2, 22] }]);
    points.setPoints({ x: [20, 100], y: [100, 110], values: [0, 1] });
    fills.setFills([{ rings: [[[70, 5], [120, 9], [100, 60]]], color: "teal" }]);
    const picture = () => {
      degl.clear({ color: NOTHING, depth: 1 });
      first();
      second();
      dots(Array.from({ length: 20 }, (_, i) => ({ color: RED, box: [i / 20, 0, i / 19, 0.2] })));
      lines.render();
      for (const each of [plot, fills, points, text]) each.render();
      return degl.read();
    };
    const before = picture();
    for (let times = 0; times < 2; times++) {
      await loseAndRestore(degl, picture);
      assertSamePixels(picture(), before);
    }
  },
  { width: 32, height: 32 },
);

test("what is made while the context is lost works afterwards, and the frame loop goes on", async (degl) => {
  let frames = 0;
  let paint: Loose;
  const loop = degl.frame(() => frames++, { maxFrames: Infinity });
  await loseAndRestore(degl, () => {
    const framebuffer = degl.framebuffer({ color: degl.texture({ data: [0, 255, 0, 255] }) });
    paint = shade(degl, "uniform sampler2D t;", "texture(t, uv)", { t: framebuffer }, {
      attributes: { position: degl.buffer(SQUARE) },
    });
    paint();
  });
  const sinceRestore = frames;
  await degl.frame(() => paint(), { maxFrames: 2 });
  loop.cancel();
  assert.isAbove(frames, sinceRestore);
  assertFilled(degl, GREEN);
});

test("with restore: false, resources come back empty for a handler to fill", async () => {
  using degl = create({ headless: true, width: 8, height: 8, restore: false });
  const position = degl.buffer(SQUARE);
  const paint = fill(degl, { attributes: { position }, uniforms: { color: prop("color") } });
  await loseAndRestore(degl);
  paint({ color: RED });
  assertFilled(degl, NOTHING);
  position.update(SQUARE);
  paint({ color: RED });
  assertFilled(degl, RED);
});

test("levels, blocks and feedback come back after a lost context, and what was awaited ends", async (degl) => {
  const block = [0x1f, 0, 0, 0, 0, 0, 0, 0];
  const packed = degl.texture({
    width: 4,
    height: 4,
    format: "rgb s3tc dxt1",
    levels: [null, block],
  });
  const made = degl.texture({
    width: 4,
    height: 4,
    mipmap: true,
    data: Array(16).fill([255, 0, 0, 0]).flat(),
  })
    .subimage({ level: 1, width: 1, height: 1, data: [0, 255, 0, 0] });
  const uv = degl.buffer(48);
  const show = shade(
    degl,
    "uniform sampler2D packed, made;",
    "textureLod(packed, uv, 1.0) + textureLod(made, uv, 1.0)",
    { packed, made },
    { feedback: { uv } },
  );
  const [read, time] = [degl.readAsync(), degl.time(show)];
  const ended = assertRejects(read, "context-lost");
  const command = degl.commandAsync({ vert: VERT, frag: FLAT });
  await loseAndRestore(degl);
  await ended;
  assert.isUndefined(await time);
  assert.lengthOf(degl.inputsOf(await command)!.uniforms, 1);
  show();
  assertCorners(degl, [[0, 1, 1, 1], [1, 0, 1, 1], [1, 0, 1, 1], [1, 0, 1, 1]]);
  assert.deepEqual([...await uv.readAsync()].slice(0, 4), [0, 0, 1, 0]);
});
