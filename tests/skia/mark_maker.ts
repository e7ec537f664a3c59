// Makes points and fills at random, with the edits that lead to them.

import atlas from "npm:world-atlas@^2/countries-50m.json" with { type: "json" };
import { feature } from "npm:topojson-client@^3";
import { type Loose, seeded } from "../support/scene.ts";
import { AXES, type Axis, SCALES } from "./plot_maker.ts";

/** Each country's rings, in degrees. */
export const COUNTRIES: number[][][][] = feature(atlas, atlas.objects.countries).features.map(
  ({ geometry: { type, coordinates } }: Loose) =>
    type === "Polygon" ? coordinates : coordinates.flat(),
);
export const SHAPES = ["circle", "square", "diamond", "triangle", "cross", "plus"];
export const PALETTE = [[1, 0.3, 0.3, 1], [0.3, 1, 0.3, 0.6], [0.3, 0.3, 1, 1]];

export interface Scene {
  options: Loose;
  view: Loose;
  /** Calls of the mark's methods, and the data that they leave. */
  edits: [method: string, ...args: Loose[]][];
  data: Loose;
  traits: Set<string>;
}

/** Web-mercator metres at zoom 22. */
const STREET: Axis = ["linear", 1.9e7, 1.9e7 + 6];
const HUGE = [1e15, 3.4e38, 1e300, Number.MAX_VALUE];

function chances(seed: number) {
  const random = seeded(seed), traits = new Set<string>();
  const between = (low: number, high: number) => low + (high - low) * random();
  const below = (count: number) => Math.floor(count * random());
  const pick = <T>(list: readonly T[]) => list[below(list.length)];
  const has = (trait: string, chance: number) => random() < chance && Boolean(traits.add(trait));
  const axes = [0, 1].map((): Axis => {
    const [scale, from, to] = pick([...AXES, STREET]);
    return has("a backward range", 0.2) ? [scale, to, from] : [scale, from, to];
  });
  /** The value that is a share of the way across the view. */
  const toData = (axis: number, share: number) => {
    const [name, from, to] = axes[axis], [scale, unscale] = SCALES[name];
    return unscale(scale(from) + share * (scale(to) - scale(from)));
  };
  const [[xScale, ...x], [yScale, ...y]] = axes;
  /** An outlier that has a place on the axis. */
  const outlier = (axis: number) => pick(HUGE) * (axes[axis][0] === "log" ? 1 : pick([-1, 1]));
  return {
    random,
    traits,
    between,
    below,
    pick,
    has,
    toData,
    outlier,
    view: { x, y, xScale, yScale },
  };
}

const sliced = (columns: Loose, from: number, to?: number) =>
  Object.fromEntries(
    Object.entries<Loose>(columns).map((
      [key, list],
    ) => [key, Array.isArray(list) ? list.slice(from, to) : list]),
  );

export function makePoints(seed: number): Scene {
  const { random, traits, between, below, pick, has, toData, outlier, view } = chances(seed);
  const shape = SHAPES[seed % SHAPES.length];
  const size = pick([1, 2, 3, 4.5, 6, 11, 30]), spread = pick([1.2, 1.2, 5, 40]);
  const count = Math.ceil(spread * spread * Math.min(3000 / size / size + 8, 60));
  traits.add(shape).add(`${count} of ${size} px`);
  const place = (axis: number) =>
    Array.from({ length: count }, () => toData(axis, 0.5 + spread * (random() - 0.5)));
  const columns: Loose = { x: place(0), y: place(1) },
    each = (make: () => Loose) => columns.x.map(make);
  for (let i = has("outliers", 0.3) ? 5 : 0; i > 0; i--) {
    columns[i & 1 ? "y" : "x"][below(count)] = outlier(i & 1);
  }
  if (has("gaps", 0.3)) {
    columns.y = columns.y.map((y: number) => random() < 0.2 ? pick([null, NaN, Infinity]) : y);
  }
  if (has("sizes", 0.4)) columns.sizes = each(() => size * between(0, 2));
  const alpha = pick([1, 1, 0.5]), tint = pick(["", "colors", "classes", "values"]);
  if (tint === "colors") columns.colors = each(() => [random(), random(), 1, alpha]);
  if (tint === "classes") columns.classes = each(() => random() < 0.1 ? null : below(5));
  if (tint === "values") {
    columns.values = each(() => random() < 0.1 ? NaN : 1.7e12 + between(-2, 12));
  }
  const stroke = size > 2 && has("stroke", 0.35)
    ? { color: [1, 1, 0, pick([1, 0.5])], width: size * between(0.05, 0.3) }
    : undefined;
  const colorRange = random() < 0.5 ? [1.7e12, 1.7e12 + 10] : undefined;
  const options = {
    shape,
    size,
    stroke,
    color: [1, 1, 1, alpha],
    palette: PALETTE,
    colormap: PALETTE,
    colorRange,
  };

  const cuts = has("edits", 0.5)
    ? [below(count), below(count), count].sort((a, b) => a - b)
    : [count];
  const keep = cuts.length > 1 && random() < 0.6 ? Math.ceil(count * between(0.4, 1)) : undefined;
  const edits = cuts.map((to, i): Scene["edits"][0] =>
    i === 0
      ? ["setPoints", sliced(columns, 0, to)]
      : ["append", sliced(columns, cuts[i - 1], to), { keep }]
  );
  return { options, view, edits, data: sliced(columns, count - (keep ?? count)), traits };
}

