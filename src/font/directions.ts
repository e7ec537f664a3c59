import makeBidi from "npm:bidi-js@^1.1.0";

/** What is used of bidi-js, which has the Unicode Bidirectional Algorithm. */
interface Bidi {
  getEmbeddingLevels(text: string): { levels: Uint8Array };
  getMirroredCharacter(character: string): string | null;
}

let bidi: Bidi | undefined;
const opened = (): Bidi => bidi ??= (makeBidi as unknown as () => Bidi)();

/** A line's own direction is that of its first letter. */
export function levelsOf(line: string): Uint8Array {
  return opened().getEmbeddingLevels(line).levels;
}

/** The character that stands for one in text that runs from right to left, as ")" does for "(". */
export function mirrored(character: string): string {
  return opened().getMirroredCharacter(character) ?? character;
}
