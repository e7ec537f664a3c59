// Compute commands with any kind of variable, given any kind of value.

import { prop } from "@degl/degl";
import { FORMATS } from "../../src/resources/data/formats.ts";
import type { Loose } from "../support/scene.ts";
import type { Dice } from "./dice.ts";

export function computeOperations(degl: Loose, dice: Dice): () => void {
  const resources: Loose[] = [];
  const kept = (made: Loose) => {
    if (resources.push(made) > 12) resources.shift().destroy();
    return made;
  };
  const format = (usual: string) => dice.chance(0.7) ? usual : dice.pick(Object.keys(FORMATS));
  const buffer = () => kept(degl.buffer(dice.pick([0, 3, 16, 64, 64, 96, 192])));
  const texture = (usual: string, more = {}) => () =>
    kept(
      degl[dice.pick(["texture", "texture", "texture", "texture3D", "textureArray"])]({
        format: format(usual),
        ...more,
      }),
    );
  const struct = () => ({ a: dice.numbers(3), m: dice.numbers(4), n: [1, 2, 3, 4] });
  /** A variable, a use of it, and a value that mostly suits it. */
  const VARIABLES: [string, string, () => unknown][] = [
    ["<storage, read_write> $: array<f32>", "$[0] += 1;", buffer],
    ["<storage, read_write> $: S", "$.a.x += 1;", buffer],
    ["<storage> $: array<vec3f>", "_ = $[0];", () => dice.chance(0.5) ? buffer() : dice.numbers(6)],
    [
      "<storage> $: Open",
      "_ = $.rest[0];",
      () => dice.chance(0.5) ? buffer() : { s: struct(), rest: dice.numbers(dice.below(4)) },
    ],
    ["<uniform> $: S", "_ = $.m;", () => dice.chance(0.3) ? buffer() : struct()],
    ["<uniform> $: i32", "_ = $;", () => 3],
    [" $: texture_2d<f32>", "_ = textureLoad($, vec2i(), 0);", texture("rgba8")],
    [" $: texture_2d_array<u32>", "_ = textureLoad($, vec2i(), 0, 0);", texture("r32ui")],
    [" $: texture_depth_2d", "_ = textureLoad($, vec2i(), 0);", texture("depth24 stencil8")],
    [" $: texture_multisampled_2d<f32>", "_ = textureLoad($, vec2i(), 0);", texture("rgba8")],
    [
      " $: texture_storage_2d<rgba8unorm, write>",
      "textureStore($, vec2i(), vec4f());",
      texture("rgba8", { mipmap: true }),
    ],
    [
      " $: texture_storage_3d<r32float, read_write>",
      "textureStore($, vec3i(), vec4f());",
      texture("r32f"),
    ],
    [
      " $: texture_2d<f32>; @group(2) @binding(0) var s: sampler",
      "_ = textureSampleLevel($, s, vec2f(), 0);",
      texture("rgba8"),
    ],
    [" $: sampler", "_ = $;", texture("rgba8", { magFilter: "linear" })],
    [" $: sampler_comparison", "_ = $;", texture("depth component16", { compare: true })],
  ];
  return () => {
    const chosen = Array.from({ length: 1 + dice.below(2) }, () => dice.pick(VARIABLES));
    const named = (text: string, i: number) => text.replaceAll("$", `x${i}`);
    const words =
      `struct S { a: vec3f, m: mat2x2f, n: vec4u } struct Open { s: S, rest: array<f32> }
      ${
        chosen.map(([variable], i) =>
          `@group(${dice.pick([0, 0, 0, 1, 40])}) @binding(${dice.pick([i, i, i, 0])}) var${
            named(variable, i)
          };`
        ).join(" ")
      }
      @compute @workgroup_size(1) fn main() { ${
        chosen.map(([, use], i) => named(use, i)).join(" ")
      } }`.split(" ");
    if (dice.chance(0.2)) {
      words.splice(
        dice.below(words.length),
        dice.below(2),
        dice.pick([...words, "\0", "\ud800", "/*"]),
      );
    }
    const values = chosen.map(([, , make]) => dice.chance(0.1) ? dice.pick(resources) : make());
    const bindings = Object.fromEntries(
      values.map((value, i) => [`x${i}`, dice.chance(0.5) ? value : prop(`${i}`)]),
    );
    if (words.includes("@group(2)")) bindings.s = texture("rgba8", { magFilter: "linear" })();
    const spoil = (value: unknown) => dice.spoil(value, 0.02, resources);
    const spec = spoil({ wgsl: words.join(" "), bindings, workgroups: [dice.below(3)] });
    using command = degl.compute(spec);
    command(spoil({ ...values }));
  };
}
