// A program of nested scopes, clears, draws and batches, with state that is fixed or dynamic at random.

import { type Loose, seeded, SQUARE } from "../support/scene.ts";

const SHADERS = {
  vert: `attribute vec2 position; attribute vec4 tint; uniform vec4 box; uniform float z;
    varying vec4 shade;
    void main() { shade = tint; gl_Position = vec4(mix(box.xy, box.zw, position * 0.5 + 0.5), z, 1); }`,
  frag: `precision highp float; uniform vec4 color; uniform sampler2D map; varying vec4 shade;
    void main() { gl_FragColor = (color + shade + texture2D(map, gl_FragCoord.xy / 8.0)) / 3.0; }`,
};
const COMPARISONS = ["never", "<", "=", "lequal", "greater", "!=", ">=", "always", "always"];
const FACTORS = [0, 1, "one", "src alpha", "one minus src color", "dst alpha", "constant color"];
const OPERATIONS = ["keep", "zero", "replace", "increment", "decrement wrap", "invert"];

/** Returns the pixels of the screen and of each framebuffer. */
export function runRandomProgram(regl: Loose, seed: number): number[] {
  const random = seeded(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const pick = (values: Loose[]) => values[below(values.length)];
  const mostly = () => random() < 0.75;
  const list = (length: number, make: (_: unknown, i: number) => Loose) =>
    Array.from({ length }, make);
  const color = () => list(4, () => below(5) / 4);
  const area = () => ({ x: below(4), y: below(4), width: 2 + below(6), height: 2 + below(6) });
  const operations = () => ({ fail: pick(OPERATIONS), zpass: pick(OPERATIONS) });

  const framebuffers = [regl.framebuffer(8), regl.framebuffer({ shape: [4, 6], stencil: false })];
  const maps = list(2, () => regl.texture({ radius: 2, data: list(16, () => below(256)) }));
  const tints = list(2, () => regl.buffer(list(6, color)));
  const elements = [regl.elements([[0, 1, 2], [3, 4, 5]]), regl.elements([5, 4, 3, 2, 1, 0])];
  const position = regl.buffer(SQUARE);

  const VALUES: Record<string, () => Loose> = {
    "uniforms.color": color,
    "uniforms.box": () => list(4, (_, i) => (i < 2 ? -1 : 1) * (below(6) - 1) / 4),
    "uniforms.z": () => below(4) / 4 - 0.5,
    "uniforms.map": () => pick(maps),
    "attributes.tint": () => mostly() ? pick(tints) : { constant: color() },
    "framebuffer": () => pick([null, ...framebuffers]),
    "viewport": area,
    "elements": () => pick(elements),
    "count": () => pick([3, 6, 6]),
    "instances": () => pick([-1, 0, 1, 2, 3]),
    "primitive": () => pick(["triangles", "triangle strip", "triangle fan"]),
    "scissor.enable": mostly,
    "scissor.box": area,
    "colorMask": () => list(4, mostly),
    "depth.enable": mostly,
    "depth.mask": mostly,
    "depth.func": () => pick(COMPARISONS),
    "depth.range": () => [below(2) / 4, 1 - below(2) / 4],
    "blend.enable": mostly,
    "blend.func": () => ({ src: pick(FACTORS), dst: pick(FACTORS) }),
    "blend.equation": () => pick(["add", "subtract", "max", { rgb: "min", alpha: "add" }]),
    "blend.color": color,
    "stencil.enable": mostly,
    "stencil.mask": () => below(4),
    "stencil.func": () => ({ cmp: pick(COMPARISONS), ref: below(3), mask: pick([1, 255]) }),
    "stencil.opFront": operations,
    "stencil.opBack": operations,
    "cull.enable": () => !mostly(),
    "cull.face": () => pick(["front", "back"]),
    "frontFace": () => pick(["cw", "ccw"]),
  };
  const names = Object.keys(VALUES);

  /** A command with some of the values, and a function that makes props for it. */
  function randomCommand(chosen: string[], config: Loose = {}) {
    const fromProps: string[] = [];
    for (const name of chosen) {
      const [value, key] = [VALUES[name](), name.replace(".", "_")];
      const way = below(4);
      if (way > 1) fromProps.push(name);
      const given = [
        value,
        () => value,
        regl.prop(key),
        (_: Loose, props: Loose) => props[key],
      ][way];
      const [block, field] = name.split(".");
      config[block] = field ? { ...config[block], [field]: given } : given;
    }
    const props = () =>
      Object.fromEntries(fromProps.map((name) => [name.replace(".", "_"), VALUES[name]()]));
    return { command: regl(config), props };
  }

  const some = (share: number) => names.filter(() => random() < share);
  const scopes = list(3, () => randomCommand(some(0.12)));
  const draws = list(
    3,
    () =>
      randomCommand([...some(0.08), "uniforms.color"], { ...SHADERS, attributes: { position } }),
  );

  function act(depth: number) {
    for (let step = 0; step < 4; step++) {
      const kind = below(depth < 3 ? 8 : 5);
      const { command, props } = pick(kind < 5 ? draws : scopes);
      if (kind === 0) regl.clear(pick([{ color: color() }, { depth: 0.5 }, { stencil: below(3) }]));
      else if (kind < 4) command(props());
      else if (kind === 4) command(list(pick([2, 12]), props));
      else command(props(), () => act(depth + 1));
    }
  }

  const targets = [null, ...framebuffers];
  for (const framebuffer of targets) {
    regl.clear({ color: color(), depth: 1, stencil: 0, framebuffer });
  }
  const root = randomCommand([...names.slice(0, 5), "count"]);
  root.command(root.props(), () => [act(0), act(0)]);
  const pixels = targets.flatMap((framebuffer) => [...regl.read({ framebuffer })]);
  for (const made of [...framebuffers, ...maps, ...tints, ...elements, position]) made.destroy();
  return pixels;
}
