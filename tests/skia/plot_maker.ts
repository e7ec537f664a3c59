// Makes plots at random, of data as instruments and maps give it, and the edits that lead to them.

import { type Loose, seeded } from "../support/scene.ts";

export const [WIDTH, HEIGHT] = [160, 96];

/** Each has shaders of its own, so there are few. */
export const STYLES = ([
  [true, "round", "butt", "butt", "pixels"],
  [true, "round", "round", "round", "data"],
  [true, "round", "square", "square", "pixels"],
  [true, "round", "butt", "round", "data"],
  [false, "round", "butt", "butt", "data"],
  [false, "round", "round", "round", "pixels"],
  [true, "miter", "square", "square", "data"],
  [true, "bevel", "butt", "butt", "data"],
  [false, "miter", "butt", "square", "pixels"],
] as const).map(([antialias, join, cap, dashCap, dashUnits]) => ({
  antialias,
  join,
  cap,
  dashCap,
  dashUnits,
}));

export interface Series {
  x: number[];
  y: number[];
  colors?: number[][];
  widths?: number[];
  closed?: boolean;
  spanGaps?: boolean;
  color?: number[];
  width?: number;
  dash?: number[];
  visible?: boolean;
}

export interface Plot {
  style: typeof STYLES[number];
  overlap: "blend" | "once";
  alpha: number;
  props: { view: Loose; width: number; color: number[]; dash: number[]; dashOffset: number };
  /** Calls of the batch's methods, and the lines that they leave. */
  edits: [method: string, ...args: Loose[]][];
  lines: Series[];
  /** The words for what its data has. */
  traits: Set<string>;
}

export const SCALES = {
  linear: [(v: number) => v, (v: number) => v],
  log: [(v: number) => v > 0 ? Math.log(v) : NaN, Math.exp],
  symlog: [
    (v: number) => Math.sign(v) * Math.log1p(Math.abs(v)),
    (v: number) => Math.sign(v) * Math.expm1(Math.abs(v)),
  ],
};

export type Axis = [scale: keyof typeof SCALES, from: number, to: number];

/** On these, a length in the data's units is of about the same size anywhere on screen. */
const EVEN_AXES: Axis[] = [
  ["linear", 0, 100],
  ["linear", -30, 40],
  ["linear", 1.7e12, 1.7e12 + 80],
];
export const AXES: Axis[] = [
  ...EVEN_AXES,
  ["linear", 1e-12, 3e-12],
  ["linear", -1e30, 2e30],
  ["linear", 13.4, 13.4 + 1e-7],
  ["log", 1e-3, 1e4],
  ["log", 5000, 5001],
  ["symlog", -1e3, 1e5],
];
const COLORS = [[1, 0.3, 0.3], [0.3, 1, 0.3], [0.3, 0.3, 1], [1, 1, 0.3]];

