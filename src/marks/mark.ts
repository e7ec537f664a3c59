import type { Command, Degl, Texture } from "../core.ts";
import {
  type Fields,
  fields,
  finite,
  optional,
  record,
  reject,
  text,
} from "../diagnostics/checks.ts";
import { attempt, fail } from "../diagnostics/error.ts";
import { named } from "../diagnostics/wording.ts";
import { boundsFrom } from "../drawing/bounds.ts";
import { Mirror } from "../drawing/mirror.ts";
import { type Place, placeOf, viewAround, ViewOption } from "../drawing/placing.ts";
import { fromAScope, stateOf } from "../drawing/state.ts";
import { warnOnce } from "../drawing/warning.ts";
import { DISPOSE, Inspector } from "../internals.ts";
import { readColor } from "../space/colors.ts";
import type { Warn } from "../space/columns.ts";
import { Axis, type Projection, type Range } from "../space/scales.ts";
import type { Texels } from "../space/texels.ts";
import type { Marks } from "./marks_api.ts";

const KEYS = ["view", "color", "opacity", "blend", "depth", "uniforms", "label"];

/** Where a render goes, and how that takes data to pixels from the viewport's bottom left. */
export interface Sight extends Place {
  projection: Projection;
}

/** An outline or a halo. */
export interface Rim {
  color: number[];
  width: number;
}

/** What differs between the kinds of mark. */
export interface Kind {
  /** Draws, inside a scope that has the props. */
  draw(sight: Sight): void;
  /** The least and the most of each coordinate, of all the data or of that in a range of x. */
  box(range?: number[]): number[];
  /** Lets go of the data. */
  clear(): void;
}

function sightOf(place: Place, [x, y]: Range[]): Sight {
  const { width, height } = place.viewport;
  return { ...place, projection: [new Axis(x, width), new Axis(y, height)] };
}

/** What all marks share: their common options, the scope of a render, and what they own on the device. */
export class Mark {
  readonly inspector: Inspector;
  readonly options: Fields;
  readonly label: string;
  /** How a warning of leaks refers to it. */
  readonly name: string;
  readonly warn: Warn;
  /** The values of the render that is under way, or else of the last. */
  color: number[] = [];
  opacity = 1;
  origin: number[] = [0, 0, 0];
  #rendered: Sight | undefined;
  #props: unknown;
  #scope!: Command;
  readonly #view: ViewOption;
  readonly #read: { color(): number[]; opacity(): number };
  readonly #owned: { destroy(): void }[] = [];
  readonly #commands = new Map<string, Command>();
  #destroyed = false;

