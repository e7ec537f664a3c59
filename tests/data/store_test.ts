// The lines' data structures against brute force. No GL is involved.

import assert from "node:assert/strict";
import * as fc from "npm:fast-check@^5";
import { euclidean } from "../../src/lines/data/length_tree.ts";
import { readAddition } from "../../src/lines/data/line_input.ts";
import { Store } from "../../src/lines/data/store.ts";
import { splitDouble } from "../../src/lines/packing/residues.ts";
import { nearest } from "../../src/lines/view/nearest.ts";
import { Projection } from "../../src/lines/view/projection.ts";
import { Tracer } from "../../src/lines/view/tracer.ts";
import { seeded } from "../support/scene.ts";

type Point = number[];

/** A walk with gaps and repeats. It stays near the square from -1 to 1, or is a dense series. */
const walks = fc.record({
  seed: fc.nat(),
  count: fc.constantFrom(0, 1, 2, 63, 64, 65, 66, 129, 700, 3000),
  gaps: fc.constantFrom(0, 0, 0.003, 0.3),
  strides: fc.constantFrom([0.3, 0.3], [0.01, 0.01], [1e-5, 0.5], [0.5, 1e-5]),
}).map(({ seed, count, gaps, strides }) => {
  const random = seeded(seed);
  let at = [2 * random() - 1, 2 * random() - 1];
  return Array.from({ length: count }, (): Point => {
    if (random() > 0.05) {
      at = at.map((value, axis) => 0.99 * value + strides[axis] * (random() - 0.45));
    }
    return random() < gaps ? [at[0], [NaN, Infinity][seed % 2]] : at;
  });
});

/** Lines that are set and then appended to, and the points that they should end up with. */
const histories = fc.record({
  first: fc.array(fc.tuple(walks, fc.boolean()), { minLength: 1, maxLength: 3 }),
  appends: fc.array(fc.tuple(fc.nat(), walks, fc.constantFrom(Infinity, 0, 1, 64, 500)), {
    maxLength: 5,
  }),
}).map(({ first, appends }) => {
  const store = new Store(2);
  const given = first.map(([points, closed]) => ({ points, closed }));
  store.set(store.read(given, store.countPoints(given)));
  const expected = first.map(([points]) => points);
  for (const [which, points, keep] of appends) {
    // The trees exist before each change, so that they have to follow it.
    store.bounds();
    const index = which % expected.length;
    const line = store.lines[index];
    line.track.pages.forEach((page) => page.lengths(METRIC));
    line.track.append(readAddition({ points }, line.track), keep);
    store.put(index, line);
    expected[index] = keep === 0 ? [] : [...expected[index], ...points].slice(-keep);
  }
  return { store, expected };
});

const projections = fc.record({
  zoom: fc.constantFrom(1, 1, 30),
  flips: fc.boolean(),
  logY: fc.boolean(),
}).map(({ zoom, flips, logY }) => {
  const x: [number, number] = flips ? [1 / zoom, -1 / zoom] : [-1 / zoom, 1 / zoom];
  return new Projection(
    { x, y: logY ? [0.01, 1] : [-1 / zoom, 1 / zoom], logX: false, logY },
    200,
    100,
  );
});

const METRIC = euclidean(2);
const RUNS = { seed: 7, numRuns: 150 };

/** The pieces of a line on screen, as points with their indices. */
function piecesOf(points: Point[], closed: boolean, { x, y }: Projection): number[][][] {
  const pieces: number[][][] = [[]];
  points.forEach((point, index) => {
    const placed = [x.project(point[0]), y.project(point[1]), index];
    if (placed.some(Number.isNaN)) pieces.push([]);
    else pieces.at(-1)!.push(placed);
  });
  return pieces.filter((piece) => piece.length > 0).map((piece) =>
    closed ? [...piece, piece[0]] : piece
  );
}

