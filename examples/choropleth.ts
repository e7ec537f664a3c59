// Unemployment in the counties of the US. Drag to pan, zoom with the wheel, and point at a county.

import atlas from "npm:vega-datasets@^2/data/us-10m.json" with { type: "json" };
import table from "npm:vega-datasets@^2/data/unemployment.tsv" with { type: "text" };
import incomes from "npm:vega-datasets@^2/data/income.json" with { type: "json" };
import { geoAlbersUsa, geoPath } from "npm:d3-geo@^3";
import { interpolateYlGnBu } from "npm:d3-scale-chromatic@^3";
import { feature, mesh } from "npm:topojson-client@^3";
import { create, createLines, prop } from "@degl/degl";
import { createFills, createText } from "@degl/degl/plot";
import { navigate } from "./shared/navigation.ts";

type Rings = number[][][];
type Geometry = { type: "Polygon"; coordinates: Rings } | {
  type: "MultiPolygon";
  coordinates: Rings[];
};
type County = { id: number; geometry: Geometry };

const degl = create({ title: "Unemployment" });

const project = geoAlbersUsa();
const rates = new Map(
  table.split("\n").map((row) => row.split("\t").map(Number) as [number, number]),
);
const counties: County[] = feature(atlas, atlas.objects.counties).features
  .filter(({ id, geometry }: County) => geometry && rates.has(id));
const colorOf = (index: number): string => interpolateYlGnBu(rates.get(counties[index].id)! / 0.2);
const ringsOf = (geometry: Geometry): Rings =>
  geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat();

const fills = createFills(degl, { view: prop("view") });
fills.setFills(counties.map(({ geometry }, index) => ({
  rings: ringsOf(geometry).map((ring) => ring.map(project)),
  color: colorOf(index),
})));
const borders = createLines(degl, {
  dimension: 2,
  antialias: true,
  widthUnits: "css",
  view: prop("view"),
});
const states: number[][][] =
  mesh(atlas, atlas.objects.states, (a: unknown, b: unknown) => a !== b).coordinates;
borders.setLines(states.map((path) => ({ points: path.map(project) })));

const names = createText(degl, {
  view: prop("view"),
  size: 11,
  color: "#222",
  halo: { color: "white", width: 1.5 },
  collide: true,
});
names.setLabels(
  feature(atlas, atlas.objects.states).features.flatMap((state: County) => {
    const text = incomes.find(({ id }) => id === state.id)?.name;
    return text
      ? [{ text, at: geoPath(project).centroid(state), align: "center", baseline: "middle" }]
      : [];
  }),
);

let hovered: number | undefined;
degl.on("pointermove", (event) => {
  if (hovered !== undefined) fills.restyle(hovered, { color: colorOf(hovered) });
  hovered = fills.pick(event)?.fill;
  if (hovered !== undefined) fills.restyle(hovered, { color: "tomato" });
});

const { view, measure } = navigate(degl, { x: [60, 900], y: [500, 0] }, ["x", "y"]);
await degl.frame((context) => {
  measure(context);
  // The map keeps its shape, whatever the window's. Its y runs down.
  const middle = (view.y[0] + view.y[1]) / 2;
  const half = (view.x[1] - view.x[0]) * context.viewportHeight / context.viewportWidth / 2;
  view.y = [middle + half, middle - half];
  degl.clear({ color: [1, 1, 1, 1] });
  for (const layer of [fills, borders, names]) layer.render({ view });
});
