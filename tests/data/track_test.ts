// Tracks, and what is kept with them, against plain lists.

import assert from "node:assert/strict";
import * as fc from "npm:fast-check@^5";
import { splitDouble } from "../../src/lines/packing/residues.ts";
import { distances, euclidean, piecesNear, scaled } from "../../src/space/derived.ts";
import { Track } from "../../src/space/track.ts";
import { BoxList } from "../../src/space/trees.ts";
import {
  append,
  assertPoints,
  boxes,
  boxOf,
  histories,
  isGap,
  overlap,
  piecesOf,
  pointsOf,
  replay,
  RUNS,
} from "./tracks.ts";

Deno.test("a track has the points, box and spans of what was appended and kept", async () => {
  await fc.assert(
    fc.property(histories, (history) =>
      replay(history, (track, points) => {
        assertPoints(pointsOf(track), points);
        assert.ok(track.isGap(track.first - 1) && track.isGap(track.end));
        assert.deepEqual(track.box().slice(0, 4), boxOf(points));
        let reached = track.first;
        for (const { page, from, to } of track.spans()) {
          assert.equal(page.start + from, reached);
          assert.deepEqual([...page.data.subarray(2 * from, 2 * from + 2)], track.point(reached));
          reached = page.start + to;
        }
        assert.equal(reached, Math.max(track.first, track.end - 1));
      })),
    RUNS,
  );
});

Deno.test("a long track keeps its points across pages, and its memory flat with keep", () => {
  const track = append(new Track(2, 2), { y: new Float32Array(600_000).map((_, i) => i % 1000) });
  assert.equal(track.pages.length, 3);
  for (const i of [262_143, 262_144, 262_145, 524_288, 599_999]) {
    assert.deepEqual(track.point(i), [i, i % 1000]);
  }
  const y = new Float32Array(997);
  for (const keep of [600_000, 1000]) {
    for (let i = 0; i < 1300; i++) append(track, { y }, keep);
    assert.ok(track.pages.reduce((sum, { data }) => sum + data.length / 2, 0) <= 3 * keep);
    assert.deepEqual(track.box().slice(0, 4), [track.end - keep, track.end - 1, 0, 0]);
  }
});

Deno.test("a list of boxes finds those that reach into one, as they are added and replaced", async () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.option(boxes)), { maxLength: 200, size: "max" });
  await fc.assert(
    fc.property(edits, boxes, (edits, query) => {
      const list = new BoxList(2), expected: number[][] = [];
      for (const [choice, box] of edits) {
        const index = choice % 4 ? expected.length : (choice >> 2) % (expected.length + 1);
        list.set(index, expected[index] = box ?? boxOf([]));
        if (choice % 3) continue;
        assert.deepEqual(
          list.search(query),
          expected.flatMap((box, i) => overlap(box, query) ? [i] : []),
        );
        const corners = expected.flatMap(([a, b, c, d]) => a <= b ? [[a, c], [b, d]] : []);
        assert.deepEqual(list.whole, boxOf(corners));
      }
    }),
    { ...RUNS, numRuns: 40 },
  );
});

const SCALES = {
  linear: (v: number) => v,
  log: (v: number) => v > 0 ? Math.log(v) : NaN,
  symlog: (v: number) => v < 0 ? -Math.log1p(-v) : Math.log1p(v),
};
const scales = fc.constantFrom("linear", "log", "symlog");
/** The bits of this say after which steps of a history the check is left out. */
const skips = fc.constantFrom(0, 0b0110, 0b1010);

Deno.test("a scaled track follows its source, and repeats a point over a spanned gap", async () => {
  await fc.assert(
    fc.property(histories, scales, scales, fc.boolean(), skips, (history, x, y, spans, skip) => {
      let step = 0;
      replay(history, (track, points) => {
        if (skip >> step++ & 1) return;
        let last = [NaN, NaN];
        const expected = points.map((point) => {
          const placed = [SCALES[x](point[0]), SCALES[y](point[1])];
          return last = !placed.some(Number.isNaN) ? placed : spans ? last : [NaN, NaN];
        });
        assertPoints(pointsOf(scaled(track, x, y, spans), track.first), expected);
      });
    }),
    RUNS,
  );
});

Deno.test("distances sum the segments up to a limit, which may change, and close rings", async () => {
  const metric = euclidean(2, [2, 3]);
  const limits = fc.array(fc.constantFrom(Infinity, 0.3), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.property(histories, limits, skips, fc.boolean(), (history, limits, skip, closed) => {
      let step = 0;
      replay(history, (track, points) => {
        if (skip >> step++ & 1) return;
        const limit = limits[step % limits.length], sums = distances(track, metric, limit, closed);
        let sum = sums.value(track.first), start = points[0];
        points.forEach((point, i) => {
          if (isGap(points[i - 1])) start = point;
          const [x, y] = closed && isGap(point) ? start : point;
          const length = i && Math.hypot(2 * (x - points[i - 1][0]), 3 * (y - points[i - 1][1]));
          if (length <= limit) sum += length;
          assert.ok(Math.abs(sums.value(track.first + i) - sum) < 1e-9);
        });
      });
    }),
    RUNS,
  );
});

Deno.test("the pieces near a box are whole, and include all that reach into it", async () => {
  await fc.assert(
    fc.property(histories, boxes, skips, (history, box, skip) => {
      let step = 0;
      replay(history, (track, points) => {
        if (skip >> step++ & 1) return;
        const ends = piecesNear(track, box).map((index) => index - track.first);
        const found = new Set(ends.flatMap((end, i) => i % 2 ? [`${ends[i - 1]},${end}`] : []));
        for (const piece of piecesOf(points)) {
          const isNear = overlap(boxOf(points.slice(piece[0], piece[1] + 1)), box);
          // A short track is not searched, and the first piece's box may hold dropped points.
          const maySpare = points.length <= 64 || (piece[0] === 0 && !isGap(points[0]));
          const isFound = found.delete(`${piece}`);
          if (isNear || !maySpare) assert.equal(isFound, isNear);
        }
        assert.deepEqual([...found], []);
      });
    }),
    RUNS,
  );
});

Deno.test("a double is exactly the sum of its three floats", async () => {
  await fc.assert(
    fc.property(
      fc.double({ min: 1e-20, max: 1e30, noNaN: true }),
      fc.constantFrom(1, -1),
      (size, sign) => {
        const parts = splitDouble(sign * size);
        assert.deepEqual(parts.map(Math.fround), parts);
        assert.equal(parts[0] + (parts[1] + parts[2]), sign * size);
      },
    ),
    { seed: 7, numRuns: 2000 },
  );
});
