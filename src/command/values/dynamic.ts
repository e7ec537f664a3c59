import { reject } from "../../diagnostics/checks.ts";
import { attempt } from "../../diagnostics/error.ts";
import { splitPath } from "../../shader/uniform_values.ts";

/** Stands in a spec for a value that is looked up at each draw. */
export interface Reference<Source extends string, Key extends string = string> {
  /** Which function made it. */
  readonly source: Source;
  /** The name, with dots between levels. */
  readonly key: Key;
}

export class Lookup<Source extends string, Key extends string> implements Reference<Source, Key> {
  readonly path: readonly string[];

  constructor(readonly source: Source, readonly key: Key) {
    this.path = attempt(`call ${source}()`, () => {
      const path = typeof key === "string" ? splitPath(key) : [];
      return path.length > 0 ? path : reject("the key", "a name", key);
    });
  }
}

/**
 * A value from the call's props, else from those of the enclosing scopes. The key is checked
 * against the command's props type.
 *
 * ```ts
 * import { create, prop } from "@degl/degl";
 *
 * using degl = create({ headless: true });
 * const lit = degl.command<{ light: { color: number[] } }>({
 *   uniforms: { lightColor: prop("light.color") },
 * });
 * lit({ light: { color: [1, 1, 0.8] } }, () => {});
 * ```
 */
export function prop<const Key extends string>(key: Key): Reference<"prop", Key> {
  return new Lookup("prop", key);
}

/**
 * Like `prop`, for a value that an enclosing scope supplies, and so is not in the props type.
 *
 * ```ts
 * import { create, scoped } from "@degl/degl";
 *
 * using degl = create({ headless: true });
 * const theme = degl.command<{ ink: number[] }>({});
 * const inked = degl.command({ uniforms: { color: scoped("ink") } });
 * theme({ ink: [0, 0, 0, 1] }, () => inked(() => {}));
 * ```
 */
export function scoped(key: string): Reference<"scoped"> {
  return new Lookup("scoped", key);
}

/**
 * A value from the frame context, or from an enclosing command's `context`.
 *
 * ```ts
 * import { context, create } from "@degl/degl";
 *
 * using degl = create({ headless: true });
 * const timed = degl.command({ uniforms: { seconds: context("time") } });
 * await degl.frame(() => timed(() => {}));
 * ```
 */
export function context(key: string): Reference<"context"> {
  return new Lookup("context", key);
}
