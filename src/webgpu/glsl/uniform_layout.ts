import { roundUp } from "../round_up.ts";
import { alignmentOf, type Leaf, leavesOf, sizeOf, SLOT } from "./std140.ts";
import { signatureOf, type Type } from "./type.ts";

/** A uniform block of the user's, or the one that holds all the other uniforms. */
export interface Block {
  name: string;
  /** The WGSL variable, an array of slots. */
  code: string;
  leaves: Leaf[];
  byteLength: number;
}

/** Two stages that do not fit together, or a pair that is too large for the device. */
export class LinkFault {
  constructor(readonly reason: string) {}
}

/**
 * The first slots of the loose block are degl's own. One has the size of a pixel in clip space, and the
 * other `gl_DepthRange`. For points with indices, their last words are the indices' offset and width.
 */
export const VIEWPORT_SLOT = 0, RANGE_SLOT = 1;

/** Where the uniforms of a program lie. Both of its stages add to it. */
export class UniformLayout {
  /** The uniforms that are in no block. Each gets its room when it is first read. */
  readonly loose: Block = { name: "", code: "degl_u", leaves: [], byteLength: 2 * SLOT };
  readonly blocks: Block[] = [];
  /** The samplers, by their offsets in the loose block. A sampler's value is its place in this list. */
  readonly samplers: { offset: number; type: Type }[] = [];
  readonly #signatures = new Map<string, string>();
  readonly #offsets = new Map<string, number>();

  /** Fails if the other stage has the name with another type. */
  declare(what: string, type: Type): void {
    const signature = signatureOf(type);
    if ((this.#signatures.get(what) ?? signature) !== signature) {
      throw new LinkFault(`${what} has different types in the two shaders`);
    }
    this.#signatures.set(what, signature);
  }

  offsetOf(name: string, type: Type): number {
    if (this.#offsets.has(name)) return this.#offsets.get(name)!;
    const { loose } = this;
    const start = roundUp(loose.byteLength, alignmentOf(type));
    this.#offsets.set(name, start);
    loose.byteLength = start + sizeOf(type, false);
    for (const leaf of leavesOf(name, type, start, false)) {
      loose.leaves.push(leaf);
      for (let i = 0; leaf.type.form === "sampler" && i < leaf.size; i++) {
        this.samplers.push({ offset: leaf.offset + i * leaf.arrayStride, type: leaf.type });
      }
    }
    return start;
  }

  /** `prefix` goes before the names of its members. */
  block(name: string, type: Type, prefix: string): Block {
    const known = this.blocks.find((block) => block.name === name);
    if (known) return known;
    const code = `degl_b${this.blocks.length}`;
    const leaves = leavesOf(prefix, type, 0, false);
    this.blocks.push({ name, code, leaves, byteLength: sizeOf(type, false) });
    return this.blocks.at(-1)!;
  }
}
