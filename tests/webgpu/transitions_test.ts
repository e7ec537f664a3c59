import assert from "node:assert/strict";
import { create, type Degl } from "@degl/degl";
import { createWebGPU } from "@degl/degl/webgpu";
import { TRANSITIONS } from "../shaders/transitions.ts";
import { fill, type Loose } from "../support/scene.ts";

const SIDE = 128;
const OPTIONS = { headless: true, width: SIDE, height: SIDE };

/** The fraction of a large multiple of a sine depends on the sine's last bits, which drivers do not agree on. */
const SINE_HASH = /fract\s*\(\s*(sin|cos)|fract\s*\(\s*[\d.]+\s*\*\s*sin|sin\s*\(sn\)/;

function pictures(degl: Degl, { vert, frag, defaults }: Loose): Promise<Uint8Array[]> {
  using held = new DisposableStack();
  const [before, after] = [0, 1].map((shift) =>
    held.use(degl.texture({
      width: 8,
      height: 8,
      data: Array.from({ length: 256 }, (_, i) => i % 4 === 3 ? 255 : i * (37 + 24 * shift) % 256),
      magFilter: "linear",
    }))
  );
  // Some have a further texture of their own.
  const maps = Object.fromEntries(
    [...frag.matchAll(/uniform sampler2D (\w+);/g)].map(([, name]) => [name, after]),
  );
  return Promise.all([0.3, 0.7].map((progress) => {
    degl.clear({ color: [0, 0, 0, 0] });
    held.use(
      fill(degl, {
        vert,
        frag,
        uniforms: { ...defaults, ...maps, before, after, progress, ratio: 1 },
      }),
    )();
    return degl.readAsync();
  }));
}

Deno.test("gl-transitions draws the same on WebGPU as on GL", async () => {
  using gl = create(OPTIONS);
  using gpu = await createWebGPU(OPTIONS);
  const unlike: string[] = [];
  for (const transition of TRANSITIONS) {
    const [expected, actual] = [await pictures(gl, transition), await pictures(gpu, transition)];
    const share = Math.max(...expected.map((pixels, i) => {
      assert.ok(actual[i].some(Boolean), `${transition.name} is blank`);
      const differing = new Set<number>();
      pixels.forEach((value, at) => Math.abs(value - actual[i][at]) > 8 && differing.add(at >> 2));
      return differing.size / SIDE ** 2;
    }));
    if (share <= 0.01) continue;
    assert.match(
      transition.frag,
      SINE_HASH,
      `${transition.name}: ${100 * share}% of the pixels differ`,
    );
    unlike.push(transition.name);
  }
  console.log(`${TRANSITIONS.length - unlike.length} of ${TRANSITIONS.length} match`, unlike);
});
