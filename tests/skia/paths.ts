// The kinds of data that people draw, in pixels.

import atlas from "npm:world-atlas@^2/land-50m.json" with { type: "json" };
import { mesh } from "npm:topojson-client@^3";
import { seeded } from "../support/scene.ts";

export const [WIDTH, HEIGHT] = [256, 160];

export interface Path {
  points: number[][];
  closed?: boolean;
}

const sampled = (count: number, at: (t: number, i: number) => number[]) =>
  Array.from({ length: count }, (_, i) => at(i / (count - 1), i).map(Math.fround));

/** The rings of Natural Earth's coasts that reach into a box of longitude and latitude. */
function coasts(west: number, south: number, pixelsPerDegree: number): Path[] {
  const rings: number[][][] = mesh(atlas, atlas.objects.land).coordinates;
  const inView = ([x, y]: number[]) => x > -30 && x < WIDTH + 30 && y > -30 && y < HEIGHT + 30;
  return rings.flatMap((ring) => {
    const points = ring.map(([x, y]) =>
      [x - west, y - south].map((degrees) => Math.fround(degrees * pixelsPerDegree))
    );
    const pieces: number[][][] = [[]];
    for (const point of points) inView(point) ? pieces.at(-1)!.push(point) : pieces.push([]);
    if (pieces.length === 1) return [{ points, closed: true }];
    return pieces.filter((piece) => piece.length > 1).map((points) => ({ points }));
  });
}

function noise(seed: number, amplitude: number): Path[] {
  const random = seeded(seed);
  const bell = () => random() + random() + random() - 1.5;
  return [{
    points: sampled(2200, (t) => [18 + 220 * t, 80 + 25 * Math.sin(7 * t) + amplitude * bell()]),
  }];
}

function spikes(): Path[] {
  const random = seeded(5);
  const height = () => random() < 0.04 ? 100 * random() : 2 * random();
  return [{ points: sampled(900, (t) => [18 + 220 * t, 30 + height()]) }];
}

function tracks(seed: number, lines: number, count: number, stride: number): Path[] {
  const random = seeded(seed);
  return Array.from({ length: lines }, () => {
    let [x, y, heading] = [WIDTH * random(), HEIGHT * random(), 7 * random()];
    return {
      points: sampled(count, () => {
        const lost = Math.abs(x / WIDTH - 0.5) > 0.4 || Math.abs(y / HEIGHT - 0.5) > 0.4;
        heading = (lost ? Math.atan2(HEIGHT / 2 - y, WIDTH / 2 - x) : heading) +
          3 * (random() - 0.5);
        const step = stride * (0.2 + random());
        return [x += step * Math.cos(heading), y += step * Math.sin(heading)];
      }),
    };
  });
}

const TURN = 2 * Math.PI;
const ring = (count: number): Path => ({
  closed: true,
  points: sampled(
    count + 1,
    (t) => [128.3 + 95 * Math.cos(TURN * t), 80.2 + 55 * Math.sin(TURN * t)],
  )
    .slice(0, -1),
});

/** Strokes that overlap themselves a great deal. */
export const DENSE: Record<string, Path[]> = {
  "the coasts of Europe": coasts(-12, 36, 4.5),
  "the coasts of the Arctic": coasts(-135, 50, 3),
  "loud noise": noise(1, 35),
  "quiet noise": noise(2, 3),
  "spikes": spikes(),
  "a fine track": tracks(3, 1, 3000, 1.2),
  "crossing tracks": tracks(4, 6, 150, 7),
};

/** Strokes that seldom do. */
export const SPARSE: Record<string, Path[]> = {
  "a curve of tiny segments": [{
    points: sampled(
      5000,
      (t) => [128 + 105 * Math.sin(3 * TURN * t), 80 + 58 * Math.cos(2.1 * TURN * t)],
    ),
  }],
  "a ring": [ring(400)],
  "a zigzag": [{
    points: [[20.3, 20.1], [70.2, 135.6], [120.9, 33.4], [171.5, 120.2], [236.1, 41.7]],
  }],
  "level and upright lines": [0, 1, 2].flatMap((i) => [
    { points: [[15.4, 25.13 + 50.3 * i], [110.2, 25.13 + 50.3 * i]] },
    { points: [[140.2 + 40.37 * i, 14.6], [140.2 + 40.37 * i, 145.3]] },
  ]),
};

/** Paths for dashes, whose ends fall near corners, on them, and where loops close. */
export const CORNERS: Record<string, Path[]> = {
  "a zigzag": SPARSE["a zigzag"],
  "a box with whole sides": [{
    points: [[40, 35], [220, 35], [220, 125], [40, 125]],
    closed: true,
  }],
  "a triangle": [{ points: [[30.2, 30.7], [225.4, 44.1], [101.8, 135.3]], closed: true }],
  "a ring of tiny segments": [ring(2500)],
  "crossing tracks": tracks(7, 2, 40, 22),
};
