import { assert, BLUE, GREEN, type Loose, NOTHING, RED } from "../support/scene.ts";
import { logged } from "../support/cases.ts";
import { assertColor, fill, shade, show, test, testOurs } from "./cases.ts";

test("a framebuffer is drawn to, read, sampled and resized", (regl) => {
  const framebuffer = regl.framebuffer(2, 4);
  framebuffer.use(({ framebufferWidth, viewportHeight, drawingBufferWidth }: Loose) => {
    assert.deepEqual([framebufferWidth, viewportHeight, drawingBufferWidth], [2, 4, 8]);
    fill(regl)({ color: RED });
  });
  assertColor(regl, 1, 3, RED, { framebuffer });
  assertColor(regl, 0, 0, NOTHING);
  show(regl, framebuffer);
  assertColor(regl, 0, 0, RED);
  framebuffer.resize(3);
  regl.clear({ color: BLUE, framebuffer });
  assert.deepEqual([framebuffer.height, framebuffer.color[0].width], [3, 3]);
  assertColor(regl, 2, 2, BLUE, { framebuffer });
});

test("a change of framebuffer resets the scissor box", (regl) => {
  const framebuffer = regl.framebuffer(4);
  const paint = fill(regl, { framebuffer });
  regl({ scissor: { enable: true, box: { x: 0, y: 0, width: 1, height: 1 } } })(() =>
    paint({ color: RED })
  );
  assertColor(regl, 3, 3, RED, { framebuffer });
});

test("floats are drawn and read", (regl) => {
  const framebuffer = regl.framebuffer({ radius: 1, colorType: "float" });
  fill(regl, { framebuffer })({ color: [-1, 2.5, 1000, 0] });
  assert.deepEqual([...regl.read({ framebuffer })], [-1, 2.5, 1000, 0]);
}, { extensions: "OES_texture_float" });

test("gl_FragData goes to several colours", (regl) => {
  const framebuffer = regl.framebuffer({ radius: 2, colorCount: 2 });
  const frag = `#extension GL_EXT_draw_buffers : require
    void main() { gl_FragData[0] = vec4(${RED}); gl_FragData[1] = vec4(${BLUE}); }`;
  fill(regl, { frag, framebuffer })({});
  [RED, BLUE].forEach((color, i) => {
    show(regl, framebuffer.color[i]);
    assertColor(regl, 0, 0, color);
  });
}, { extensions: "WEBGL_draw_buffers" });

test("a depth texture samples as grey, with any filter, and follows its draws", (regl) => {
  const depth = regl.texture({ radius: 2, format: "depth", type: "uint32", mag: "linear" });
  const framebuffer = regl.framebuffer({ radius: 2, depth });
  const showAgain = show(regl, depth);
  for (const value of [0.2, 0.6]) {
    regl.clear({ depth: value, framebuffer });
    showAgain();
    assertColor(regl, 3, 3, [value, value, value, 1]);
  }
}, { extensions: "WEBGL_depth_texture" });

test("each face of a framebufferCube is a target", (regl) => {
  const map = regl.framebufferCube(2);
  for (const framebuffer of map.faces) regl.clear({ color: RED, framebuffer });
  fill(regl, { framebuffer: map.faces[2] })({ color: GREEN });
  for (const [direction, color] of [["0, 1, 0", GREEN], ["0, 0, -1", RED]] as const) {
    shade(regl, "uniform samplerCube map;", `textureCube(map, vec3(${direction}))`, { map });
    assertColor(regl, 0, 0, color);
  }
});

test("a framebuffer keeps an attachment that was destroyed, until it goes itself", (regl) => {
  const color = regl.texture(2);
  const framebuffer = regl.framebuffer({ color, depthStencil: false });
  color.destroy();
  regl.clear({ color: RED, framebuffer });
  assertColor(regl, 0, 0, RED, { framebuffer });
  assert.equal(regl.stats.textureCount, 1);
  framebuffer.destroy();
  assert.deepEqual([regl.stats.textureCount, regl.stats.framebufferCount], [0, 0]);
});

testOurs("a draw that samples its own target is skipped with one warning", async (regl) => {
  const framebuffer = regl.framebuffer(2);
  regl.clear({ color: RED, framebuffer });
  const paint = fill(regl, {
    frag: "uniform sampler2D map; void main() { gl_FragColor = texture2D(map, vec2(0)).gbra; }",
    uniforms: { map: framebuffer },
    framebuffer,
  });
  assert.lengthOf(await logged("warn", () => [paint({}), paint({})]), 1);
  assertColor(regl, 0, 0, RED, { framebuffer });
});

test("a target of rgb floats has an alpha of 1, whatever is drawn", (regl) => {
  const color = regl.texture({ radius: 2, format: "rgb", type: "float" });
  const framebuffer = regl.framebuffer({ color });
  const showAgain = show(regl, color);
  fill(regl, { framebuffer })({ color: [1, 0, 0, 0] });
  showAgain();
  assertColor(regl, 0, 0, RED);
  regl.clear({ color: [0, 0, 1, 0], framebuffer });
  assert.deepEqual([...regl.read({ framebuffer, width: 1, height: 1 })], BLUE);
}, { extensions: "OES_texture_float" });
