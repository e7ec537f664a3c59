// Tests that are written once, and run on desktop GL, in browsers and on WebGPU.

import { create, type CreateOptions, type Degl, DeglError } from "@degl/degl";

export interface Case {
  name: string;
  /** Whether it has `debug`, if it is one of a pair that differ in that. */
  debug?: boolean;
  /** `open` makes its contexts. Default: `create`. */
  run(open?: Open): Promise<void>;
}

export type Open = (options: CreateOptions) => Degl | Promise<Degl>;

export const cases: Case[] = [];

/** `debug` finds the operation that a GL error came from, but keeps calls off their short way. */
const WAYS: [suffix: string, CreateOptions][] = [["", {}], [" (debug)", { debug: true }]];

/**
 * Registers a test that gets a headless 8 x 8 context, and that fails on any GL error. It runs with
 * and without `debug`, unless `options` settles that. `open` makes more contexts of the same kind.
 */
export function test(
  name: string,
  body: (degl: Degl, open: Open) => unknown,
  options: CreateOptions = {},
) {
  for (const [suffix, way] of options.debug === undefined ? WAYS : WAYS.slice(0, 1)) {
    cases.push({
      name: name + suffix,
      debug: options.debug === undefined ? way.debug ?? false : undefined,
      async run(open = create) {
        using degl = await open({ headless: true, width: 8, height: 8, ...way, ...options });
        // With `debug`, every small batch would say that it is small.
        await logged("info", () => body(degl, open));
        const error = errorFlag(degl);
        if (error) throw new Error(`GL's error flag is 0x${error.toString(16)}`);
      },
    });
  }
}

const SLOW =
  /^(lines: |plots: |any sequence draws|generated shaders|every (type of|colour format))/;

/**
 * One of each pair: the platforms share the two ways between them. The slow cases spend their
 * time in the driver's compiler, so platforms with the same compiler share those too. `share` is
 * such a platform's part, as in "2/3".
 */
export function oneWay(all: Case[], debug: boolean, share = "1/1"): Case[] {
  const [part, parts] = share.split("/").map(Number);
  return all.filter((each) => each.debug !== !debug)
    .filter(({ name }, i) => !SLOW.test(name) || i % parts === part - 1);
}

function errorFlag(degl: Degl): number {
  try {
    degl.flush();
  } catch (error) {
    // Some tests end by destroying their context.
    if (error instanceof DeglError && error.code === "destroyed") return 0;
    throw error;
  }
  return degl.gl.getError();
}

/** What `work` writes to one of the console's methods, which is kept off the console. */
export async function logged(
  method: "info" | "warn" | "error",
  work: () => unknown,
): Promise<string[]> {
  const lines: string[] = [];
  const original = console[method];
  console[method] = (...parts: unknown[]) => void lines.push(parts.join(" "));
  try {
    await work();
  } finally {
    console[method] = original;
  }
  return lines;
}
