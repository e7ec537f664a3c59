// A program's inputs and outputs, read from its source in place of a driver's reflection.

import type { GLActiveInfo } from "../gl/gl.ts";
import {
  type Declaration,
  declarations,
  type Declarator,
  hasQualifier,
  locationOf,
} from "../shader/declarations.ts";
import { GLSL_TYPES } from "../shader/glsl_types.ts";
import { Preprocessor } from "../shader/preprocessor/preprocessor.ts";
import { SourceError, type Token } from "../shader/tokens.ts";

export interface Interface {
  attributes: (GLActiveInfo & { location: number })[];
  /** `offset` is -1 outside a block. */
  uniforms: (GLActiveInfo & { offset: number; arrayStride: number; matrixStride: number })[];
  blocks: { name: string; byteLength: number; indices: number[] }[];
  outputs: Map<string, number>;
}

const CODES = new Map([...GLSL_TYPES].map(([code, { name }]) => [name, code]));

/** A source that cannot be preprocessed declares nothing. */
function codeOf(source: string): Token[] {
  try {
    return new Preprocessor(() => false).run(source);
  } catch (error) {
    if (error instanceof SourceError) return [];
    throw error;
  }
}

class Reader {
  readonly tokens: Token[];
  readonly all: Declaration[];

  constructor(source: string) {
    this.tokens = codeOf(source);
    this.all = declarations(this.tokens);
  }

  /** A name that stands only in its declaration is one that a driver would drop. */
  isUsed({ name }: Declarator): boolean {
    return this.tokens.some((token) => token !== name && token.text === name.text);
  }

  /** Sums and products of numbers and constants; anything else counts as 1. */
  #evaluate(tokens: readonly Token[], depth = 0): number {
    const factor = (text: string): number => {
      const constant = this.all.flatMap(({ declarators }) => declarators).find(({ name }) =>
        name.text === text
      );
      const definition = constant?.initializer;
      return definition && depth < 8
        ? this.#evaluate(definition.slice(1), depth + 1)
        : parseInt(text) || 1;
    };
    return tokens.map(({ text }) => text).join("").replace(/[()]/g, "").split("+")
      .reduce(
        (sum, term) => sum + term.split("*").reduce((product, text) => product * factor(text), 1),
        0,
      );
  }

  /** A variable as GL lists it: a struct member by member, an array of plain types as "[0]". */
  leaves(
    { type, body }: Declaration,
    declarator: Declarator,
    prefix = "",
    depth = 0,
  ): GLActiveInfo[] {
    const name = prefix + declarator.name.text;
    const size = declarator.size ? Math.min(this.#evaluate(declarator.size), 4096) : 1;
    const code = CODES.get(type.replace(/^(mat(\d))x\2$/, "$1"));
    if (code) return [{ name: declarator.size ? `${name}[0]` : name, size, type: code }];
    const members = depth < 8
      ? body ?? this.all.find((other) => other.type === type && other.body)?.body
      : undefined;
    return Array.from({ length: size }, (_, i) => declarator.size ? `${name}[${i}].` : `${name}.`)
      .flatMap((inner) => this.members(members ?? [], inner, depth + 1));
  }

  members(body: Token[], prefix: string, depth = 0): GLActiveInfo[] {
    return declarations(body).flatMap((member) =>
      member.declarators.flatMap((name) => this.leaves(member, name, prefix, depth))
    );
  }
}

/** Every member starts on a row of 16 bytes, which is a valid layout if not the tightest. */
function addBlock({ uniforms, blocks }: Interface, name: string, members: GLActiveInfo[]): void {
  if (blocks.some((block) => block.name === name)) return;
  let byteLength = 0;
  const indices = members.map((member) => {
    const arrayStride = 16 * GLSL_TYPES.get(member.type)!.columns;
    const index = uniforms.push({ ...member, offset: byteLength, arrayStride, matrixStride: 16 }) -
      1;
    byteLength += arrayStride * member.size;
    return index;
  });
  blocks.push({ name, byteLength, indices });
}

export function readInterface(vert: string, frag: string): Interface {
  const found: Interface = { attributes: [], uniforms: [], blocks: [], outputs: new Map() };
  let nextLocation = 0;
  [new Reader(vert), new Reader(frag)].forEach((reader, stage) => {
    for (const declaration of reader.all) {
      const has = (qualifier: string): boolean => hasQualifier(declaration, qualifier);
      if (has("uniform") && declaration.body && !has("struct")) {
        addBlock(found, declaration.type, reader.members(declaration.body, ""));
        continue;
      }
      for (const declarator of declaration.declarators.filter((name) => reader.isUsed(name))) {
        if (stage === 1 && has("out")) {
          found.outputs.set(declarator.name.text, Number(locationOf(declaration) ?? 0));
        }
        for (const leaf of reader.leaves(declaration, declarator)) {
          if (has("uniform") && !found.uniforms.some(({ name }) => name === leaf.name)) {
            found.uniforms.push({ ...leaf, offset: -1, arrayStride: -1, matrixStride: -1 });
          } else if (stage === 0 && has("in")) {
            const location = Number(locationOf(declaration) ?? nextLocation);
            found.attributes.push({ ...leaf, location });
            nextLocation = Math.max(nextLocation, location + GLSL_TYPES.get(leaf.type)!.columns);
          }
        }
      }
    }
  });
  return found;
}
