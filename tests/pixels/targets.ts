// Which target a draw goes to, and images that several framebuffers draw to.

import * as fc from "npm:fast-check@^5";
import { test } from "../support/cases.ts";
import {
  assert,
  assertCorners,
  assertFilled,
  assertPixel,
  BLUE,
  boxes,
  fill,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  shade,
} from "../support/scene.ts";

const LEFT = [-1, -1, 0, 1];
const RIGHT = [0, -1, 1, 1];

test("bind and unbind nest, and may come in any order", async (degl) => {
  const framebuffers = [1, 2, 3].map((width) => degl.framebuffer({ width, height: 1 }));
  const paint = fill(degl);
  const steps = fc.array(fc.tuple(fc.boolean(), fc.nat(2)), { maxLength: 14 });
  await fc.assert(
    fc.property(steps, (list) => {
      const stack: number[] = [];
      const take = (binds: boolean, which: number) => {
        framebuffers[which][binds ? "bind" : "unbind"]();
        if (binds && stack.at(-1) !== which) stack.push(which);
        if (!binds && stack.includes(which)) stack.splice(stack.lastIndexOf(which), 1);
        const color = [stack.length / 15, which / 2, Number(binds), 1];
        paint({ color });
        assertPixel(degl, 0, 0, color, { framebuffer: framebuffers[stack.at(-1)!] ?? null });
      };
      for (const [binds, which] of list) take(binds, which);
      while (stack.length > 0) take(false, stack[0]);
    }),
    { seed: 3, numRuns: 20 },
  );
});

test("a bind ends with its scope, and an unbind outlasts one", (degl) => {
  const [a, b] = [2, 4].map((width) => degl.framebuffer({ width, height: 1 }));
  const scope = degl.command({});
  const widths: number[] = [];
  const note = () => scope(({ framebufferWidth }) => widths.push(framebufferWidth));
  a.bind();
  scope(() => [b.bind(), note()]);
  note();
  scope(() => [a.bind(), a.unbind(), note()]);
  b.use(() => [a.unbind(), b.unbind(), note()]);
  note();
  for (let i = 0; i < 2000; i++) [a, b][i % 2].bind();
  b.destroy();
  note();
  for (let i = 0; i < 1000; i++) a.unbind();
  note();
  assert.deepEqual(widths, [4, 2, 2, 4, 8, 2, 8]);
});

test("a repeated call follows a target that changes between the calls", (degl) => {
  const framebuffer = degl.framebuffer();
  const paint = fill(degl);
  framebuffer.bind();
  paint({ color: RED });
  framebuffer.unbind();
  paint({ color: GREEN });
  assertFilled(degl, GREEN);
  // A dynamic function draws to the target of the command that it belongs to.
  fill(degl, { framebuffer, count: () => (paint({ color: BLUE }), 0) })({ color: RED });
  paint({ color: RED });
  assertFilled(degl, RED);
  assertPixel(degl, 0, 0, BLUE, { framebuffer });
});

const showLevel = (degl: Loose, t: Loose) =>
  shade(degl, "uniform sampler2D t;", "texelFetch(t, ivec2(1), 1)", { t });
const reds = (size: number) => Array(size * size).fill([255, 0, 0, 255]).flat();

test("a drawn mipmap level outlasts uploads, draws and changes of settings", (degl) => {
  const t = degl.texture({ width: 4, height: 4, mipmap: true });
  const [base, level] = [0, 1].map((level) => degl.framebuffer({ color: { texture: t, level } }));
  const show = showLevel(degl, t);
  degl.clear({ framebuffer: level, color: GREEN });
  for (
    const change of [
      () => t.subimage({ width: 1, height: 1, data: reds(1) }),
      () => t.update({ data: reds(4) }),
      () => degl.clear({ framebuffer: base, color: BLUE }),
      () => t.update({ mipmap: false }).update({ mipmap: true }),
      () => degl.refresh(),
    ]
  ) {
    change();
    show();
    assertFilled(degl, GREEN);
  }
  t.update({ width: 8, height: 8 });
  show();
  t.update({ data: reds(8) });
  show();
  assertFilled(degl, RED);
});

test("levels follow level 0 until one is drawn to, even if a framebuffer reads one", (degl) => {
  const t = degl.texture({ width: 4, height: 4, mipmap: true });
  const [base, level] = [0, 1].map((level) => degl.framebuffer({ color: { texture: t, level } }));
  for (const color of [RED, BLUE]) {
    degl.clear({ framebuffer: base, color });
    assertPixel(degl, 1, 1, color, { framebuffer: level });
  }
  degl.clear({ framebuffer: base, color: RED });
  boxes(degl, { framebuffer: level })({ color: GREEN, box: LEFT });
  assertPixel(degl, 0, 0, GREEN, { framebuffer: level });
  showLevel(degl, t)();
  assertFilled(degl, RED);
});

test("two multisampled framebuffers that share colours see each other's draws", (degl) => {
  const size = { width: 8, height: 8 };
  for (const color of [degl.texture(size), degl.renderbuffer({ ...size, samples: 4 })]) {
    const [a, b] = [0, 1].map(() => degl.framebuffer({ color, samples: 4 }));
    using paint = boxes(degl, { depth: { enable: false } });
    a.use(() => paint({ color: RED, box: LEFT }));
    b.use(() => assertCorners(degl, [RED, NOTHING, RED, NOTHING]));
    b.use(() => paint({ color: GREEN, box: RIGHT }));
    a.use(() => assertCorners(degl, [RED, GREEN, RED, GREEN]));
    a.destroy();
    b.use(() => [paint({ color: BLUE, box: RIGHT }), assertCorners(degl, [RED, BLUE, RED, BLUE])]);
    b.destroy();
    color.destroy();
  }
  assert.equal(degl.stats.bytes, 0);
});

test("multisampled framebuffers on different layers of a texture keep apart", (degl) => {
  const texture = degl.textureArray({ width: 8, height: 8, depth: 2 });
  const [a, b] = [0, 1].map((layer) => degl.framebuffer({ color: { texture, layer }, samples: 4 }));
  a.use(() => boxes(degl)({ color: RED, box: LEFT }));
  b.use(
    () => [
      boxes(degl)({ color: GREEN, box: RIGHT }),
      assertCorners(degl, [NOTHING, GREEN, NOTHING, GREEN]),
    ],
  );
});

test("framebuffers that share depths and stencil values see each other's, multisampled or not", (degl) => {
  for (const samples of [4, 0]) {
    const depthStencil = degl.texture({ width: 8, height: 8, format: "depth24 stencil8" });
    const a = degl.framebuffer({ depthStencil, samples: 4 });
    const b = degl.framebuffer({ depthStencil, samples });
    a.use(() => {
      boxes(degl)({ color: RED, box: LEFT, z: -0.5 });
      const stencil = { enable: true, op: { zpass: "increment" } };
      boxes(degl, { stencil })({ color: RED, box: [-1, 0, 1, 1], z: 0.5 });
    });
    b.use(() => {
      boxes(degl, { stencil: { enable: true, func: { cmp: "equal", ref: 0 } } })({ color: GREEN });
      assertCorners(degl, [NOTHING, GREEN, NOTHING, NOTHING]);
    });
  }
});
