// An HTTP server that draws a chart headless, and answers with a PNG.
//
//   deno run --allow-ffi --allow-net examples/desktop/chart_server.ts [port]

import { CapType, create, createLines, JoinType, type Line, type Point } from "@degl/degl";
import { encodePng } from "@degl/degl/image";

const degl = create({ width: 640, height: 400, headless: true });
const chart = createLines(degl, {
  dimension: 2,
  antialias: true,
  cap: CapType.round,
  join: JoinType.round,
  joinCount: 8,
});

const rules = [-0.8, -0.4, 0, 0.4, 0.8].map((y): Line<2> => ({
  points: [[-0.94, y], [0.94, y]],
  color: [0, 0, 0, 0.2],
}));

/** With no `await` from the clear to the PNG, requests that overlap cannot mix their pictures. */
function draw(values: number[]): Uint8Array<ArrayBuffer> {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const points = values.map((
    value,
    i,
  ): Point<2> => [
    1.8 * i / (values.length - 1) - 0.9,
    1.6 * (value - low) / (high - low || 1) - 0.8,
  ]);
  const color = [0.15, 0.4, 0.85];
  chart.setLines([
    ...rules,
    { points, color, width: 3 },
    ...points.map((point) => ({ points: [point], color, width: 10 })),
  ]);
  degl.clear({ color: [1, 1, 1, 1], depth: 1 });
  chart.render();
  return encodePng(degl);
}

Deno.serve({
  hostname: "127.0.0.1",
  port: Number(Deno.args[0] ?? 8000),
  onListen: ({ port }) => console.log(`Try http://127.0.0.1:${port}/?values=3,1,4,1,5,9,2,6`),
}, (request) => {
  const values = new URL(request.url).searchParams.get("values")?.split(",").map(Number) ?? [];
  if (
    values.length < 2 || values.length > 1000 || !values.every((value) => Math.abs(value) < 1e30)
  ) {
    return new Response("Give 2 to 1000 numbers, as in ?values=3,1,4\n", { status: 400 });
  }
  return new Response(draw(values), { headers: { "content-type": "image/png" } });
});
