/** Something in a shader that a driver's compiler is known not to survive. */
export class Hazard {
  constructor(readonly line: number, readonly reason: string) {}
}

/** A token, and the line that a driver would give for it. */
export interface Word {
  text: string;
  line: number;
}

/** The index after the bracket that closes the one at `open`. */
export function groupEnd(words: readonly Word[], open: number): number {
  for (let at = open, depth = 0; at < words.length; at++) {
    if ("([{".includes(words[at].text)) depth++;
    else if (")]}".includes(words[at].text) && --depth === 0) return at + 1;
  }
  return words.length;
}
