// Finds the globals that an entry point uses. wgsl_reflect's own list misses those in an index or in
// a loop's head, and has those that a parameter hides.

import { groupEnd } from "../../shader/tokens.ts";

type Word = { text: string };

/** WGSL with spaces in place of its comments, which may nest. Its lines stay where they are. */
export function withoutComments(wgsl: string): string {
  let [depth, inLine] = [0, false];
  return wgsl.replace(/\/\/|\/\*|\*\/|[\r\n]|[^/*\r\n]+|./g, (piece) => {
    if (piece === "\n" || piece === "\r") {
      inLine = false;
      return piece;
    }
    const wasComment = inLine || depth > 0;
    if (!inLine && piece === "/*") depth++;
    else if (!inLine && piece === "*/" && depth > 0) depth--;
    else if (depth === 0 && piece === "//") inLine = true;
    return wasComment || inLine || depth > 0 ? " " : piece;
  });
}

/** The names in a function that it does not declare itself. `words` go from its "(" to its last "}". */
function freeNames(words: readonly Word[]): Set<string> {
  const free = new Set<string>();
  /** Each local name, and the words from where to where it can be used. */
  const locals: { name: string; from: number; to: number }[] = [];
  const scopeEnds = [words.length];
  const bodyStart = words.findIndex(({ text }) => text === "{");
  const nextOf = (text: string, from: number): number => {
    while (from < words.length && words[from].text !== text) from++;
    return from;
  };
  let declares = false;
  words.forEach(({ text }, at) => {
    while (scopeEnds.at(-1)! <= at) scopeEnds.pop();
    const [before, after] = [words[at - 1]?.text, words[at + 1]?.text];
    if (text === "{") scopeEnds.push(groupEnd(words, at));
    else if (text === "for") scopeEnds.push(groupEnd(words, nextOf("{", at)));
    else if (/^(let|var|const)$/.test(text)) declares = true;
    else if (at < bodyStart && after === ":") {
      locals.push({ name: text, from: at, to: words.length });
    } else if (declares && /^[:=]$/.test(after)) {
      locals.push({ name: text, from: nextOf(";", at), to: scopeEnds.at(-1)! });
      declares = false;
    } else if (
      before !== "." && !locals.some(({ name, from, to }) => name === text && from <= at && at < to)
    ) {
      free.add(text);
    }
  });
  return free;
}

/** The names that a function uses, itself or through those that it calls. `code` has no comments. */
export function mentionsOf(code: string, entry: string): Set<string> {
  const words = Array.from(code.matchAll(/[\p{ID_Continue}]+|\S/gu), ([text]) => ({ text }));
  const starts = new Map(
    words.flatMap(({ text }, at) => words[at - 1]?.text === "fn" ? [[text, at + 1]] : []),
  );
  const found = new Set([entry]);
  // A set's loop also visits what is added to it meanwhile.
  for (const name of found) {
    const start = starts.get(name);
    if (start === undefined) continue;
    let body = start;
    while (words[body].text !== "{") body++;
    for (const used of freeNames(words.slice(start, groupEnd(words, body)))) found.add(used);
  }
  return found;
}
