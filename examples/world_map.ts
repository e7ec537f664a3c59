// Natural Earth's coasts and dashed borders, in web-mercator metres. Drag to pan, and zoom with the wheel.

import atlas from "npm:world-atlas@^2/countries-50m.json" with { type: "json" };
import { mesh } from "npm:topojson-client@^3";
import { create, createLines, type Line, prop, type View } from "@degl/degl";
import { navigate } from "./shared/navigation.ts";
import { hue, NIGHT } from "./shared/palette.ts";

const degl = create({ title: "World map" });

const RADIUS = 6_378_137;
const RADIANS = Math.PI / 180;

/** A path that crosses the date line gets a gap there. */
function toLine(path: number[][]): Line<2> {
  const points = path.flatMap(([longitude, latitude], i) => {
    const north = Math.asinh(Math.tan(Math.max(latitude, -85) * RADIANS));
    const point = [RADIUS * longitude * RADIANS, RADIUS * north];
    return i > 0 && Math.abs(longitude - path[i - 1][0]) > 180 ? [[NaN, NaN], point] : [point];
  });
  return { points };
}

const style = { dimension: 2, antialias: true, widthUnits: "css", view: prop("view") } as const;
const coasts = createLines<2, { view: View }>(degl, { ...style, width: 1.2, color: hue(0.5) });
coasts.setLines(mesh(atlas, atlas.objects.land).coordinates.map(toLine));
const borders = createLines<2, { view: View }>(degl, {
  ...style,
  color: hue(0.1),
  dash: [5, 4],
  dashUnits: "pixels",
});
const isBorder = (a: unknown, b: unknown): boolean => a !== b;
borders.setLines(mesh(atlas, atlas.objects.countries, isBorder).coordinates.map(toLine));

const { view, measure } = navigate(degl, { x: [-2e7, 2e7], y: [-1.5e7, 1.5e7] }, ["x", "y"]);
// It starts over Europe.
Object.assign(view, { x: [-2.6e6, 5.8e6], y: [3.4e6, 9.7e6] });

await degl.frame((context) => {
  measure(context);
  // A metre is as many pixels across as up, whatever the window's shape.
  const middle = (view.y[0] + view.y[1]) / 2;
  const half = (view.x[1] - view.x[0]) * context.viewportHeight / context.viewportWidth / 2;
  view.y = [middle - half, middle + half];
  degl.clear({ color: NIGHT });
  for (const lines of [borders, coasts]) lines.render({ view });
});
