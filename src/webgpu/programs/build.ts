import { SourceError } from "../../shader/tokens.ts";
import type { Limits } from "../device/request.ts";
import type { Validator } from "../device/validator.ts";
import { translate, type Translated } from "../glsl/translate.ts";
import { LinkFault, UniformLayout } from "../glsl/uniform_layout.ts";
import type { Access } from "../resources/texture.ts";
import { withBindings } from "./bindings.ts";
import { fragmentEntry } from "./fragment_entry.ts";
import { link, type Linked } from "./link.ts";
import { vertexEntry } from "./vertex_entry.ts";

/** One of GL's shaders. Both stages share a layout, so they are translated only when they are linked. */
export interface ShaderObject {
  readonly vertex: boolean;
  source: string;
  /** Its errors, in the form that ANGLE gives them; "" if it has none. */
  log: string;
}

export interface Tools {
  limits: Limits;
  validator: Validator;
  /** The values of GLSL's constants, such as `gl_MaxDrawBuffers`. */
  constants: Readonly<Record<string, number>>;
}

/** Stands in for the textures, which only a draw will tell. */
const ANY_ACCESS: Access = {
  sampleType: "float",
  samplerType: "filtering",
  channels: undefined,
  wraps: ["repeat", "repeat", "repeat"],
  usesLevels: true,
};

function blame(shader: ShaderObject, line: number | undefined, reason: string): never {
  shader.log = line ? `ERROR: 0:${line}: ${reason}` : reason;
  throw new LinkFault("a shader does not compile");
}

/** Has naga check the WGSL that a plain draw would use. A statement's comment has its line in the GLSL. */
function validate(shader: ShaderObject, linked: Linked, validator: Validator): void {
  const { vert, frag, samplers, attributes } = linked;
  const feeds = attributes.map(() => ({ by: "constant" } as const));
  const entry = shader.vertex
    ? vertexEntry(linked, { feeds, pulled: 0, quads: false, indices: undefined })
    : fragmentEntry(linked, { outputMask: 0xff, hasDepth: true, hasFaces: true });
  const code = `${
    withBindings(linked, shader.vertex ? vert : frag, samplers.map(() => ANY_ACCESS), 0)
  }\n${entry}`;
  const complaint = validator.check(code);
  if (!complaint) return;
  const line = /\/\/ (\d+)$/.exec(code.split("\n")[(complaint.line ?? 0) - 1] ?? "")?.[1];
  blame(shader, Number(line), `WebGPU refuses it: ${complaint.reason}`);
}

/** It throws a `LinkFault`, after writing the log of any shader that is to blame. */
export function build(
  shaders: readonly [vert: ShaderObject, frag: ShaderObject],
  bound: ReadonlyMap<string, number>,
  { limits, validator, constants }: Tools,
): Linked {
  const layout = new UniformLayout();
  const [vert, frag] = shaders.map((shader): Translated => {
    shader.log = "";
    try {
      return translate(shader.source, shader.vertex, layout, constants);
    } catch (error) {
      if (error instanceof RangeError) {
        blame(shader, undefined, "it is too large or too deeply nested");
      }
      if (error instanceof SourceError) blame(shader, error.line, error.reason);
      throw error;
    }
  });
  const linked = link(vert, frag, layout, bound, limits);
  for (const shader of shaders) validate(shader, linked, validator);
  return linked;
}
