// Runs a seeded program of random calls on a context and on the model, and compares what they read.

import { type CreateOptions, DeglError } from "@degl/degl";
import { Dice } from "../fuzz/dice.ts";
import type { Open } from "../support/cases.ts";
import { assert, type Loose } from "../support/scene.ts";
import { eachPixel, isInside, paint, SIDE } from "./model.ts";
import { copyOf, INPUTS, inScratch, type Made, square, World } from "./world.ts";

/** The ways to send the same calls, which must not change the picture. */
export const WAYS: Record<string, CreateOptions & { merge?: boolean }> = {
  "unmerged": { merge: false },
  "merged": {},
  "with mergeCalls": { mergeCalls: true },
};

/** What commands inherit: the scopes' props, the innermost first, and a getter for each value. */
interface Scope {
  props: Loose[];
  values: Record<string, (props: Loose[]) => Loose>;
}

const find = (props: Loose[], name: string) => props.find((one) => name in one)?.[name];

/** The scope inside a call. Only a prop that is missing is looked for again by each draw. */
function enter(outer: Scope, { gives }: Made, own: Loose): Scope {
  const props = [own, ...outer.props];
  const values = { ...outer.values };
  for (const [name, { way, fixed }] of Object.entries(gives)) {
    const found = find(props, name);
    const isShared = INPUTS.includes(name) && (way === "prop" || way === "member");
    const taken = way === "fixed" ? fixed : isShared ? found : copyOf(found);
    values[name] = (inner) => {
      const value = isShared ? taken ?? find(inner, name) : taken;
      return way === "member" && value ? { gain: fixed.gain, tint: value.tint } : value;
    };
    if (name === "framebuffer") delete values.viewport;
  }
  return { props, values };
}

/** The same props, from getters that share one array. */
function behindGetters(props: Loose): Loose {
  const getters = Object.keys(props).map((name) => [name, {
    get: () =>
      ["box", "color", "turn", "weights"].includes(name) ? inScratch(props[name]) : props[name],
  }]);
  return Object.create(Object.defineProperties({}, Object.fromEntries(getters)));
}

class Player {
  readonly reads: Promise<unknown>[] = [];
  /** The draws that the model has painted. */
  painted = 0;
  #step = 0;
  readonly #dice: Dice;
  readonly #commands: Made[];
  /** Props that are used again and again, and changed in place. */
  readonly #props: Loose[];
  #last: Made;

  constructor(readonly world: World) {
    this.#dice = world.dice;
    this.#commands = Array.from({ length: 4 }, () => world.command());
    this.#props = Array.from({ length: 3 }, () => world.props());
    this.#last = this.#commands[0];
  }

  step(scope: Scope, depth: number) {
    const dice = this.#dice;
    this.#step++;
    if (dice.chance(0.4)) this.#last = dice.pick(this.#commands);
    const kind = dice.below(20);
    if (kind < 6) this.#draw(scope, [this.#someProps()], false);
    else if (kind < 10) this.#draw(scope, this.#items(), dice.chance(0.7));
    else if (kind < 12) this.#changeInPlace(depth);
    else if (kind < 14) this.#update(scope);
    else if (kind < 17 && depth < 3) this.#nest(scope, depth);
    else this.read(dice.pick(this.world.targets));
  }

  read(framebuffer: Loose) {
    const { degl, contents, targets } = this.world;
    const [expected, step] = [contents.get(framebuffer).slice(), this.#step];
    const compare = (actual: Uint8Array) => {
      const at = actual.findIndex((byte, i) => i % 4 < 3 && byte !== expected[i]);
      if (at < 0) return;
      return `at step ${step}, pixel ${at >> 2} of target ${targets.indexOf(framebuffer)} has ${
        actual[at]
      } in channel ${at & 3}, not ${expected[at]}`;
    };
    this.reads.push(degl.readAsync({ framebuffer }).then(compare));
  }

  /** Now and then a prop is left out, which a scope may supply. */
  #someProps(): Loose {
    const dice = this.#dice;
    const props = dice.chance(0.7) ? dice.pick(this.#props) : this.world.props();
    if (dice.chance(0.85)) return props;
    const { [dice.pick(INPUTS)]: _, [dice.pick(INPUTS)]: __, ...rest } = props;
    return rest;
  }

  /** Items that differ in their box, and in up to two other props. */
  #items(): Loose[] {
    const dice = this.#dice;
    const shared = this.#someProps();
    const names = Object.keys(shared);
    const varied = ["box", dice.pick(names), dice.pick(names)].slice(0, dice.pick([0, 1, 1, 2, 3]));
    return Array.from({ length: dice.pick([2, 7, 8, 9, 20]) }, () => ({
      ...shared,
      ...Object.fromEntries(varied.map((name) => [name, this.world.value(name)])),
    }));
  }

  #draw(scope: Scope, items: Loose[], isBatch: boolean) {
    const { run } = this.#last;
    const given = this.#dice.chance(0.2) ? items.map(behindGetters) : items;
    // An item that is refused ends the batch, after those before it are drawn.
    const isAccepted = items.every((props) => this.#paint(enter(scope, this.#last, props)));
    let error: unknown;
    try {
      if (isBatch) run(given);
      else for (const props of given) run(props);
    } catch (thrown) {
      if (isAccepted || !(thrown instanceof DeglError)) throw thrown;
      error = thrown;
    }
    assert(isAccepted || error, `at step ${this.#step}, a wrong draw is accepted`);
  }

