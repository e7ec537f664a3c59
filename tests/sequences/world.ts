// The resources, commands and props of a program of random calls.

import { context, type Degl, prop } from "@degl/degl";
import type { Dice } from "../fuzz/dice.ts";
import type { Loose } from "../support/scene.ts";
import { type Contents, SHADERS, SIDE } from "./model.ts";

export const square = (scale: number) => [0, 0, 1, 0, 0, 1, 0, 1, 1, 0, 1, 1].map((n) => n * scale);

/** Inputs that a scope keeps as they are given, and settings, which it takes in as it opens. */
export const INPUTS = SHADERS[1].reads;
export const SETTINGS = ["framebuffer", "viewport", "scissor", "blend", "colorMask", "instances"];

/** How a command gets a value. `member` is a struct with one fixed member and one prop. */
export interface Given {
  way: "fixed" | "prop" | "function" | "context" | "member";
  fixed: Loose;
}

export interface Made {
  run: Loose;
  reads: string[];
  gives: Record<string, Given>;
}

export const isNumbers = (value: unknown) => Array.isArray(value) || value instanceof Float32Array;

/** A copy of data. A resource stays itself. */
export const copyOf = (value: Loose) => value?.destroy ? value : structuredClone(value);

/** Functions and getters all give their lists in this one array. */
const scratch: unknown[] = [];

export function inScratch(value: Loose) {
  if (!isNumbers(value)) return value;
  scratch.splice(0, Infinity, ...value);
  return scratch;
}

export class World {
  readonly contents: Contents = new Map();
  readonly textures: Loose[];
  /** The screen, then a framebuffer on each texture but the last. */
  readonly targets: Loose[];
  readonly buffers: Loose[];
  readonly blocks: Loose[];
  #names = 0;

  constructor(readonly degl: Degl, readonly dice: Dice, readonly merge: boolean) {
    const { contents } = this;
    const black = () => new Uint8Array(4 * SIDE * SIDE);
    this.textures = [0, 1, 2].map(() => degl.texture({ width: SIDE, height: SIDE }));
    this.targets = [null, ...[0, 1].map((i) => degl.framebuffer({ color: this.textures[i] }))];
    this.buffers = [1, 2].map((scale) => degl.buffer(square(scale)));
    this.blocks = [1, 2].map((lift) => degl.uniformBuffer({ lift }));
    contents.set(null, black());
    for (const texture of this.textures) contents.set(texture, black());
    for (const i of [0, 1]) {
      contents.set(this.targets[i + 1], contents.get(this.textures[i]));
      contents.set(this.buffers[i], i + 1).set(this.blocks[i], i + 1);
    }
  }

  bytes(length: number): number[] {
    return Array.from({ length }, () => this.dice.below(256));
  }

  /** A value for an input or a setting. */
  value(name: string): Loose {
    const { dice } = this;
    const list = (numbers: number[]) => dice.chance(0.3) ? new Float32Array(numbers) : numbers;
    return ({
      corner: () => dice.pick([...this.buffers, square(1), square(2)]),
      box: () => list([dice.below(SIDE), dice.below(SIDE), 1 + dice.below(3), 1 + dice.below(3)]),
      color: () => list(this.bytes(3)),
      turn: () => list(this.bytes(4)),
      level: () => dice.below(256),
      weights: () => list(this.bytes(1 + dice.below(3))),
      light: () => ({ gain: dice.below(256), tint: this.bytes(2) }),
      image: () => dice.pick([...this.textures, this.textures[2], this.textures[2]]),
      Block: () => dice.pick(this.blocks),
      framebuffer: () => dice.pick(this.targets),
      viewport: () => ({ x: dice.below(3), y: dice.below(3), width: SIDE, height: SIDE }),
      scissor: () => ({ x: dice.below(5), y: dice.below(5), width: 8 + dice.below(8) }),
      blend: () => dice.chance(0.3),
      colorMask: () => [true, dice.chance(0.7), dice.chance(0.7), true],
      instances: () => dice.pick([1, 1, 1, 2, 0]),
    } as Loose)[name]();
  }

  props(): Loose {
    return Object.fromEntries([...INPUTS, ...SETTINGS].map((name) => [name, this.value(name)]));
  }

  /** Half of the commands have only props and fixed values, as the quickest draws do. */
  command(): Made {
    const { dice } = this;
    const { vert, frag, reads } = dice.pick(SHADERS);
    const [isPlain, inherits] = [dice.chance(0.5), dice.chance(0.25)];
    const spec: Loose = { vert, frag, uniforms: {}, context: {}, merge: this.merge };
    spec.depth = { enable: false };
    const gives: Made["gives"] = {};
    for (const name of [...INPUTS, ...SETTINGS]) {
      const isSetting = SETTINGS.includes(name);
      if (dice.chance(isSetting ? 0.8 : inherits ? 0.3 : 0)) continue;
      const isUniform = !isSetting && !["corner", "image", "Block"].includes(name);
      const ways: Given["way"][] = !isUniform
        ? isPlain ? ["fixed"] : ["fixed", "prop", "function"]
        : isPlain
        ? ["fixed", "prop", "prop", "prop"]
        : ["fixed", "prop", "function", name === "light" ? "member" : "context"];
      this.#place(spec, name, gives[name] = { way: dice.pick(ways), fixed: this.value(name) });
    }
    return { run: this.degl.command(spec), reads, gives };
  }

  #place(spec: Loose, name: string, { way, fixed }: Given) {
    const compute = (_: unknown, props: Loose) => inScratch(props[name]);
    const key = `value${this.#names++}`;
    if (way === "context") spec.context[key] = compute;
    const value = {
      fixed,
      prop: prop(name),
      function: compute,
      context: context(key),
      member: { gain: fixed?.gain, tint: prop("light.tint") },
    }[way];
    if (name === "corner") spec.attributes = { corner: value };
    else if (name === "scissor") spec.scissor = { enable: true, box: value };
    else if (name === "blend") spec.blend = { enable: value, func: { src: "one", dst: "one" } };
    else if (SETTINGS.includes(name)) spec[name] = value;
    else spec.uniforms[name] = value;
  }
}
