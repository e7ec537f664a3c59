// The long form of an attribute's value.

import { boolean, choice, type Fields, fields, integer } from "../diagnostics/checks.ts";
import { SCALARS } from "../resources/data/numbers.ts";

/** WebGL's limit, kept on desktop too. */
const MAX_STRIDE = 255;

const RULES: Record<string, (value: unknown, what: string) => unknown> = {
  buffer: () => {},
  constant: () => {},
  size: (value, what) => integer(value, what, 1, 16),
  type: (value, what) => choice(value, SCALARS, what),
  offset: integer,
  stride: (value, what) => integer(value, what, 0, MAX_STRIDE),
  normalized: boolean,
  divisor: integer,
};
const KEYS = Object.keys(RULES);

/** A function that checks the options of one attribute. It builds its messages' words only once. */
export function attributeChecker(what: string): (options: Fields) => void {
  const names = KEYS.map((key) => `${key} of ${what}`);
  return (options) => {
    fields(options, KEYS, what);
    for (let i = 0; i < KEYS.length; i++) {
      const value = options[KEYS[i]];
      if (value !== undefined) RULES[KEYS[i]](value, names[i]);
    }
  };
}