function distanceTo([ax, ay]: number[], [bx, by]: number[], [x, y]: number[]): number {
  const squared = (bx - ax) ** 2 + (by - ay) ** 2;
  const share = squared &&
    Math.max(0, Math.min(((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / squared, 1));
  return Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
}

function distanceToPieces(pieces: number[][][], position: number[]): number {
  let least = Infinity;
  for (const piece of pieces) {
    piece.forEach((point, i) =>
      least = Math.min(least, distanceTo(piece[i - 1] ?? point, point, position))
    );
  }
  return least;
}

Deno.test("a store has the points, bounds and lengths of what was appended and kept", async () => {
  await fc.assert(
    fc.property(histories, ({ store, expected }) => {
      store.lines.forEach(({ track }, index) => {
        const points = expected[index];
        assert.deepEqual(
          Array.from({ length: track.count }, (_, i) => track.point(track.first + i)),
          points,
        );
        const steps = points.slice(1).map(([x, y], i) =>
          Math.hypot(x - points[i][0], y - points[i][1])
        );
        const length = steps.filter(Number.isFinite).reduce((sum, step) => sum + step, 0);
        const found = track.pages.reduce((sum, page) => sum + page.lengths(METRIC).values[1], 0);
        assert.ok(Math.abs(found - length) < 1e-9);
      });
      const finite = expected.flat().filter((point) => point.every(Number.isFinite));
      const range = (axis: number) =>
        [Math.min, Math.max].map((pick) => pick(...finite.map((point) => point[axis])));
      assert.deepEqual(store.bounds(), finite.length > 0 ? [range(0), range(1)] : undefined);
    }),
    RUNS,
  );
});

Deno.test("the nearest segment is the one that a search of them all finds", async () => {
  const position = fc.tuple(fc.integer({ min: -150, max: 150 }), fc.integer({ min: -80, max: 80 }));
  await fc.assert(
    fc.property(
      histories,
      projections,
      position,
      fc.constantFrom(5, 40, Infinity),
      ({ store, expected }, projection, at, radius) => {
        const pieces = expected.map((points, i) =>
          piecesOf(points, store.lines[i].closed, projection)
        );
        const least = Math.min(...pieces.map((line) => distanceToPieces(line, at)));
        const found = nearest(store, projection, at, radius, true);
        assert.equal(found !== undefined, least <= radius && least < Infinity);
        if (!found) return;
        assert.ok(Math.abs(found.distance - least) < 1e-6 * (1 + least));
        // The point is the nearer end of a segment at that distance.
        const index = found.point - store.lines[found.line].track.first;
        const away = ([x, y]: number[]) => Math.hypot(x - at[0], y - at[1]);
        assert.ok(pieces[found.line].some((piece) =>
          piece.some((point, i) =>
            point[2] === index &&
            [piece[i - 1], piece[i + 1]].some((other = point) =>
              Math.abs(distanceTo(point, other, at) - least) < 1e-6 * (1 + least) &&
              away(point) <= away(other) + 1e-6
            )
          )
        ));
      },
    ),
    RUNS,
  );
});

Deno.test("a traced path is, in view, within a third of a pixel of the line, and the line of it", async () => {
  await fc.assert(
    fc.property(
      histories,
      projections,
      fc.constantFrom(0, 0.2),
      ({ store, expected }, projection, narrow) => {
        const [line] = store.lines;
        const traced: number[][][] = [];
        const how = {
          projection,
          margin: 2,
          narrow,
          bridges: narrow > 0,
          metric: undefined,
          factor: 1,
          capInset: 0,
        };
        new Tracer().trace(line, how, ({ x, y, length }) => {
          traced.push(Array.from({ length }, (_, i) => [x[i], y[i]]));
        });
        const whole = piecesOf(expected[0], line.closed, projection);
        for (const [from, to] of [[whole, traced], [traced, whole]]) {
          const samples = from.flatMap((piece) =>
            piece.flatMap((
              [x, y],
              i,
            ) => [[x, y], [
              (x + (piece[i - 1] ?? piece[0])[0]) / 2,
              (y + (piece[i - 1] ?? piece[0])[1]) / 2,
            ]])
          ).filter(([x, y]) => Math.abs(x) < 100 && Math.abs(y) < 50);
          const stride = Math.ceil(samples.length / 150);
          for (let i = 0; i < samples.length; i += stride) {
            assert.ok(distanceToPieces(to, samples[i]) <= (narrow ? 1 / 3 : 1e-6), `${samples[i]}`);
          }
        }
      },
    ),
    RUNS,
  );
});

Deno.test("a line of many pages keeps its points across them, and its memory flat with keep", () => {
  const store = new Store(2);
  store.set(store.read([{ y: new Float32Array(600_000).map((_, i) => i % 1000) }], 600_000));
  const { track } = store.lines[0];
  assert.deepEqual([262_143, 262_144, 262_145, 599_999].map((i) => track.point(i)[1]), [
    143,
    144,
    145,
    999,
  ]);
  const chunk = new Float32Array(997);
  for (const keep of [600_000, 1000]) {
    for (let i = 0; i < 2000; i++) track.append(readAddition({ y: chunk }, track), keep);
    assert.ok(track.pages.reduce((sum, { capacity }) => sum + capacity, 0) <= 3 * keep);
    store.put(0, store.lines[0]);
    assert.deepEqual(store.bounds(), [[track.end - keep, track.end - 1], [0, 0]]);
  }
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
