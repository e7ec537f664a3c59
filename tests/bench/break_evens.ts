// Merged batches beside the loop, with the thresholds lifted. It runs on desktop and in Chromium.

import { create, prop } from "@degl/degl";
import { THRESHOLDS } from "../../src/command/merge/thresholds.ts";
import { type Loose, seeded } from "../support/scene.ts";
import { on, race } from "./race.ts";
import { CLEAR, CORNERS, SHADERS, SIDE, triangles } from "./triangles.ts";

interface Scene {
  /** Items in a frame, and in each batch of it. */
  items: number;
  batch?: number;
  /** Of each item. */
  vertices?: number;
  numbers?: number;
  instances?: number;
}

function specOf({ vertices = 3, numbers = 0, instances }: Scene): Loose {
  const random = seeded(3);
  const near = () => 0.1 * random() - 0.05;
  const corner = Array.from({ length: vertices / 3 }, () => {
    const shift = [near(), near()];
    return CORNERS.map((value, i) => value + shift[i % 2]);
  }).flat();
  const terms = Array.from({ length: numbers / 4 }, (_, i) => `sum += more[${i}];`);
  const sum = `vec4 sum = vec4(0); ${terms.join(" ")}`;
  return {
    vert: `attribute vec2 corner, shift; uniform vec2 offset;
      ${numbers ? `uniform vec4 more[${numbers / 4}];` : ""}
      void main() { ${sum} gl_Position = vec4(corner + shift + offset + sum.xy + sum.zw, 0, 1); }`,
    frag: SHADERS.frag,
    attributes: {
      corner,
      shift: instances
        ? { buffer: Array.from({ length: 2 * instances }, near), divisor: 1 }
        : { constant: [0, 0] },
    },
    instances,
    uniforms: { offset: prop("offset"), color: prop("color"), more: prop("more") },
  };
}

/** How many times as fast the merged frame is as the loop's. */
async function gain(scene: Scene): Promise<number> {
  const { batch = scene.items, numbers = 0 } = scene;
  const items = triangles(scene.items).map((item, i) => ({
    ...item,
    more: new Float32Array(numbers).fill(i % 2 / 2 ** 16),
  }));
  const batches = Array.from(
    { length: items.length / batch },
    (_, i) => items.slice(i * batch, (i + 1) * batch),
  );
  const contexts = [false, true].map(() => create({ headless: true, width: SIDE, height: SIDE }));
  const [loop, merged] = contexts.map((degl, merges) => {
    const draw = degl.command({ ...specOf(scene), merge: merges === 1 });
    return on(degl.gl, () => {
      degl.clear(CLEAR);
      for (const each of batches) draw(each);
    });
  });
  const times = await race({ loop, merged }, { rounds: 9, warmUp: 3, tolerance: 0.001 });
  const [loopCalls, mergedCalls] = contexts.map((degl) => degl.stats.drawCalls);
  if (mergedCalls >= loopCalls) throw new Error(`${JSON.stringify(scene)} was not merged`);
  for (const degl of contexts) degl.destroy();
  return times.loop.frame / times.merged.frame;
}

const SWEEPS: Record<string, [sizes: number[], scene: (size: number) => Scene]> = {
  "Items in a batch": [[2, 4, 8, 16, 32, 64], (batch) => ({ items: 1024, batch })],
  "Vertices in an item": [[24, 96, 192, 384, 768], (vertices) => ({ items: 256, vertices })],
  "Numbers in an item": [[64, 256, 512, 1024], (numbers) => ({ items: 1024, numbers })],
  "Instances of a triangle": [[2, 16, 128, 1024], (instances) => ({ items: 64, instances })],
};

/** For each thing that is varied, pairs of its size and the gain there. */
export async function breakEvens(): Promise<Record<string, [number, number][]>> {
  const before = { ...THRESHOLDS };
  Object.assign(THRESHOLDS, { fewestItems: 2, mostVertices: 2048, mostNumbers: 2048 });
  const results: Record<string, [number, number][]> = {};
  for (const [name, [sizes, sceneOf]] of Object.entries(SWEEPS)) {
    results[name] = [];
    for (const size of sizes) results[name].push([size, await gain(sceneOf(size))]);
  }
  Object.assign(THRESHOLDS, before);
  return results;
}
