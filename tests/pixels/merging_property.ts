import * as fc from "npm:fast-check@^5";
import { prop } from "@degl/degl";
import { test } from "../support/cases.ts";
import { assert, assertSamePixels, fill, type Loose, NOTHING, seeded } from "../support/scene.ts";

type Random = () => number;
// Eighths are exact in every sum and product here, so the two pictures must match to the bit.
const eighths = (r: Random, length: number) =>
  Array.from({ length }, () => Math.floor(r() * 8) / 8);

/** Ways to declare a uniform `@`, to get a float from 0 to 1 out of it, and to make its value. */
const FEATURES: [declaration: string, read: string, value: (r: Random) => unknown][] = [
  ["uniform float @;", "@", (r) => eighths(r, 1)[0]],
  ["/* uniform int @; */ uniform // vec4\n highp vec3 @; // main", "@.z", (r) => eighths(r, 3)],
  ["uniform vec2 fixed@, @, other@;", "@.x * fixed@.y * other@.x", (r) => eighths(r, 2)],
  ["uniform mat3 @;", "@[2].y", (r) => eighths(r, 9)],
  ["uniform mat4 @[2];", "@[1][3].x * @[0][0].y", (r) => eighths(r, 32)],
  ["#define N@ 3\nuniform float @[N@];", "@[int(@[0] * 3.0)]", (r) => eighths(r, 3)],
  ["uniform ivec2 @;", "float(-@.y) / 8.0", (r) => eighths(r, 2).map((x) => -8 * x)],
  ["uniform uint @;", "float(@ >> 29) / 8.0", (r) => Math.floor(r() * 2 ** 32)],
  ["uniform bvec2 @;", "(@.y ? 0.75 : 0.25)", (r) => [r() < 0.5, r() < 0.5]],
  [
    "struct S@ { float unread; vec2 a; bool b; }; uniform S@ @[2];",
    "(@[0].b ? @[1].a.y : @[0].a.x)",
    (r) => [0, 1].map(() => ({ unread: 0, a: eighths(r, 2), b: r() < 0.5 })),
  ],
  ["uniform float @;\n#define TWICE@(x) (x * @)", "TWICE@(0.5)", (r) => eighths(r, 1)[0]],
  [
    "uniform float @; float shadow@(float @) { { float @ = 0.5; } return 1.0 - @; }",
    "shadow@(@ * 0.5)",
    (r) => eighths(r, 1)[0],
  ],
  ["struct T@ { float @; }; uniform float @;", "T@(@).@", (r) => eighths(r, 1)[0]],
  ["#if 0\nuniform int @;\n#else\nuniform vec2 @;\n#endif", "@.y", (r) => eighths(r, 2)],
  ["uniform float @; float half@ = @ * 0.5;", "half@", (r) => eighths(r, 1)[0]],
  [
    "uniform float @; float get@() { return @; }\n#define @ 0.5",
    "get@() * @",
    (r) => eighths(r, 1)[0],
  ],
];

const feature = fc.record({
  kind: fc.nat(FEATURES.length - 1),
  stages: fc.constantFrom("vert", "frag", "vert frag"),
  source: fc.constantFrom("prop", "prop", "function", "fixed", "same"),
});
const scene = fc.record({
  features: fc.array(feature, { minLength: 1, maxLength: 5 }),
  header: fc.constantFrom("#version 300 es", "#version 410 core"),
  geometry: fc.constantFrom<Loose>({ count: 6 }, { offset: 3, count: 3 }, {
    elements: [5, 4, 3, 1],
  }, { elements: [2, 3, 4, 5], primitive: "triangle strip" }),
  count: fc.integer({ min: 16, max: 60 }),
  seed: fc.nat(),
});

function shaders(header: string, features: Loose[]) {
  const [vert, frag] = ["vert", "frag"].map((stage) => {
    const used = features.flatMap(({ kind, stages }, i) =>
      stages.includes(stage)
        ? [FEATURES[kind].slice(0, 2).map((text) => `${text}`.replaceAll("@", `u${i}`))]
        : []
    );
    return {
      declarations: used.map(([text]) => text).join("\n"),
      sum: `fract(${["0.125", ...used.map(([, read]) => read)].join(" + ")})`,
    };
  });
  return {
    vert: `${header}\nin vec2 position; flat out vec2 seen; uniform vec2 at;\n${vert.declarations}
      void main() { seen = vec2(${vert.sum}, float(gl_VertexID + gl_InstanceID) / 8.0); gl_Position = vec4(position / 4.0 + at, 0, 1); if (at.x > 0.0) return; seen.y = 1.0; }`,
    frag:
      `${header}\nflat in vec2 seen; out vec4 o;\n${frag.declarations}\nvoid main() { o = vec4(seen, ${frag.sum}, 0.75); }`,
  };
}

test("generated shaders and batches draw the same merged and not", async (degl) => {
  await fc.assert(
    fc.property(scene, ({ features, header, geometry, count, seed }) => {
      const random = seeded(seed);
      const values = () =>
        Object.fromEntries(features.map(({ kind }, i) => [`u${i}`, FEATURES[kind][2](random)]));
      const items = Array.from(
        { length: count },
        () => ({ ...values(), at: eighths(random, 2).map((x) => 2 * x - 1) }),
      );
      const uniforms: Loose = { at: prop("at") };
      Object.entries(values()).forEach(([name, value], i) => {
        const sources = {
          prop: prop(name),
          function: (_: Loose, props: Loose) => props[name],
          fixed: value,
          same: () => value,
        };
        Object.assign(uniforms, {
          [name]: sources[features[i].source],
          [`fixed${name}`]: [0, 0.5],
          [`other${name}`]: () => [1, 0],
        });
      });
      const blend = { enable: true, func: { src: "src alpha", dst: "one minus src alpha" } };
      const commands = [false, true].map((merge) =>
        fill(degl, { ...shaders(header, features), ...geometry, uniforms, blend, merge })
      );
      const [loop, merged] = commands.map((command, merges) => {
        degl.clear({ color: NOTHING });
        const before = degl.stats.drawCalls;
        command(items);
        assert.equal(degl.stats.drawCalls - before, merges ? 1 : count);
        return degl.read();
      });
      for (const command of commands) command.destroy();
      assertSamePixels(merged, loop);
    }),
    { seed: 6, numRuns: 60 },
  );
}, { width: 32, height: 32 });
