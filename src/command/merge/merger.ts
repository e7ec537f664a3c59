import type { VertexArray } from "../../resources/buffers/vertex_array.ts";
import type { Draw } from "../draw/draw.ts";
import type { Range } from "../draw/range.ts";
import type { Holdings } from "../holdings.ts";
import type { ItemTable } from "./item_table.ts";
import { ReplicaCache } from "./replica_cache.ts";
import { Unmergeable } from "./rewrite.ts";
import { Variant } from "./variant.ts";

/** What is known of merging one `Draw`. It only ever gains, so that few variants are compiled. */
interface Learned {
  /** The uniforms that have differed between items. */
  roots: Set<string>;
  instanced: boolean;
  variant: Variant | Unmergeable | undefined;
}

/** Draws many items of one command with one draw call. */
export class Merger {
  readonly #replicas: ReplicaCache;
  readonly #learned = new WeakMap<Draw, Learned>();
  readonly #reported = new Set<string>();
  readonly #scratch = new Int32Array(4);

  private constructor(readonly holdings: Holdings) {
    this.#replicas = new ReplicaCache(holdings);
  }

  static of(holdings: Holdings): Merger {
    return holdings.keep("merger", () => new Merger(holdings));
  }

  /** With `debug`, says once for each reason why the command's items were not merged. */
  static report(holdings: Holdings, reason: string): void {
    if (!holdings.device.options.debug || Merger.of(holdings).#reported.has(reason)) return;
    Merger.of(holdings).#reported.add(reason);
    console.info(`degl: a batch of ${holdings.name} is drawn item by item: ${reason}`);
  }

  /**
   * Draws the first `count` rows of the table, with GL set up for `draw`. If they cannot be merged,
   * it returns `false` and leaves the program and the textures as they were.
   */
  draw(draw: Draw, array: VertexArray, range: Range, table: ItemTable, count: number): boolean {
    try {
      this.#draw(draw, array, range, table, count);
      return true;
    } catch (error) {
      if (!(error instanceof Unmergeable)) throw error;
      Merger.report(this.holdings, error.reason);
      return false;
    }
  }

  #draw(draw: Draw, array: VertexArray, range: Range, table: ItemTable, count: number): void {
    const { gl, cache } = draw.device;
    const scratch = this.#scratch;
    const { shape, replica } = this.#replicas.get(array, range);
    const variant = this.#variantFor(draw, table, count, shape.instances > 1);
    const copies = replica.prepare(shape, count);

    cache.useProgram(variant.program.handle);
    for (const { own, original } of variant.shared) {
      const [words, start] = table.column(draw.uniforms, original);
      own.set(gl, words, start);
    }
    if (variant.items) {
      const { target, handle } = table.upload(this.holdings, variant, draw.uniforms, count);
      draw.bindings.rebindTextures();
      cache.bindTexture(scratch[0] = draw.bindings.unitCount, target, handle);
      variant.items.set(gl, scratch, 0);
    }
    scratch[0] = shape.instances;
    variant.instances?.set(gl, scratch, 0);
    scratch.set([shape.span * shape.instances, copies, count, shape.firstVertex]);
    variant.batch?.set(gl, scratch, 0);
    replica.draw();
  }

  #variantFor(draw: Draw, table: ItemTable, count: number, instanced: boolean): Variant {
    let learned = this.#learned.get(draw);
    if (!learned) {
      this.#learned.set(draw, learned = { roots: new Set(), instanced, variant: undefined });
    }
    const known = learned.roots.size;
    table.findVarying(draw.uniforms, count, learned.roots);
    if (learned.roots.size > known || (instanced && !learned.instanced)) {
      learned.variant = undefined;
    }
    learned.instanced ||= instanced;
    try {
      const { programs } = this.holdings.pools;
      learned.variant ??= new Variant(
        programs.compiler,
        draw.program,
        learned.roots,
        learned.instanced,
      );
    } catch (error) {
      if (!(error instanceof Unmergeable)) throw error;
      learned.variant = error;
    }
    if (learned.variant instanceof Unmergeable) throw learned.variant;
    return learned.variant;
  }

  destroy(): void {
    this.#replicas.destroy();
  }
}