  /** `kind` is a word such as "points", and `keys` are its options beyond those of every mark. */
  constructor(readonly degl: Degl, readonly kind: string, given: unknown, keys: string[]) {
    const inspector = this.inspector = new Inspector(degl);
    this.options = { ...fields(given, [...KEYS, ...keys], "the options", fromAScope(kind)) };
    const { view, color, opacity, uniforms } = this.options;
    optional(uniforms, record, "uniforms");
    const label = optional(this.options.label, text, "label");
    [this.label, this.name, this.warn] = [
      label ?? kind,
      named(kind, label),
      warnOnce(label ?? kind),
    ];
    this.#view = this.own(new ViewOption(degl, inspector, view));
    this.#read = {
      color: inspector.reader(
        color ?? "white",
        "color",
        (own) => readColor(own, "color", this.warn),
      ),
      opacity: inspector.reader(opacity ?? 1, "opacity", (share) => {
        if (!(finite(share, "opacity") >= 0 && share as number <= 1)) {
          reject("opacity", "from 0 to 1", share);
        }
        return share as number;
      }),
    };
  }

  /** Makes the rest of a mark, and gives its public members. After an error nothing is left. */
  build<T>(isFlat: boolean, make: () => [Kind, T]): T & Marks {
    try {
      const { label, options: { blend, depth, uniforms } } = this;
      this.#scope = this.own(
        this.degl.command({ label, uniforms, ...stateOf(blend, depth, isFlat) } as object),
      );
      const [kind, members] = make(), destroy = (): void => this.#destroy();
      this.own({ destroy: () => kind.clear() });
      this.inspector.device.registry.composites.add(this);
      const render = this.member(`draw "${label}"`, (props) => this.#render(kind, props));
      const bounds = this.member(
        `find the bounds of ${this.kind}`,
        (options) => boundsFrom((range) => kind.box(range), options),
      );
      return { ...members, render, bounds, destroy, [DISPOSE]: destroy } as T & Marks;
    } catch (error) {
      this.#destroy();
      throw error;
    }
  }

  /** A public member, whose errors start with what it could not do. */
  member<A extends unknown[], T>(action: string, work: (...given: A) => T): (...given: A) => T {
    return (...given) =>
      attempt(action, () => {
        this.inspector.device.operations.checkAlive();
        if (this.#destroyed) fail("destroyed", "the batch is destroyed");
        return work(...given);
      });
  }

  /** The reader of an option such as `stroke`, which has a colour and a width, and may be absent. */
  rim(name: string, usual: number, readWidth: (width: unknown, what: string) => number): () => Rim {
    return this.inspector.reader(this.options[name] ?? null, name, (given) => {
      const { color = "black", width = usual } = fields(
        given ?? { width: 0 },
        ["color", "width"],
        name,
      );
      return {
        color: readColor(color, `${name}.color`, this.warn),
        width: readWidth(width, `${name}.width`),
      };
    });
  }

  /** Has something destroyed with the mark. */
  own<T extends { destroy(): void }>(part: T): T {
    this.#owned.push(part);
    return part;
  }

  /** The value of a sampler that reads a list. */
  sampler(source: () => Texels): () => Texture {
    const mirror = this.own(new Mirror(this.degl, source, false));
    this.own({ destroy: this.degl.on("contextrestored", () => source().changes = undefined) });
    return mirror.read;
  }

  /** The command that is kept under a key, made on first use. It has no attributes, and inherits no geometry. */
  command(key: string, spec: () => Fields): Command {
    const geometry = {
      elements: null,
      primitive: "triangles",
      offset: 0,
      instances: 1,
      merge: false,
    };
    if (!this.#commands.has(key)) {
      this.#commands.set(
        key,
        this.own(this.degl.command({ label: this.label, ...geometry, ...spec() } as object)),
      );
    }
    return this.#commands.get(key)!;
  }

  /** Gives the origin inside a render's scope. A kind that has that option replaces it. */
  readOrigin: () => number[] = () => this.origin;

  /** The view when that option is not given. A kind may replace it. */
  defaultView: (place: Place) => Range[] = () => viewAround(this.origin);

  #render(kind: Kind, props: unknown): void {
    if (typeof props === "function") {
      reject("the props", "an object, since marks cannot be a scope", props);
    }
    this.#scope(props as undefined, (_, own) =>
      attempt(`draw "${this.label}"`, () => {
        if (this.inspector.device.operations.lost) return;
        [this.color, this.opacity, this.origin] = [
          this.#read.color(),
          this.#read.opacity(),
          this.readOrigin(),
        ];
        const place = placeOf(this.inspector);
        const view = this.options.view === undefined ? this.defaultView(place) : this.#view.read();
        const sight = this.#rendered = sightOf(place, view);
        this.#props = own;
        if (sight.viewport.width * sight.viewport.height > 0) kind.draw(sight);
      }));
  }

  /** Runs other work than a render with some props, or with those of the last render. */
  inScope(props: unknown, work: () => void): void {
    this.#scope((props ?? this.#props) as undefined, () => {
      if (props !== undefined) this.origin = this.readOrigin();
      work();
    });
  }

  /** What a search goes by: the last render, or the view in some props. */
  sight(props: unknown): Sight | undefined {
    const view = this.#view.from(props as Fields | undefined);
    return view ? sightOf(this.#rendered ?? placeOf(this.inspector), view) : this.#rendered;
  }

  #destroy(): void {
    this.#destroyed = true;
    this.#props = undefined;
    this.inspector.device.registry.composites.delete(this);
    while (this.#owned.length > 0) this.#owned.pop()!.destroy();
  }
}
