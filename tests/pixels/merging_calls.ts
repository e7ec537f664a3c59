import { create, prop } from "@degl/degl";
import { createRecordingGL } from "@degl/degl/testing";
import { BLEND, scatter, SIZE } from "../support/batches.ts";
import { test } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertSamePixels,
  boxes,
  type Loose,
  NOTHING,
  SQUARE,
} from "../support/scene.ts";

const MERGING = { ...SIZE, mergeCalls: true };

test(
  "with mergeCalls, consecutive calls are one draw call, with the picture of separate ones",
  (degl) => {
    const items = scatter(40);
    const plain = { uniforms: { box: prop("box"), z: 0 } };
    const node = degl.command({ uniforms: { color: prop("color") } });
    const scratch: Loose = { box: [], color: [] };
    const reused = (
      { box, color }: Loose,
    ) => (scratch.box.splice(0, 4, ...box), scratch.color.splice(0, 4, ...color), scratch);
    const ways: [Loose, (paint: Loose) => unknown, number][] = [
      [{}, (paint) => items.forEach((item) => paint(item)), 1],
      [plain, (paint) => items.forEach((item) => paint(reused(item))), 1],
      [plain, (paint) => [paint(items.slice(0, 3)), paint(items[3]), paint(items.slice(4))], 1],
      [
        { attributes: { position: () => SQUARE } },
        (paint) => items.forEach((item) => paint(item)),
        1,
      ],
      [
        { uniforms: { color: undefined } },
        (paint) => items.forEach((item) => node(item, () => paint())),
        1,
      ],
      [{ ...plain, merge: false }, (paint) => items.forEach((item) => paint(item)), 40],
    ];
    const picture = (spec: Loose, draw: (paint: Loose) => unknown) => {
      using paint = boxes(degl, { ...BLEND, ...spec });
      degl.clear({ color: NOTHING });
      const before = degl.stats.drawCalls;
      draw(paint);
      return { calls: degl.stats.drawCalls - before, pixels: degl.read() };
    };
    const expected = picture({ merge: false }, ways[0][1]).pixels;
    ways.forEach(([spec, draw, calls], i) => {
      const merged = picture(spec, draw);
      assert.equal(merged.calls, calls, `way ${i}`);
      assertSamePixels(merged.pixels, expected);
    });
  },
  MERGING,
);

test("a bad call throws at once, and the calls around it are drawn", (degl) => {
  const items = scatter(20);
  const [merged, separate] = [true, false].map((merge) => {
    const paint = boxes(degl, { ...BLEND, merge, uniforms: { box: prop("box"), z: 0 } });
    degl.clear({ color: NOTHING });
    for (const item of items) {
      paint(item);
      assertFails(
        () => paint({ box: [-1, -1, 1, 1], color: [1, 1, 1] }),
        "invalid-value",
        "draw",
        '"color"',
      );
    }
    return degl.read();
  });
  assertSamePixels(merged, separate);
}, MERGING);

test(
  "waiting calls go out at any other operation, at the end of a task or frame, and at flush",
  async (real) => {
    const gl = createRecordingGL({ gl: real.gl });
    const presented: number[] = [];
    const draws = () => gl.calls.filter(({ name }) => /^draw(Arrays|Elements)/.test(name)).length;
    const window = { ...SIZE, gl, headless: true, present: () => void presented.push(draws()) };
    using degl = create({ window, mergeCalls: true });
    const [texture, other] = [degl.texture(), degl.buffer(4)];
    const call = (paint = boxes(degl)) => {
      gl.reset();
      for (const item of scatter(10)) paint(item);
      assert.equal(draws(), 0);
      return paint;
    };
    const endings: ((paint: Loose) => unknown)[] = [
      () => degl.flush(),
      () => degl.read(),
      () => degl.gl,
      () => degl.stats,
      () => texture.update([0, 0, 0, 0]),
      () => other.destroy(),
      (paint) => paint.destroy(),
    ];
    for (const end of endings) {
      end(call());
      assert.equal(draws(), 1, `${end}`);
    }
    call();
    await Promise.resolve();
    assert.equal(draws(), 1);
    await degl.frame(() => void call());
    assert.deepEqual(presented, [1]);
    call();
    degl[Symbol.dispose]();
    assert.equal(draws(), 1);
  },
  { ...SIZE, debug: false },
);