export function makeFills(seed: number): Scene {
  const { random, traits, between, below, pick, has, toData, outlier, view } = chances(seed);
  const toPoint = ([x, y]: number[]) => [toData(0, x), toData(1, y)];

  function ring(): number[][] {
    const count = pick([3, 5, 8, 60, 900, 20_000]), [x, y] = [between(0.1, 0.9), between(0.1, 0.9)];
    if (count < 10 && has("crossings", 0.5)) {
      return Array.from({ length: count }, () => toPoint([between(-0.3, 1.3), between(-0.3, 1.3)]));
    }
    const size = pick([0.15, 0.4, 0.7]),
      rough = pick([0, 0.03]),
      way = pick([-1, 1, 1, 2]),
      turn = between(0, 7);
    return Array.from({ length: count }, (_, i) => {
      const angle = turn + way * 2 * Math.PI * i / count;
      const radius = size * (1 + 0.2 * Math.sin(2.5 * angle) + rough * random());
      return toPoint([x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
    });
  }

  function rings(): Loose {
    const all = Array.from({ length: pick([1, 2, 4]) }, ring), [first] = all;
    if (has("a ring twice", 0.15)) all.push(random() < 0.5 ? first : first.toReversed());
    if (has("outliers", 0.25)) first[below(first.length)][seed & 1] = outlier(seed & 1);
    return {
      rings: all.map((points) => random() < 0.3 ? new Float64Array(points.flat()) : points),
    };
  }

  function country(): Loose {
    const all = pick(COUNTRIES), [x, y] = pick(pick(all)), size = pick([0.3, 3, 20]);
    traits.add("a country");
    return {
      rings: all.map((points) =>
        points.map(([east, north]) =>
          toPoint([east - x, north - y].map((by) => 0.5 + Math.max(-9, Math.min(by / size, 9))))
        )
      ),
    };
  }

  function band(): Loose {
    const count = pick([6, 40, 400, 4000, 1e5]),
      reach = pick([-0.1, 0.1, 2]),
      noise = pick([0, 0.03, 0.4]);
    traits.add(`a band of ${count} with noise of ${noise}`);
    const shares = Array.from(
      { length: count },
      (_, i) => -reach + (1 + 2 * reach) * (i + 0.5 * random()) / count,
    );
    const edge = (level: number, phase = between(0, 7)) =>
      shares.map((x) =>
        toData(1, level + 0.25 * Math.sin(7 * x + phase) + noise * (random() - 0.5))
      );
    const rows: Loose = { x: shares.map((x) => toData(0, x)), y0: edge(0.35), y1: edge(0.65) };
    if (has("outliers", 0.2)) rows.y1[below(count)] = outlier(1);
    if (has("gaps", 0.3)) rows.y1 = rows.y1.map((y: number) => random() < 0.1 ? null : y);
    if (has("a base", 0.3)) rows.y0 = pick([toData(1, 0.2), 0]);
    return rows;
  }

  function rectangles(): Loose {
    const count = pick([1, 7, 70, 700]), isBars = has("bars", 0.6), share = pick([0.7, 1]);
    traits.add(`${count} rectangles`);
    const each = (make: (i: number) => number[]) =>
      Array.from({ length: count }, (_, i) => make(i));
    const side = () => ((at) => [at, at + between(-2, 2) / Math.sqrt(count + 9)])(random());
    const xs = each((i) => isBars ? [i / count, (i + share) / count] : side()),
      ys = each(() => isBars ? [0.1, random()] : side());
    const column = (pairs: number[][], axis: number, end: number) =>
      pairs.map((pair) => toData(axis, pair[end]));
    const rows: Loose = {
      x0: column(xs, 0, 0),
      x1: column(xs, 0, 1),
      y0: isBars ? 0 : column(ys, 1, 0),
      y1: column(ys, 1, 1),
    };
    if (has("outliers", 0.2)) rows.y1[below(count)] = outlier(1);
    if (count > 1 && has("gaps", 0.3)) rows.x1[below(count)] = undefined;
    return rows;
  }

  const alpha = pick([1, 0.6]), color = () => [...pick(PALETTE).slice(0, 3), alpha];
  const make = () => ({
    ...pick([rings, rings, country, band, band, rectangles])(),
    color: random() < 0.7 ? color() : undefined,
  });
  const fills = Array.from({ length: pick([1, 1, 2]) }, make);
  const edits: Scene["edits"] = [["setFills", structuredClone(fills)]];
  for (let left = has("edits", 0.5) ? 1 + below(4) : 0; left > 0; left--) {
    const index = below(fills.length),
      kind = below(5),
      { color: own, visible, ...rows } = fills[index];
    if (kind === 0) edits.push(["updateFill", index, { ...fills[index] = make() }]);
    else if (kind === 1) edits.push(["addFill", { ...fills[fills.length] = make() }]);
    else if (kind === 2 || rows.rings) {
      const look = pick<Loose>([{ color: color() }, { color: null }, { visible: index === 0 }]);
      edits.push(["restyle", index, look]);
      Object.assign(fills[index], look);
    } else {
      const { length } = rows.y1, cut = below(length), keep = Math.ceil(length * between(0.5, 1));
      edits.push(["updateFill", index, { ...sliced(rows, 0, cut), color: own, visible }], [
        "append",
        index,
        sliced(rows, cut),
        { keep },
      ]);
      Object.assign(fills[index], sliced(rows, length - keep));
    }
  }
  return {
    options: { fillRule: pick(["evenodd", "nonzero"]), color: [1, 1, 1, alpha] },
    view,
    edits,
    data: fills,
    traits,
  };
}
