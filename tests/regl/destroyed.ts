// Programs go on using what they have destroyed, and regl lets them.

import { assert, BLUE, FLAT, GREEN, type Loose, RED, SQUARE, VERT } from "../support/scene.ts";
import { logged } from "../support/cases.ts";
import { assertColor, fill, shade, show, test, testOurs } from "./cases.ts";

const FLOATS = { extensions: "OES_texture_float" };

const WAYS: Record<string, (regl: Loose, ...resources: Loose[]) => void> = {
  "their own destroy": (_, ...resources) => resources.forEach((resource) => resource.destroy()),
  "regl.destroy": (regl) => regl.destroy(),
};

for (const [way, destroy] of Object.entries(WAYS)) {
  test(`private fields tell that resources are gone, after ${way}`, (regl) => {
    const made = [
      regl.buffer(4),
      regl.elements([0, 1, 2]),
      regl.texture(),
      regl.cube(),
      regl.renderbuffer(),
      regl.framebuffer(),
    ];
    const objects = () =>
      [
        made[0]._buffer.buffer,
        made[1]._elements.buffer?.buffer,
        made[2]._texture.texture,
        made[3]._texture.texture,
        made[4]._renderbuffer.renderbuffer,
        made[5]._framebuffer.framebuffer,
      ].map(Boolean);
    assert.deepEqual(objects(), Array(6).fill(true));
    destroy(regl, ...made);
    assert.deepEqual(objects(), Array(6).fill(false));
  });

  test(`data that comes late is dropped, after ${way}`, (regl) => {
    const [buffer, texture, cube] = [regl.buffer(8), regl.texture(), regl.cube()];
    const framebuffer = regl.framebuffer({ depthStencil: false });
    destroy(regl, buffer, texture, cube, framebuffer);
    assert.strictEqual(buffer([1, 2]).subdata([1]), buffer);
    assert.strictEqual(texture([[RED]]).subimage([[RED]]).resize(2), texture);
    assert.strictEqual(cube(2), cube);
    assert.strictEqual(framebuffer.resize(2), framebuffer);
    assert.deepEqual([regl.stats.bufferCount, regl.stats.framebufferCount], [0, 0]);
  });

  test(`draws, clears, scopes and reads of a framebuffer go on, after ${way}`, (regl) => {
    const framebuffer = regl.framebuffer({ radius: 2, colorType: "float" });
    destroy(regl, framebuffer);
    const paint = fill(regl, { framebuffer: regl.prop("framebuffer") });
    regl.clear({ color: RED, framebuffer });
    const read: unknown[] = [];
    framebuffer.use(() => {
      fill(regl)({ color: RED });
      read.push(regl.read());
    });
    read.push(regl.read({ framebuffer }));
    assert.deepEqual(read, Array(2).fill(new Float32Array(16)));
    paint([{ color: RED, framebuffer }, { color: GREEN, framebuffer: null }]);
    assertColor(regl, 7, 7, GREEN);
  }, FLOATS);

  test(`a texture samples as black, after ${way}`, (regl) => {
    const [map, cube] = [regl.texture([[[255, 0, 0, 0]]]), regl.cube()];
    destroy(regl, map, cube);
    show(regl, map);
    assertColor(regl, 0, 0, [0, 0, 0, 1]);
    shade(regl, "uniform samplerCube cube;", "textureCube(cube, vec3(1)).aaga", { cube });
    assertColor(regl, 0, 0, [1, 1, 0, 1]);
  });

  test(`a draw from a buffer is skipped, after ${way}`, (regl) => {
    const position = regl.buffer(SQUARE);
    destroy(regl, position);
    regl.clear({ color: BLUE });
    fill(regl, { attributes: { position } })({ color: RED });
    assertColor(regl, 0, 0, BLUE);
  });

  testOurs(`what goes to a framebuffer stays off the screen, after ${way}`, async (regl) => {
    const framebuffer = regl.framebuffer(8);
    destroy(regl, framebuffer);
    regl.clear({ color: BLUE });
    const paint = fill(regl);
    const lines = await logged("warn", () => {
      fill(regl, { framebuffer })({ color: RED });
      regl.clear({ color: RED, framebuffer });
      framebuffer.use(() => paint({ color: RED }));
    });
    assert.match(lines.join(), /framebuffer is destroyed/);
    assertColor(regl, 0, 0, BLUE);
  });
}

test("after regl.destroy, older scopes still apply, and older shaders draw nothing", (regl) => {
  const paint = fill(regl);
  const scope = regl({ uniforms: { color: regl.prop("color") }, depth: { enable: false } });
  for (const color of [GREEN, BLUE]) {
    regl.destroy();
    const later = regl({ vert: VERT, frag: FLAT, attributes: { position: SQUARE }, count: 6 });
    scope({ color }, () => later());
    paint({ color: RED });
    assertColor(regl, 0, 0, color);
  }
});

test("a vao may be destroyed twice, and so may a texture that a framebuffer holds", (regl) => {
  const [vao, color] = [regl.vao([SQUARE]), regl.texture(2)];
  const framebuffer = regl.framebuffer({ color, depthStencil: false });
  regl.clear({ color: RED, framebuffer });
  assertColor(regl, 0, 0, RED, { framebuffer });
  for (const resource of [vao, vao, color, color]) resource.destroy();
  assert.equal(regl.stats.vaoCount, 0);
});
