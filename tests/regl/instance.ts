import { assert, type Loose, RED } from "../support/scene.ts";
import { assertColor, fill, test, testOurs } from "./cases.ts";

test("frames come until they are cancelled, the newest callback first", async (regl) => {
  const seen: string[] = [];
  await new Promise<void>((resolve) => {
    const older = regl.frame(({ tick }: Loose) => {
      if (seen.push(`older ${tick}`) < 4) return;
      older.cancel();
      newer.cancel();
      resolve();
    });
    const newer = regl.frame(({ tick }: Loose) => seen.push(`newer ${tick}`));
  });
  await new Promise((resolve) => setTimeout(resolve, 60));
  assert.deepEqual(seen, ["newer 1", "older 1", "newer 2", "older 2"]);
});

test("poll steps the tick and the time", async (regl) => {
  await new Promise((resolve) => setTimeout(resolve, 20));
  regl.poll();
  regl.draw(({ tick, time }: Loose) => {
    assert.equal(tick, 1);
    assert.isTrue(time > 0.01 && time <= regl.now());
  });
});

test("only the extensions that were asked for are there", (regl) => {
  const names = ["oes_texture_float", "OES_standard_derivatives", "ext_blend_minmax", "no_such"];
  assert.deepEqual(names.map(regl.hasExtension), [true, true, false, false]);
  assert.isAtLeast(regl.limits.maxTextureSize, 2048);
  assert.equal(regl.limits.maxDrawbuffers, 1);
}, {
  extensions: "OES_texture_float",
  optionalExtensions: ["OES_standard_derivatives", "no_such"],
});

test("stats count what is alive", (regl) => {
  const made = [
    regl.buffer(new Uint8Array(10)),
    regl.texture(4),
    regl.cube(2),
    regl.renderbuffer(4),
  ];
  const { stats } = regl;
  const counts = () =>
    ["buffer", "texture", "cube", "renderbuffer"].map((kind) => stats[`${kind}Count`]);
  assert.deepEqual(counts(), [1, 1, 1, 1]);
  assert.deepEqual([stats.getTotalBufferSize(), stats.getTotalTextureSize()], [10, 64 + 96]);
  for (const resource of made) resource.destroy();
  assert.deepEqual([stats.bufferCount, stats.getTotalTextureSize()], [0, 0]);
}, { profile: true });

testOurs("destroy calls back once, and a later use still works", (regl) => {
  let calls = 0;
  regl.on("destroy", () => calls++);
  regl.buffer(4);
  regl.destroy();
  regl.destroy();
  assert.deepEqual([calls, regl.stats.bufferCount], [1, 0]);
  fill(regl)({ color: RED });
  assertColor(regl, 0, 0, RED);
});

testOurs("the methods of plotly.js's fork are there, with nothing to do", (regl) => {
  regl.preloadCachedCode({ any: () => assert.fail("it ran") });
  fill(regl)({ color: RED });
  assert.deepEqual(regl.getCachedCode(), {});
}, { cachedCode: {} });

testOurs("a hole in a list counts as undefined", (regl) => {
  assert.throws(() => regl.framebuffer({ color: Array(2) }), /color must be a texture/);
  assert.throws(() => regl.vao(Array(2)), /an attribute must be/);
  assert.equal(regl.cube({ radius: 2, faces: Array(6) }).width, 2);
  assert.equal(regl.texture({ radius: 2, mipmap: Array(2) }).width, 2);
});
