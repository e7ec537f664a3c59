// Cull, reduce and clip, each alone.

import assert from "node:assert/strict";
import * as fc from "npm:fast-check@^5";
import { clip } from "../../src/space/clip.ts";
import { cull } from "../../src/space/cull.ts";
import { BREAK, Path } from "../../src/space/path.ts";
import { reduce, type Reducing } from "../../src/space/reduce.ts";
import type { Box, Projection } from "../../src/space/scales.ts";
import { SPECK } from "../../src/space/specks.ts";
import { type Span, Track } from "../../src/space/track.ts";
import { seeded } from "../support/scene.ts";
import {
  append,
  boxes,
  boxOf,
  distanceTo,
  histories,
  isGap,
  overlap,
  piecesOf,
  type Point,
  project,
  projecting,
  projections,
  replay,
  RUNS,
} from "./tracks.ts";

const indicesOf = ({ page, from, to }: Span) =>
  Array.from({ length: to - from + 1 }, (_, i) => page.start + from + i);
const grains = fc.constantFrom<[number, number]>([0, 0], [0.05, 0.05]);

Deno.test("cull keeps every point and segment that reaches into the box, once", async () => {
  await fc.assert(
    fc.property(
      histories,
      boxes,
      grains,
      (history, box, grain) =>
        replay(history, (track, points) => {
          const spans = cull(track.spans(), { box, grain, staysJoined: false }).map(indicesOf);
          const ends = spans.flatMap((span) => span.slice(1));
          assert.ok(ends.every((end, i) => i === 0 || end > ends[i - 1]));
          const [segments, kept] = [new Set(ends), new Set(spans.flat())];
          points.forEach((point, i) => {
            if (overlap(boxOf([point]), box)) assert.ok(kept.has(track.first + i));
            if (isGap(point) || isGap(points[i - 1])) return;
            if (overlap(boxOf([points[i - 1], point]), box)) {
              assert.ok(segments.has(track.first + i));
            }
          });
        }),
    ),
    RUNS,
  );
});

Deno.test("a culled ring keeps its ends, and takes short cuts only outside the box", async () => {
  await fc.assert(
    fc.property(
      histories,
      boxes,
      grains,
      (history, box, grain) =>
        replay(history, (track, points) => {
          for (const piece of piecesOf(points)) {
            const [first, last] = piece.map((i) => track.first + i);
            const kept = cull(track.spans(first, last), { box, grain, staysJoined: true })
              .flatMap(indicesOf).map((index) => index - track.first);
            assert.deepEqual([kept[0], kept.at(-1)], piece);
            kept.forEach((to, i) => {
              const from = kept[i - 1] ?? to;
              assert.ok(to >= from);
              if (to > from + 1) assert.ok(!overlap(boxOf(points.slice(from, to + 1)), box));
            });
          }
        }),
    ),
    RUNS,
  );
});

Deno.test("cull keeps few points of a long line or ring when little is in view", () => {
  const turns = new Float64Array(600_000).map((_, i) => 2 * Math.PI * i / 600_000);
  const track = append(new Track(2, 2), { x: turns.map(Math.cos), y: turns.map(Math.sin) });
  const box: Box = [-1e-3, 1e-3, 0.9, 1.1];
  for (const [staysJoined, most] of [[false, 195], [true, 350]] as const) {
    const { length } = cull(track.spans(), { box, grain: [0, 0], staysJoined }).flatMap(indicesOf);
    assert.ok(length >= 190 && length <= most, `${length}`);
  }
});

const PITCH = 0.25;

function reduced(track: Track, projection: Projection, more: Partial<Reducing>) {
  const how = { projection, radius: 0.7, pitch: PITCH, phase: 0.1, leeway: Infinity };
  const kept = track.spans().flatMap((span) => {
    const own: number[] = [];
    reduce(span, { ...how, isLayered: false, specking: undefined, ...more }, own);
    return own.map((i) => i === BREAK ? i : span.page.start + i - track.first);
  });
  return { kept };
}

Deno.test("a reduced line is within a cell of the whole one, and the whole one of it", async () => {
  const ways = fc.record({ isLayered: fc.boolean(), leeway: fc.constantFrom(Infinity, 3) });
  await fc.assert(
    fc.property(histories, projections, ways, (history, projection, way) => {
      let step = 0;
      replay(history, (track, points) => {
        if (++step < history.length) return void track.box();
        const placed = points.map((point) => project(projection, point));
        const pieces: number[][] = [[]];
        for (const index of reduced(track, projection, way).kept) {
          if (index === BREAK) pieces.push([]);
          else pieces.at(-1)!.push(index);
        }
        const filled = pieces.filter((piece) => piece.length > 0);
        assert.deepEqual(filled.map((piece) => [piece[0], piece.at(-1)]), piecesOf(points));
        // A cell has a little slack on each side, and a layered one may lose an eighth in height.
        const reach = Math.hypot(PITCH + 1 / 128, way.isLayered ? 1 / 8 : 0);
        for (const piece of filled) {
          assert.ok(piece.every((index, i) => i === 0 || index >= piece[i - 1]));
          const [few, all] = [
            piece.map((i) => placed[i]),
            placed.slice(piece[0], piece.at(-1)! + 1),
          ];
          for (const [from, to] of [[few, all], [all, few]]) {
            let near = 0;
            for (let i = 0; i < from.length; i++) {
              const before = from[i - 1] ?? from[0];
              for (const at of [from[i].map((v, axis) => (v + before[axis]) / 2), from[i]]) {
                // The search starts where the last one ended, and goes round.
                let tries = 0;
                while (distanceTo(to[near], to[near + 1] ?? to[near], at) > reach) {
                  near = (near + 1) % to.length;
                  if (++tries > to.length) assert.fail(`${at} is far from the other line`);
                }
              }
            }
          }
        }
      });
    }),
    RUNS,
  );
});

