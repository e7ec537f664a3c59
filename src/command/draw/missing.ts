import { fail } from "../../diagnostics/error.ts";
import { nearest } from "../../diagnostics/wording.ts";
import type { Program } from "../../shader/program.ts";
import type { Plan } from "../scopes/plan.ts";

/** Fails for a shader input with no value, pointing at any unused name that may be a slip for it. */
export function missing(
  plan: Plan,
  program: Program,
  table: "uniforms" | "attributes",
  name: string,
): never {
  const inputs = table === "attributes"
    ? program.attributes
    : [...program.uniforms.map(({ variable }) => variable), ...program.blocks];
  const unused = [...plan.call[table].keys()].filter((key) =>
    !inputs.some((input) => input.name.startsWith(key.replace(/\[\d+\]$/, "")))
  );
  const hint = unused.length > 0
    ? `; "${nearest(name, unused) ?? unused[0]}" is given, which the shaders do not read`
    : "";
  const kind = table === "uniforms" ? "uniform" : "attribute";
  fail(`missing-${kind}`, `${kind} "${name}" has no value${hint}`);
}
