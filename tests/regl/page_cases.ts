/// <reference lib="dom" />

// What /regl does with a page's canvases and images.

import createREGL from "@degl/degl/regl";
import { assert, BLUE, GREEN, type Loose, RED } from "../support/scene.ts";
import { assertColor, fill, show } from "./cases.ts";

const newCanvas = () => Object.assign(document.createElement("canvas"), { width: 8, height: 8 });
const pause = () => new Promise((resolve) => setTimeout(resolve, 20));

export const PAGE_CASES: Record<string, () => unknown> = {
  "with no argument, a canvas fills the window until destroy"() {
    const regl = createREGL();
    const { width, height } = document.querySelector("canvas")!;
    assert.deepEqual([width, height], [innerWidth, innerHeight]);
    regl.destroy();
    assert.isNull(document.querySelector("canvas"));
  },

  async "in a container, the canvas follows its size"() {
    const container = document.body.appendChild(document.createElement("div"));
    Object.assign(container, { id: "place", style: "width: 30px; height: 20px" });
    const regl = createREGL({ container: "#place", pixelRatio: 2 });
    assert.equal(regl._gl.drawingBufferWidth, 60);
    container.style.width = "50px";
    for (let i = 0; i < 500 && regl._gl.drawingBufferWidth !== 100; i++) await pause();
    fill(regl)({ color: RED });
    assertColor(regl, 99, 39, RED);
    regl.destroy();
    container.remove();
  },

  "a WebGL 1 context gets an error that names the way out"() {
    const canvas = newCanvas();
    const gl = canvas.getContext("webgl")!;
    for (const source of [gl, { gl }, canvas]) {
      assert.throws(() => createREGL(source), /WebGL 1.*upgradeWebGL1\(\)/);
    }
  },

  "upgradeWebGL1 gives later callers WebGL2, with WebGL 1's extensions, until it is undone"() {
    const undo = createREGL.upgradeWebGL1();
    const gl: Loose = newCanvas().getContext("webgl");
    undo();
    assert.instanceOf(gl, WebGL2RenderingContext);
    assert.notInstanceOf(newCanvas().getContext("webgl"), WebGL2RenderingContext);
    assert.isFunction(gl.getExtension("ANGLE_instanced_arrays").drawArraysInstancedANGLE);
    const regl = createREGL(gl);
    fill(regl)({ color: GREEN });
    assertColor(regl, 0, 0, GREEN);
    regl.destroy();
  },

  "a texture takes a canvas or its context, with the top row first"() {
    const source = newCanvas().getContext("2d")!;
    for (const [color, y] of [["red", 0], ["blue", 4]] as const) {
      source.fillStyle = color;
      source.fillRect(0, y, 8, 4);
    }
    const regl = createREGL(newCanvas());
    show(regl, regl.texture(source as Loose));
    assertColor(regl, 0, 0, RED);
    show(regl, regl.texture({ data: source.canvas, flipY: true }));
    assertColor(regl, 0, 0, BLUE);
    regl.destroy();
  },

  async "flipY leaves a bitmap as it is, and an image with no pixels is named"() {
    const column = new ImageData(new Uint8ClampedArray([255, 0, 0, 255, 0, 0, 255, 255]), 1);
    const regl = createREGL(newCanvas());
    show(regl, regl.texture({ data: await createImageBitmap(column) as Loose, flipY: true }));
    assertColor(regl, 0, 0, RED);
    assert.throws(() => regl.texture(new Image()), /not loaded yet/);
    regl.destroy();
  },

  async "commands draw again after a lost context is restored"() {
    const regl = createREGL(newCanvas());
    const paint = fill(regl);
    paint({ color: RED });
    const losing = regl._gl.getExtension("WEBGL_lose_context")!;
    const next = (type: Loose) => new Promise<Loose>((resolve) => regl.on(type, resolve));
    losing.loseContext();
    await next("lost");
    assert.throws(() => paint({ color: RED }), /context is lost/);
    await pause();
    losing.restoreContext();
    await next("restore");
    paint({ color: GREEN });
    assertColor(regl, 0, 0, GREEN);
    regl.destroy();
  },
};