export function makePlot(seed: number): Plot {
  const random = seeded(seed);
  const between = (low: number, high: number) => low + (high - low) * random();
  const below = (count: number) => Math.floor(count * random());
  const pick = <T>(list: readonly T[]) => list[below(list.length)];
  const traits = new Set<string>();
  const has = (trait: string, chance: number) => random() < chance && Boolean(traits.add(trait));

  const style = STYLES[seed % STYLES.length];
  const alpha = pick([1, 1, 1, 0.6]), overlap = pick(["blend", "once"] as const);
  const isDashed = has("dashes", 0.3), inData = isDashed && style.dashUnits === "data";
  const isBent = inData && has("dashes on a log scale", 0.2);
  const axes = [0, 1].map((): Axis => {
    const [scale, from, to]: Axis = isBent ? ["log", 50, 150] : pick(inData ? EVEN_AXES : AXES);
    return has("a backward range", 0.2) ? [scale, to, from] : [scale, from, to];
  });
  const toData = (axis: number, share: number) => {
    const [name, from, to] = axes[axis], [scale, unscale] = SCALES[name];
    return unscale(scale(from) + share * (scale(to) - scale(from)));
  };
  const color = () => [...pick(COLORS), alpha];
  const width = () => pick([1, 1.5, 2, 3, 5, style.antialias ? 0.7 : 2.5]);
  const dash = () => {
    const patterns = [[9, 8], [12, 7, 2, 7], [11], style.dashCap === "butt" ? [3, 2] : [0, 9]];
    const unit = between(0.8, 1.3) * (inData ? 0.7 : 1);
    return isDashed ? pick(patterns).map((length) => length * unit) : [];
  };

  /** Points as shares of the view, with x advancing. */
  function series(count: number, isCoarse: boolean): number[][] {
    const reach = isCoarse || isBent ? pick([-0.1, 0.1]) : pick([-0.1, -0.05, 0.2, 3]);
    const noise = isCoarse ? pick([0.1, 0.6]) : has("noise", 0.5) ? pick([0.03, 0.2, 1.2]) : 0;
    const [waves, phase, level] = [between(3, 14), between(0, 7), between(0.35, 0.65)];
    const start = between(-0.01, 0.01) - reach;
    const hold = !isCoarse && has("repeated x", 0.15) ? pick([2, 7]) : 1;
    const jitter = !isCoarse && has("backward x", 0.15) ? pick([3 / count, 0.01]) : 0;
    const points = Array.from({ length: count }, (_, i) => {
      const x = start + (1 + 2 * reach) * (i - i % hold) / (count - 1) + jitter * random();
      return [x, level + 0.25 * Math.sin(waves * x + phase) + noise * (random() - 0.5)];
    });
    if (!isBent && has("dropouts", 0.1)) {
      const away = pick([-1, 1]) * pick([2, 1e3, 1e6]);
      for (const point of points) if (random() > 12 / count) point[1] += away;
    }
    if (!isBent && has("far ends", 0.2)) {
      const far = pick([10, 1e4, 1e7]);
      points[0] = [-far, far * between(-1, 1)];
      points[count - 1] = [far, far * between(-1, 1)];
    }
    return has("a profile", 0.2) ? points.map(([x, y]) => [y, x]) : points;
  }

  function rings(count: number, isCoarse: boolean): number[][] {
    const many = pick([1, 4, 30]), each = isCoarse ? 3 + below(4) : Math.ceil(count / many) + 2;
    const rough = isCoarse ? 0 : pick([0, 0.03]);
    return Array.from({ length: many }, () => {
      const size = many > 4 ? between(0.08, 0.2) : between(0.2, 0.6), turn = between(0, 7);
      const [x, y] = [0, 1].map(() => many > 4 ? between(-0.5, 1.5) : between(0.2, 0.8));
      const ring = Array.from({ length: each }, (_, i) => {
        const angle = turn + 2 * Math.PI * i / each;
        const radius = size * (1 + 0.2 * Math.sin(5 * angle) + rough * random());
        return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
      });
      return [...ring, ...random() < 0.3 ? [ring[0]] : [], [NaN, NaN]];
    }).flat();
  }

  function line(): Series {
    // Corners in detail finer than a pixel are round, so the other joins get coarse data.
    const isCoarse = style.join !== "round" || random() < 0.15;
    const hasWidths = style.join === "round" && has("widths", 0.12);
    const isStroked = alpha < 1 && overlap === "blend";
    const most = hasWidths || isStroked || isDashed ? 3000 : pick([2e4, 2e4, 2e4, 1e5]);
    const count = isCoarse ? 6 + below(14) : Math.min(pick([150, 900, 4000, 1e5]), most);
    traits.add(isCoarse ? "coarse" : "dense").add(`${count} points`);
    const closed = has("rings", 0.2);
    let points = (closed ? rings : series)(count, isCoarse)
      .map(([x, y]) => [toData(0, x), toData(1, y)]);
    if (!isBent && has("outliers", 0.25)) {
      const axis = +(random() < 0.8);
      for (let i = 1 + below(count / 3); i < points.length; i += 2 + below(count / 2)) {
        points[i][axis] = pick([-1, 1]) * pick([1e15, 3.4e38, 1e300, Number.MAX_VALUE]);
      }
    }
    if (!closed && has("gaps", 0.3)) {
      const share = isCoarse ? 0.15 : pick([3 / count, 0.02, 0.3]);
      if (share * count > 50) traits.add("fine gaps");
      for (const point of points) if (random() < share) point[1] = NaN;
    }
    if (has("repeated points", 0.2)) points = points.flatMap((p) => random() < 0.2 ? [p, p] : [p]);
    const made: Series = { x: points.map(([x]) => x), y: points.map(([, y]) => y), closed };
    if (!closed && has("spanGaps", 0.15)) made.spanGaps = true;
    const wave = (i: number, phase: number) => Math.sin(9 * i / points.length + phase) / 2 + 0.5;
    if (has("colors", 0.2)) {
      const run = pick([0, 0, Math.ceil(count / 9)]);
      made.colors = points.map((_, i) => [
        ...run ? COLORS[Math.floor(i / run) % 4] : [0, 2, 4].map((at) => 0.3 + 0.7 * wave(i, at)),
        alpha,
      ]);
    } else if (random() < 0.7) made.color = color();
    if (hasWidths) {
      // A point that is repeated keeps its width.
      const places = new Map(points.map((point, i) => [point.join(), i]));
      made.widths = points.map((point) => 1 + 5 * wave(places.get(point.join())!, 1));
    } else if (random() < 0.7) made.width = width();
    if (random() < 0.3) made.dash = dash();
    return made;
  }

  const COLUMNS = ["x", "y", "colors", "widths"] as const;
  const slice = (line: Series, from: number, to?: number): Loose =>
    Object.fromEntries(
      COLUMNS.flatMap((key) => line[key] ? [[key, line[key].slice(from, to)]] : []),
    );
  /** Each line has the points of its source from `from` up to `to`. */
  const held: { source: Series; from: number; to: number }[] = [];
  const isEdited = has("edits", 0.5);
  const begin = (index: number): Series => {
    const source = line(), to = Math.floor(source.x.length * (isEdited ? pick([0, 0.4, 1]) : 1));
    held[index] = { source, from: 0, to };
    return { ...source, ...slice(source, 0, to) };
  };
  const edits: Plot["edits"] = [[
    "setLines",
    Array.from({ length: pick([1, 1, 2]) }, (_, i) => begin(i)),
  ]];
  const append = (index: number, share: number) => {
    const one = held[index], { length } = one.source.x;
    const to = one.to + Math.ceil(share * (length - one.to));
    const keep = random() < 0.5 ? Math.ceil(length * between(0.5, 1)) : undefined;
    edits.push(["append", index, slice(one.source, one.to, to), { keep }]);
    Object.assign(one, { to, from: Math.max(one.from, to - (keep ?? to)) });
  };
  for (let left = isEdited ? 1 + below(7) : 0; left > 0; left--) {
    const index = below(held.length), kind = below(7);
    if (kind === 0) edits.push(["updateLine", index, begin(index)]);
    else if (kind === 1) edits.push(["addLine", begin(held.length)]);
    else if (kind < 4) {
      const [key, value] = pick<[string, Loose]>([
        ["color", color()],
        ["width", width()],
        ["dash", dash()],
        ["visible", index === 0],
      ]);
      const look = random() < 0.3 ? null : value;
      edits.push(["restyle", index, { [key]: look }]);
      Object.assign(held[index].source, { [key]: look ?? undefined });
    } else append(index, pick([1e-9, 0.3, 0.7]));
  }
  held.forEach(({ source, to }, index) => to < source.x.length && append(index, 1));

  const lines = held.map(({ source, from, to }): Series => {
    const line = { ...source, ...slice(source, from, to) };
    if (line.color) delete line.colors;
    if (line.width) delete line.widths;
    return line;
  });
  const [[xScale, ...x], [yScale, ...y]] = axes;
  const props = {
    view: { x, y, xScale, yScale },
    width: width(),
    color: color(),
    dash: dash(),
    dashOffset: pick([0, between(-20, 20)]),
  };
  return { style, overlap, alpha, props, edits, lines, traits };
}
