import { create, createLines, prop } from "@degl/degl";
import { createHeadlessGL } from "@degl/degl/ffi";
import { noisy } from "../support/plot_data.ts";
import type { Loose } from "../support/scene.ts";
import { median, race } from "./race.ts";
import { signals } from "./signals.ts";
import { byHand, CLEAR, prebuilt, SIDE, triangles, triangleSpec, withDegl } from "./triangles.ts";

const SIZE = { width: SIDE, height: SIDE };
const newDegl = (size = SIZE) => create({ ...size, headless: true });

/** Memory that is still held: V8's heap and its typed arrays. */
function held(): number {
  for (let i = 0; i < 3; i++) (globalThis as Loose).gc();
  const { heapUsed, external } = Deno.memoryUsage();
  return heapUsed + external;
}

export async function raceTriangles() {
  const items = triangles(10000);
  using gl = createHeadlessGL(SIZE);
  using batched = newDegl(), single = newDegl(), plain = newDegl();
  return await race({
    "by hand": byHand(gl, items),
    "prebuilt": prebuilt(plain, items),
    "degl batch": withDegl(batched, items, true),
    "degl calls": withDegl(single, items, false),
  });
}

/** Bytes by which the heap grows for each draw, between collections. */
export function allocationPerDraw(batched: boolean): number {
  using degl = newDegl();
  const { draw, finish } = withDegl(degl, triangles(10000), batched);
  return median(Array.from({ length: 21 }, () => {
    held();
    const before = Deno.memoryUsage().heapUsed;
    draw();
    const grown = Deno.memoryUsage().heapUsed - before;
    finish();
    return grown / 10000;
  }));
}

/** Held and resident bytes after 10,000 frames and after 100,000. */
export async function memoryOverFrames(): Promise<{ held: number; rss: number }[]> {
  using degl = newDegl({ width: 16, height: 16 });
  const [camera, draw] = [
    degl.command({ context: { scale: 1 } }),
    degl.command(triangleSpec(degl, prop)),
  ];
  const items = triangles(20);
  const samples: Loose[] = [];
  await degl.frame(({ tick }) => {
    degl.clear(CLEAR);
    camera(() => [draw(items[0]), draw(items)]);
    if (tick === 9999 || tick === 99999) {
      samples.push({ held: held(), rss: Deno.memoryUsage().rss });
    }
  }, { maxFrames: 100000 });
  return samples;
}

/** The time and the memory, here and on the device, of some work at one size and at ten times it. */
function scaling(size: number, rounds: number, prepare: (degl: Loose, size: number) => () => void) {
  return [size, 10 * size].map((count) => {
    using degl = newDegl();
    const work = prepare(degl, count);
    const before = held();
    const times = Array.from({ length: 2 + rounds }, () => {
      const start = performance.now();
      work();
      degl.read({ width: 1, height: 1 });
      return performance.now() - start;
    });
    const bytes = held() - before + degl.stats.bytes;
    // Using it once more keeps what it holds from being collected before it is measured.
    work();
    return { time: median(times.slice(2)), bytes };
  });
}

/** The bytes that each of ten million points takes with a view, beyond one copy of it in doubles. */
export function bytesPerPoint(): number {
  using degl = newDegl();
  const data = noisy(1e7);
  const before = held();
  const lines = createLines(degl, {
    dimension: 2,
    antialias: true,
    view: { x: [0, 1], y: [-1, 1] },
  });
  lines.setLines([data]);
  lines.render();
  const bytes = held() - before + degl.stats.bytes;
  // Using the lines and the data once more keeps them from being collected before that.
  return bytes / (lines.bounds() ? data.x.length : NaN) - 16;
}

export const batchScaling = () =>
  scaling(10000, 11, (degl, count) => withDegl(degl, triangles(count), true).draw);

export const lineScaling = (draws: boolean) =>
  scaling(500000, draws ? 3 : 9, (degl, count) => {
    const batch = signals(50, count / 50).map((points) => ({
      points: new Float32Array(points.flat()),
    }));
    const lines = createLines(degl, { dimension: 2 });
    return () => {
      lines.setLines(batch);
      if (draws) lines.render();
    };
  });
