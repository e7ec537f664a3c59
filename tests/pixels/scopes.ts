import { context, prop } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertCorners,
  assertFails,
  assertFilled,
  assertPixel,
  assertUsable,
  BLUE,
  boxes,
  fill,
  FLAT,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  SQUARE,
  VERT,
} from "../support/scene.ts";

test("a scope draws nothing, and passes on all that the inner command lacks", (degl) => {
  const shaders = degl.command({ vert: VERT, frag: FLAT, uniforms: { color: RED } });
  const mesh = degl.command({
    attributes: { position: SQUARE },
    count: 3,
    depth: { enable: false },
  });
  const [bare, own] = [degl.command({}), degl.command({ offset: 3, uniforms: { color: GREEN } })];
  shaders(() => mesh(() => {}));
  assertFilled(degl, NOTHING);
  shaders(() => mesh(() => [bare(), own()]));
  assertPixel(degl, 0, 0, RED);
  assertPixel(degl, 7, 7, GREEN);
  assertFails(() => bare(), "invalid-value", "vert is missing");
});

test("state is inherited field by field, and ends with the scope", (degl) => {
  const adding = degl.command({ blend: { enable: prop("on"), func: { src: "one", dst: "one" } } });
  const subtracting = fill(degl, { blend: { equation: "reverse subtract" } });
  degl.clear({ color: [1, 1, 1, 1] });
  adding({ on: true }, () => subtracting({ color: [1, 0, 1, 0] }));
  assertFilled(degl, GREEN);
  adding({ on: false }, () => subtracting({ color: RED }));
  assertFilled(degl, RED);
  adding({ on: true }, () => {});
  subtracting({ color: BLUE });
  assertFilled(degl, BLUE);
});

test("props are merged, and the inner ones win", (degl) => {
  const [scope, paint] = [degl.command({}), fill(degl)];
  scope({ color: RED, a: 1 }, () =>
    scope({ b: 2, a: undefined }, (_, props) => {
      assert.deepEqual(props, { color: RED, a: 1, b: 2 });
      paint();
      assertFilled(degl, RED);
      paint({ color: GREEN });
      assertFilled(degl, GREEN);
    }));
});

test("a scope's dynamic values are worked out once, when it opens", (degl) => {
  let calls = 0;
  const scope = degl.command({ uniforms: { color: (_, props: Loose) => (calls++, props.color) } });
  const paint = fill(degl, { uniforms: { color: undefined } });
  scope({ color: RED }, () => [paint(), paint({ color: GREEN })]);
  assertFilled(degl, RED);
  assert.equal(calls, 1);
});

test("a prop that a scope was not given is left to the draws inside", (degl) => {
  const scope = boxes(degl, { uniforms: { box: prop("box") }, count: prop("count") });
  const inner = degl.command({});
  const stripes = Array.from(
    { length: 16 },
    (_, i) => ({ color: i < 8 ? RED : GREEN, box: [i / 8 - 1, -1, 1, 1] }),
  );
  degl.command({ depth: { enable: false } })(() =>
    scope({ count: 6 }, () => {
      inner(stripes);
      assertCorners(degl, [RED, GREEN, RED, GREEN]);
      for (const color of [RED, BLUE]) inner({ color, box: [-1, -1, 1, 1] });
      assertFilled(degl, BLUE);
      assertFails(() => inner({ color: RED }), "missing-prop", '"box"');
    })
  );
});

test("a scope can be opened inside itself", (degl) => {
  const scope: Loose = degl.command({
    context: { level: (frame: Loose) => (frame.level ?? 0) + 0.25 },
    uniforms: { color: [context("level"), 0, 0, 1] },
  });
  const paint = fill(degl, { uniforms: { color: undefined } });
  scope(() => {
    scope(() => paint());
    assertFilled(degl, [0.5, 0, 0, 1]);
    paint();
    assertFilled(degl, [0.25, 0, 0, 1]);
  });
});

test("512 scopes can be open, of commands and of framebuffers together, and no more", (degl) => {
  const [scope, framebuffer] = [degl.command({}), degl.framebuffer({ width: 8, height: 8 })];
  const paint = fill(degl, { framebuffer: null });
  const openers = [scope, (body: () => void) => framebuffer.use(body)];
  for (const kinds of [[0], [1], [0, 1]]) {
    const nest = (left: number): void =>
      left ? openers[kinds[left % kinds.length]](() => nest(left - 1)) : paint({ color: GREEN });
    degl.clear({ color: RED });
    nest(512);
    assertFilled(degl, GREEN);
    for (const depth of [513, 20000]) assertFails(() => nest(depth), "limit", "512 scopes");
    assertUsable(degl);
  }
});

test("a batch draws as a loop does, and runs a body for each item", (degl) => {
  const items = [{ color: RED, box: [-1, -1, 0, 1] }, {
    color: GREEN,
    box: [-1, 0, 1, 1],
    z: -0.5,
  }];
  boxes(degl)(items);
  assertCorners(degl, [RED, NOTHING, GREEN, GREEN]);
  const seen: unknown[] = [];
  degl.command({})(items, (_, props, id) => seen.push([props.color, id]));
  assert.deepEqual(seen, [[RED, 0], [GREEN, 1]]);
});

test("the viewport follows the target, and the context follows both", (degl) => {
  const framebuffer = degl.framebuffer({ width: 4, height: 2 });
  const sizes: number[][] = [];
  const note = (c: Loose) =>
    sizes.push([c.viewportWidth, c.viewportHeight, c.framebufferWidth, c.drawingBufferWidth]);
  degl.command({ viewport: { x: 2, height: prop("h") } })({ h: 3 }, (frame) => {
    note(frame);
    degl.command({ framebuffer, context: { seen: note } })(() =>
      degl.command({ framebuffer: null })(note)
    );
    note(frame);
  });
  assert.deepEqual(sizes, [[6, 3, 8, 8], [4, 2, 4, 8], [8, 8, 8, 8], [6, 3, 8, 8]]);
});

test("scopes unwind on a throw, and refuse an async body", (degl) => {
  const scope = degl.command({
    framebuffer: degl.framebuffer(),
    colorMask: [false, false, false, false],
    context: { x: 1 },
  });
  assert.throws(() => scope(() => scope(() => assert.fail("mine"))), /^mine$/);
  assertFails(() => scope(async () => {}), "invalid-value", "promise");
  degl.command({})((frame) => assert.isUndefined(frame.x));
  assertUsable(degl);
});
