// Expands macros in order to measure the result. It takes every side of every `#if`.

import { groupEnd, tokenize } from "../../src/shader/tokens.ts";
import { Hazard, type Word } from "./hazard.ts";

const MAX_TOKENS = 1 << 20;
const MAX_DEPTH = 200;

interface Macro {
  parameters: string[] | undefined;
  body: string[];
}

function splitArguments(words: readonly Word[]): Word[][] {
  const list: Word[][] = [[]];
  for (let at = 0; at < words.length;) {
    const end = words[at].text === "(" ? groupEnd(words, at) : at + 1;
    if (words[at].text === ",") list.push([]);
    else for (let i = at; i < end; i++) list.at(-1)!.push(words[i]);
    at = end;
  }
  return list;
}

class Expander {
  readonly macros = new Map<string, Macro>();
  #budget = MAX_TOKENS;

  expand(words: readonly Word[], out: Word[], open: readonly string[] = [], depth = 0): Word[] {
    for (let at = 0; at < words.length; at++) {
      const { text, line } = words[at];
      if (--this.#budget < 0 || depth > MAX_DEPTH) throw new Hazard(line, "macros expand too far");
      const macro = open.includes(text) ? undefined : this.macros.get(text);
      if (!macro || (macro.parameters && words[at + 1]?.text !== "(")) {
        out.push(words[at]);
        continue;
      }
      const end = macro.parameters ? groupEnd(words, at + 1) : at + 1;
      const given = splitArguments(words.slice(at + 2, end - 1)).map((argument) =>
        this.expand(argument, [], open, depth + 1)
      );
      const body: Word[] = [];
      for (const part of macro.body) {
        for (const word of given[macro.parameters?.indexOf(part) ?? -1] ?? [{ text: part, line }]) {
          if (body.length > this.#budget) throw new Hazard(line, "macros expand too far");
          if (body.length < 2 || body.at(-1)!.text !== "##") body.push(word);
          else body.splice(-2, 2, { text: body.at(-2)!.text + word.text, line });
        }
      }
      this.expand(body, out, [...open, text], depth + 1);
      at = end - 1;
    }
    return out;
  }
}

/** The code with its macros expanded, and the conditions of its `#if`s likewise. */
export function expandMacros(source: string): { code: Word[]; conditions: Word[][] } {
  const expander = new Expander();
  const [code, conditions]: [Word[], Word[][]] = [[], []];
  let line = 1;
  let run: (Word & { space: string })[] = [];
  let directive = "";
  const finish = (): void => {
    const [, , name, ...rest] = run;
    if (directive === "") expander.expand(run, code);
    else if (directive === "line") line = Number(name?.text) - 1 || 0;
    else if (directive === "if" || directive === "elif") {
      conditions.push(expander.expand(run.slice(2), []));
    } else if (directive === "define" && name) {
      const bodyStart = rest[0]?.text === "(" && !rest[0].space ? groupEnd(rest, 0) : 0;
      const texts = rest.map(({ text }) => text);
      const parameters = bodyStart
        ? texts.slice(1, bodyStart - 1).filter((text) => text !== ",")
        : undefined;
      // Of two definitions, either may be the one that counts; the longer is the worse case.
      const body = texts.slice(bodyStart);
      if (body.length >= (expander.macros.get(name.text)?.body.length ?? 0)) {
        expander.macros.set(name.text, { parameters, body });
      }
    }
    run = [];
  };
  for (const token of tokenize(source)) {
    const newLines = token.space.split("\n").length - 1;
    if (token.directive !== directive || (directive && newLines > 0)) finish();
    directive = token.directive;
    run.push({ text: token.text, line: line += newLines, space: token.space });
  }
  finish();
  return { code, conditions };
}