Deno.test("what reduce keeps hardly grows with the data, also with gaps or in layers", () => {
  for (const [missing, noise] of [[0, 0.5], [0.1, 0.5], [0.1, 0]]) {
    const [small, large] = [200_000, 1_000_000].map((count) => {
      const random = seeded(count);
      const y = new Float64Array(count).map((_, i) =>
        random() < missing ? NaN : Math.sin(20 * i / count) + noise * random()
      );
      const track = append(new Track(2, 2), { y }), projection = projecting([0, count, -2, 2]);
      const specks = new Path().clear(SPECK), pixels: Box = [0, 200, 0, 100];
      const specking = { projection, pixels, radius: 0.7, widest: 0.5, hasDots: false, specks };
      return (missing ? [{ specking }] : [{}, { isLayered: true }]).map((way) => {
        return reduced(track, projection, way).kept.length + specks.count;
      });
    });
    large.forEach((count, i) => {
      const message = `${small[i]}, then ${count}, with ${missing} missing and noise of ${noise}`;
      assert.ok(count > 400 && count < 1.6 * small[i] && count < 30_000, message);
    });
  }
});

/** A number as an exact multiple of 2 to the -80. */
const exact = (value: number) =>
  Number.isInteger(value) ? BigInt(value) << 80n : BigInt(value * 2 ** 80);

/** The ends of the part of a segment that is in a box, in exact fractions until the last step. */
function exactPart(from: Point, to: Point, box: number[]): Point[] | undefined {
  const [a, b] = [from.map(exact), to.map(exact)];
  const isBelow = (p: bigint[], q: bigint[]) => p[0] * q[1] < q[0] * p[1];
  let [enter, leave] = [[0n, 1n], [1n, 1n]];
  for (const axis of [0, 1]) {
    const [low, high] = [0, 1].map((side) => exact(box[2 * axis + side]) - a[axis]);
    const step = b[axis] - a[axis];
    if (step === 0n && (low > 0n || high < 0n)) return;
    if (step === 0n) continue;
    const [first, last] = step > 0n ? [[low, step], [high, step]] : [[-high, -step], [-low, -step]];
    if (isBelow(enter, first)) enter = first;
    if (isBelow(last, leave)) leave = last;
  }
  if (!isBelow(enter, leave)) return;
  return [enter, leave].map(([over, under]) =>
    a.map((start, axis) => Number(start + (b[axis] - start) * over / under) / 2 ** 80)
  );
}

Deno.test("clip cuts a segment where exact arithmetic does, however far its end is", async () => {
  const near = fc.integer({ min: -3000, max: 3000 }).map((value) => value / 1024);
  const far = fc.tuple(near, fc.constantFrom(1e3, 1e9, 1e20, 1e150, 1e300, Number.MAX_VALUE))
    .map(([share, size]) => Math.round(Math.max(-1, Math.min(share, 1)) * size));
  const any = fc.oneof(near, far);
  const segments = fc.oneof(
    fc.tuple(fc.tuple(near, near), fc.tuple(any, any)),
    fc.tuple(fc.tuple(any, any), fc.tuple(near, near)),
    fc.tuple(fc.tuple(near, far), fc.tuple(near, far)),
    fc.tuple(fc.tuple(far, near), fc.tuple(far, near)),
  );
  let crossings = 0;
  await fc.assert(
    fc.property(segments, fc.constantFrom(1, -1), ([a, b], sign) => {
      const projection = projecting([-sign, sign, -1, 1]);
      const path = new Path();
      for (const point of [a, b]) path.add(new Float64Array(point), 0);
      clip(path, projection, [0, 200, 0, 100], new Path());
      const cut = Array.from(
        { length: path.count },
        (_, i) => [...path.data.slice(2 * i, 2 * i + 2)],
      )
        .filter((point) => !isGap(point));
      const isIn = ([x, y]: Point, margin: number) =>
        Math.abs(x - 100) <= 100 + margin && Math.abs(y - 50) <= 50 + margin;
      assert.ok(cut.length >= 2 && cut.every((point) => isIn(point, 1e-9)));
      const part = exactPart(a, b, [-1, 1, -1, 1])?.map((point) => project(projection, point));
      for (const end of part ?? []) {
        assert.ok(cut.some((point) => distanceTo(point, point, end) < 1e-6), `${end} is missing`);
        crossings++;
      }
      // All the rest runs along the edge.
      cut.slice(1).forEach((point, i) => {
        const middle = point.map((value, axis) => (value + cut[i][axis]) / 2);
        if (isIn(middle, -1e-6)) assert.ok(part && distanceTo(part[0], part[1], middle) < 1e-6);
      });
    }),
    { ...RUNS, numRuns: 3000 },
  );
  assert.ok(crossings > 1000);
});
