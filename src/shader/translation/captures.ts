import { choice, withinLimit } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { hasQualifier } from "../declarations.ts";
import { GLSL_TYPES, type GlslType } from "../glsl_types.ts";
import type { Token } from "../tokens.ts";
import type { Stage } from "./stage.ts";
import { userName } from "./user_names.ts";

/** An output of the vertex shader that transform feedback writes to a buffer. */
export interface Captured {
  name: string;
  driverName: string;
  type: GlslType;
}

/** Every device takes so many, each in a buffer of its own. */
const MOST_CAPTURED = 4;

/** Finds the outputs of the given names. Their `driverName` follows the later steps of translation. */
export function findCaptured(vert: Stage, names: readonly string[]): Captured[] {
  if (names.length === 0) return [];
  withinLimit(names.length, "the number of outputs in feedback", 0, MOST_CAPTURED, "WebGL2's");
  const outputs = vert.declarations.filter((declaration) => hasQualifier(declaration, "out"))
    .flatMap(({ type, declarators }) =>
      declarators.map(({ name, size }) => ({ token: name, type: size ? `${type}[]` : type }))
    );
  const byName = Object.fromEntries(outputs.map((output) => [userName(output.token.text), output]));
  byName.gl_Position = { token: { text: "gl_Position" } as Token, type: "vec4" };
  return names.map((name) => {
    const { token, type: declared } = choice(
      name,
      byName,
      "an output of the vertex shader in feedback",
    );
    const type = [...GLSL_TYPES.values()].find((type) =>
      type.name === declared && type.columns === 1
    ) ??
      fail("unsupported", `feedback takes numbers and vectors, but "${name}" is a ${declared}`);
    return {
      name,
      type,
      get driverName(): string {
        return token.text;
      },
    };
  });
}
