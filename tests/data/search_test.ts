// Searches of a track, against a look at every point.

import assert from "node:assert/strict";
import * as fc from "npm:fast-check@^5";
import { nearestInX, nearestSegment, widenByRange } from "../../src/space/search.ts";
import {
  boxes,
  boxOf,
  distanceTo,
  histories,
  isGap,
  piecesOf,
  project,
  projections,
  replay,
  RUNS,
} from "./tracks.ts";

Deno.test("the nearest segment is the one that a search of them all finds", async () => {
  const probes = fc.record({
    projection: projections,
    x: fc.integer({ min: -50, max: 250 }),
    y: fc.integer({ min: -30, max: 130 }),
    hasDots: fc.boolean(),
  });
  const limits = fc.constantFrom(5, 40, Infinity);
  await fc.assert(
    fc.property(histories, probes, fc.boolean(), limits, (history, probe, closed, limit) => {
      replay(history, (track, points) => {
        const at = [probe.x, probe.y];
        const placed = points.map((point) => project(probe.projection, point));
        const segments = piecesOf(points).flatMap(([first, last]) =>
          Array.from({ length: last - first + 1 }, (_, i) => [
            first + i,
            i > 0 ? first + i - 1 : closed ? last : first,
          ])
        ).filter(([a, b]) => probe.hasDots || points[a].some((v, i) => v !== points[b][i]));
        const lengths = segments.map(([a, b]) => distanceTo(placed[a], placed[b], at));
        const least = Math.min(...lengths);
        const found = nearestSegment(track, closed, probe, limit);
        assert.equal(found !== undefined, least < limit);
        if (!found) return;
        assert.ok(Math.abs(found.distance - least) < 1e-6);
        const index = found.index - track.first;
        const away = (i: number) => distanceTo(placed[i], placed[i], at);
        assert.ok(segments.some((ends, i) =>
          ends.includes(index) && lengths[i] < least + 1e-6 &&
          ends.every((end) => away(index) <= away(end) + 1e-6)
        ));
      });
    }),
    RUNS,
  );
});

Deno.test("the nearest point in x, and the box of a range of x, are those of all the points", async () => {
  await fc.assert(
    fc.property(histories, boxes, (history, [min, max]) =>
      replay(history, (track, points) => {
        const aways = points.filter((point) => !isGap(point)).map(([x]) => Math.abs(x - min));
        const index = nearestInX(track, min);
        if (aways.length === 0) assert.equal(index, -1);
        else assert.equal(Math.abs(track.value(index) - min), Math.min(...aways));
        const box = boxOf([]);
        widenByRange(box, track, min, max);
        assert.deepEqual(box, boxOf(points.filter(([x]) => x >= min && x <= max)));
      })),
    RUNS,
  );
});
