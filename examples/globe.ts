// A lit globe with Natural Earth's coastlines and names. Drag to turn it, and use the wheel to zoom.

import atlas from "npm:world-atlas@^2/land-50m.json" with { type: "json" };
import world from "npm:world-atlas@^2/countries-110m.json" with { type: "json" };
import { geoArea, geoCentroid } from "npm:d3-geo@^3";
import { feature, mesh } from "npm:topojson-client@^3";
import { create, createLines, prop } from "@degl/degl";
import { createText } from "@degl/degl/plot";
import { createCamera } from "./shared/camera.ts";
import { onSphere, sphere } from "./shared/meshes.ts";

const degl = create({ title: "degl globe", samples: 4 });
const camera = createCamera(degl);

const RADIANS = Math.PI / 180;
const coasts: number[][][] = mesh(atlas, atlas.objects.land).coordinates;

// A map of where land is. Each piece of coast inverts all that lies south of it.
const land = degl.texture({
  width: 4096,
  height: 2048,
  format: "r8",
  minFilter: "linear",
  magFilter: "linear",
  wrapS: "repeat",
});
const edges = coasts.flatMap((ring) =>
  ring.slice(1).map(([x, y], i) => [...ring[i], x + 360 * Math.round((ring[i][0] - x) / 360), y])
);
const paintLand = degl.command<{ shift: number }>({
  vert: `
    attribute vec2 corner;
    attribute vec4 edge;
    uniform float shift;
    void main() {
      vec2 point = corner.x == 0.0 ? edge.xy : edge.zw;
      gl_Position = vec4((point.x + shift) / 180.0, corner.y == 0.0 ? -1.0 : point.y / 90.0, 0, 1);
    }`,
  frag: "void main() { gl_FragColor = vec4(1); }",
  attributes: { corner: [[0, 0], [1, 0], [0, 1], [1, 1]], edge: { buffer: edges, divisor: 1 } },
  uniforms: { shift: prop("shift") },
  primitive: "triangle strip",
  instances: edges.length,
  blend: { enable: true, func: { src: "one minus dst color", dst: "zero" } },
  framebuffer: degl.framebuffer({ color: land, depth: false }),
});
const drawLand = (): void => paintLand([{ shift: -360 }, { shift: 0 }, { shift: 360 }]);
drawLand();
degl.on("contextrestored", drawLand);

const DAYLIGHT = `
  uniform vec3 sun;
  float daylight(vec3 point) { return 0.12 + 0.88 * smoothstep(-0.25, 0.9, dot(point, sun)); }`;

const planet = degl.command({
  ...sphere(64),
  vert: `
    attribute vec3 position;
    uniform mat4 viewProjection;
    varying vec3 place;
    void main() { gl_Position = viewProjection * vec4(place = position, 1); }`,
  frag: `${DAYLIGHT}
    uniform sampler2D land;
    uniform vec3 eye;
    varying vec3 place;
    void main() {
      vec3 n = normalize(place), view = normalize(eye - n);
      float isLand = texture2D(land, vec2(atan(n.x, n.z) / 6.28319, asin(n.y) / 3.14159) + 0.5).r;
      vec3 ground = mix(vec3(0.2, 0.45, 0.33), vec3(0.85, 0.9, 0.93), smoothstep(0.84, 0.96, abs(n.y)));
      float glint = pow(max(dot(n, normalize(sun + view)), 0.0), 50.0) * (1.0 - isLand);
      vec3 haze = vec3(0.25, 0.5, 0.9) * pow(1.0 - max(dot(n, view), 0.0), 3.0);
      vec3 color = mix(vec3(0.04, 0.2, 0.42), ground, isLand) + 0.25 * glint + haze;
      gl_FragColor = vec4(color * daylight(n), 1);
    }`,
  uniforms: { land },
  cull: { enable: true },
});

const lines = createLines(degl, {
  antialias: true,
  overlap: "once",
  widthUnits: "css",
  depthBias: 1,
  cameraTransformGLSL: `
    uniform mat4 viewProjection;
    vec4 cameraTransform(vec4 pos) { return viewProjection * vec4(1.001 * pos.xyz, 1); }`,
  frag: `${DAYLIGHT}
    varying vec3 vPos;
    varying vec4 vLineColor;
    void main() { gl_FragColor = vLineColor * vec4(1, 1, 1, 0.2 + 0.8 * daylight(vPos)); }`,
});
const degrees = (from: number, step: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => from + i * step);
const graticule = [
  ...degrees(0, 30, 12).map((x) => degrees(-90, 2, 91).map((y) => [x, y])),
  ...degrees(-60, 30, 5).map((y) => degrees(0, 2, 181).map((x) => [x, y])),
];
const toLine = (color: number[]) => (points: number[][]) => ({
  color,
  points: points.map(([x, y]) => onSphere(x * RADIANS, y * RADIANS)),
});
lines.setLines([
  ...graticule.map(toLine([0.7, 0.85, 1, 0.2])),
  ...coasts.map(toLine([0.95, 0.95, 0.8, 0.8])),
]);

// The hook puts a name behind the eye, where it does not show, before it gets to the horizon.
const names = createText(degl, {
  dimension: 3,
  halo: { color: [0, 0, 0, 0.6], width: 1.5 },
  depth: { enable: false },
  cameraTransform: `
    uniform mat4 viewProjection;
    uniform vec3 eye;
    vec4 cameraTransform(vec4 pos) {
      return dot(pos.xyz, normalize(eye - pos.xyz)) > 0.35 ? viewProjection * pos : vec4(-1);
    }`,
});
const countries: { properties: { name: string } }[] =
  feature(world, world.objects.countries).features;
names.setLabels(
  countries.filter((country) => geoArea(country) > 0.029).map((country) => {
    const [x, y] = geoCentroid(country);
    return {
      text: country.properties.name,
      at: onSphere(x * RADIANS, y * RADIANS),
      align: "center",
      baseline: "middle",
    };
  }),
);

const view = { longitude: 0.3, latitude: 0.45, altitude: 2.7, held: false };
degl.on("pointerdown", () => view.held = true);
degl.on("pointerup", () => view.held = false);
degl.on("pointermove", ({ movementX, movementY }) => {
  if (!view.held) return;
  view.longitude -= movementX * view.altitude / 900;
  view.latitude = Math.max(-1.5, Math.min(view.latitude + movementY * view.altitude / 900, 1.5));
});
degl.on("wheel", (event) => {
  event.preventDefault();
  view.altitude = Math.max(0.3, Math.min(view.altitude * Math.exp(event.deltaY / 1000), 8));
});

const lit = degl.command({ uniforms: { sun: () => onSphere(view.longitude - 0.7, 0.45) } });

await degl.frame(({ deltaTime }) => {
  if (!view.held) view.longitude -= 0.04 * view.altitude * deltaTime;
  const eye = onSphere(view.longitude, view.latitude).map((value) => value * (1 + view.altitude));
  degl.clear({ color: [0.015, 0.02, 0.04, 1], depth: 1 });
  camera({ eye }, () =>
    lit(() => {
      planet();
      lines.render();
      names.render();
    }));
});