  #paint(scope: Scope): boolean {
    const { contents } = this.world;
    const { reads } = this.#last;
    const values = Object.fromEntries(
      Object.entries(scope.values).map(([name, get]) => [name, get(scope.props)]),
    );
    if (reads.some((name) => values[name] === undefined)) return false;
    const isRich = reads.includes("image");
    if (isRich && contents.get(values.image) === contents.get(values.framebuffer)) return false;
    paint(contents, isRich, values);
    this.painted++;
    return true;
  }

  #changeInPlace(depth: number) {
    const dice = this.#dice;
    const props = dice.pick(this.#props);
    const name = dice.pick(["box", "color", "turn", "light", "corner", "level"]);
    const fresh = this.world.value(name);
    if (name === "light") props.light.tint[0] = fresh.gain;
    else if (name === "level") props.level = fresh;
    else if (name !== "corner") props[name][1] = fresh[1];
    // A scope uploads its array data once, so that stays as it is while one is open.
    else if (depth === 0 && Array.isArray(props.corner)) {
      Object.assign(props.corner, square(1 + dice.below(2)));
    }
  }

  #update(scope: Scope) {
    const { world } = this;
    const { degl, dice, contents } = world;
    const [texture, buffer, block] = [world.textures, world.buffers, world.blocks].map((list) =>
      dice.pick(list)
    );
    const [red, green, blue] = world.bytes(3);
    const fill = (pixels: Uint8Array, box: number[], scissor?: Loose) =>
      eachPixel(box, (at, x, y) => isInside(scissor, x, y) && pixels.set([red, green, blue], at));
    const scale = 1 + dice.below(2);
    dice.pick<() => unknown>([
      () => contents.set(buffer.update(square(scale)), scale),
      () => contents.set(buffer.subdata(square(scale)), scale),
      () => contents.set(block.update({ lift: red }), red),
      () => {
        const [x, y] = [dice.below(SIDE - 1), dice.below(SIDE - 1)];
        texture.subimage({
          x,
          y,
          width: 2,
          height: 2,
          data: Array(4).fill([red, green, blue, 255]).flat(),
        });
        fill(contents.get(texture), [x, y, 2, 2]);
      },
      () => texture.update({ minFilter: dice.pick(["nearest", "linear mipmap linear"]) }),
      () => {
        const levels = [SIDE, SIDE / 2].map((side) =>
          Array(side * side).fill([red, green, blue, 255]).flat()
        );
        texture.update(dice.chance(0.5) ? { levels } : { data: levels[0], mipmap: true });
        fill(contents.get(texture), [0, 0, SIDE, SIDE]);
      },
      () => {
        texture.resize(1).resize(SIDE);
        contents.get(texture).fill(0);
      },
      () => {
        degl.clear({ color: [red / 255, green / 255, blue / 255, 1] });
        const { framebuffer, scissor } = scope.values;
        fill(contents.get(framebuffer([])), [0, 0, SIDE, SIDE], scissor?.([]));
      },
      () => degl.flush(),
      () => degl.refresh(),
    ])();
  }

  #nest(outer: Scope, depth: number) {
    const dice = this.#dice;
    const body = (scope: Scope) => {
      for (let steps = 1 + dice.below(6); steps > 0; steps--) this.step(scope, depth + 1);
    };
    if (dice.chance(0.6)) {
      const [command, props] = [dice.pick(this.#commands), this.#someProps()];
      return command.run(props, () => body(enter(outer, command, props)));
    }
    const target = dice.pick(this.world.targets.slice(1));
    const { viewport: _, ...values } = outer.values;
    const scope = { props: outer.props, values: { ...values, framebuffer: () => target } };
    if (dice.chance(0.5)) return target.use(() => body(scope));
    // A second `bind` of one framebuffer in a row counts as none, so it could not be undone.
    if (outer.values.framebuffer([]) === target) return;
    target.bind();
    body(scope);
    target.unbind();
  }
}

/** Plays so many steps of a seed's program in one way, and gives the count of its draws. */
export async function play(open: Open, way: string, seed: number, steps: number): Promise<number> {
  const { merge = true, ...options } = WAYS[way];
  using degl = await open({ headless: true, width: SIDE, height: SIDE, ...options });
  const player = new Player(new World(degl, new Dice(seed), merge));
  const top: Scope = { props: [], values: { framebuffer: () => null } };
  let faults: unknown[];
  try {
    for (let i = 0; i < steps; i++) {
      player.step(top, 0);
      if (i % 16 === 0) await undefined;
    }
    for (const target of player.world.targets) player.read(target);
  } finally {
    faults = await Promise.all(player.reads);
  }
  assert(!faults.some(Boolean), `seed ${seed}, ${way}: ${faults.find(Boolean)}`);
  assert.equal(degl.gl.getError(), 0);
  return player.painted;
}
