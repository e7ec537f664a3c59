import { test } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertFilled,
  assertRejects,
  boxes,
  fill,
  FLAT,
  GREEN,
  type Loose,
  RED,
  SQUARE,
  VERT,
} from "../support/scene.ts";

test("readAsync gives the pixels of the time of the call, as read does", async (degl) => {
  const paint = boxes(degl, { depth: { enable: false } });
  const targets = [
    null,
    ...(["rgba", "rgba32f"] as const).map((colorFormat) => degl.framebuffer({ colorFormat })),
    degl.framebuffer({ samples: 4 }),
  ];
  const reads = targets.map((framebuffer) => {
    const options = { framebuffer, x: 1, y: 2, width: 5, height: 3 };
    degl.command({ framebuffer })(() => paint({ color: [0.25, 0.5, 1, 1], box: [-1, -1, 0, 0] }));
    const pair = [degl.readAsync(options), degl.read(options)] as const;
    degl.clear({ color: RED, framebuffer });
    framebuffer?.destroy();
    return pair;
  });
  for (const [later, now] of reads) {
    assert.isTrue(now.some(Boolean));
    assert.deepEqual(await later, now);
  }
  const data = new Uint8Array(6).fill(9);
  assert.equal(await degl.readAsync({ width: 1, height: 1, data }), data);
  assert.deepEqual([...data], [255, 0, 0, 255, 9, 9]);
  assert.lengthOf(await degl.readAsync({ width: 0 }), 0);
  await assertRejects(degl.readAsync({ x: 9 }), "out-of-range", "8 x 8");
  assertFilled(degl, RED);
}, { samples: 4 });

test("a buffer's readAsync gives its numbers of the time of the call, in its type", async (degl) => {
  const buffer = degl.buffer(new Int16Array([1, -2, 3]));
  const before = buffer.readAsync<Int16Array>();
  const after = buffer.update(new Float32Array([0.5])).readAsync();
  buffer.destroy();
  assert.deepEqual([await before, await after], [
    new Int16Array([1, -2, 3]),
    new Float32Array([0.5]),
  ]);
  assert.lengthOf(await degl.buffer().readAsync(), 0);
  await assertRejects(buffer.readAsync(), "destroyed");
});

test("a read that is under way when the context is destroyed still ends", async (degl) => {
  degl.clear({ color: GREEN });
  const [pixel, time] = [degl.readAsync({ width: 1, height: 1 }), degl.time(() => {})];
  const command = degl.commandAsync({ vert: VERT, frag: FLAT });
  command.catch(() => {});
  degl.destroy();
  assert.deepEqual([...await pixel], [0, 255, 0, 255]);
  await time;
  await assertRejects(command, "destroyed");
});

test("commandAsync gives a command that draws, compiles once, and rejects with a shader's error", async (degl) => {
  const color = [...GREEN];
  const spec = { vert: VERT, frag: FLAT, attributes: { position: SQUARE }, uniforms: { color } };
  const made = Promise.all([
    degl.commandAsync(spec),
    degl.commandAsync(spec),
    degl.commandAsync({}),
  ]);
  color[0] = 1;
  const [first, second, scope] = await made;
  assert.equal(degl.stats.programs, 1);
  first.destroy();
  scope(() => second());
  assertFilled(degl, GREEN);
  second.destroy();
  await assertRejects(
    degl.commandAsync({ ...spec, label: "sky", frag: "\nvoid main() { oops; }" }),
    "shader",
    '"sky"',
    "oops",
  );
  await assertRejects(degl.commandAsync({ vret: "" } as Loose), "unknown-key", "vert");
  assert.equal(degl.stats.programs, 0);
});

test(
  "time runs its body at once, and a call that holds others takes at least their time",
  async (degl) => {
    const paint = fill(degl);
    let inner: Promise<number | undefined>[] = [];
    const outer = degl.time(() => {
      inner = [RED, GREEN].map((color) => degl.time(() => paint({ color })));
    });
    assertFilled(degl, GREEN);
    assert.throws(() => degl.time(() => JSON.parse("")), SyntaxError);
    assertFails(() => degl.time(() => Promise.resolve()), "invalid-value", "promise");
    assertFails(() => degl.time(1 as Loose), "invalid-value", "a function");
    const [whole, first, second] = await Promise.all([outer, ...inner]);
    if (degl.hasExtension("EXT_disjoint_timer_query_webgl2")) {
      assert.isAbove(first!, 0);
      assert.isAtLeast(whole! + 1e-9, first! + second!);
    } else assert.deepEqual([whole, first, second], [undefined, undefined, undefined]);
  },
  { mergeCalls: true },
);
