// Translates one stage of GLSL ES 3.00 into WGSL functions, with no entry point and no bindings.
// Those depend on what a draw gives the shader, and ../programs/ writes them.

import { guardShader } from "../../shader/guard/shader_guard.ts";
import { Preprocessor } from "../../shader/preprocessor/preprocessor.ts";
import { SourceError } from "../../shader/tokens.ts";
import { Fault, fault } from "./fault.ts";
import { declarePort, readGlobals } from "./grammar/globals.ts";
import { Reader } from "./reader.ts";
import { SLOT } from "./std140.ts";
import { BUILT_IN_TYPES, FLOAT, INT, structOf } from "./type.ts";
import { LinkFault, RANGE_SLOT, type UniformLayout } from "./uniform_layout.ts";
import { type Lookup, type Port, type Reading, type Routine, Unit, type Use } from "./unit.ts";
import { constant } from "./value.ts";

/** A stage, with only what its `main` can reach. */
export interface Translated {
  vertex: boolean;
  /** Its `degl_main` runs the shader. GLSL's own variables have their names, such as `gl_Position`. */
  wgsl: string;
  /** The inputs that it reads, and all the outputs that it declares. */
  inputs: Port[];
  outputs: Port[];
  /** The names of the inputs and outputs that it uses, with GLSL's own. */
  mentions: ReadonlySet<string>;
  readings: Reading[];
  lookups: Lookup[];
  isInvariant: boolean;
}

/** The type of each of GLSL's own variables, and whether a shader may write to it. */
const OF_VERTEX = {
  gl_Position: ["vec4", true],
  gl_PointSize: ["float", true],
  gl_VertexID: ["int", false],
  gl_InstanceID: ["int", false],
} as const;
const OF_FRAGMENT = {
  gl_FragCoord: ["vec4", false],
  gl_FrontFacing: ["bool", false],
  gl_PointCoord: ["vec2", false],
  gl_FragDepth: ["float", true],
} as const;

function declareOwnNames(unit: Unit, constants: Readonly<Record<string, number>>): void {
  for (const [name, [type, writable]] of Object.entries(unit.vertex ? OF_VERTEX : OF_FRAGMENT)) {
    const port = { name, code: name, type: BUILT_IN_TYPES.get(type)!, interpolation: "" };
    declarePort(unit, { is: "port", ...port }, writable);
  }
  for (const [name, number] of Object.entries(constants)) {
    unit.declare(name, { is: "value", value: constant(INT, [number]) });
  }
  const members = ["near", "far", "diff"].map((name) => ({ name, type: FLOAT }));
  const type = structOf("gl_DepthRangeParameters", "degl_Range", members);
  unit.definitions.set(type.wgsl, "struct degl_Range { m_near: f32, m_far: f32, m_diff: f32 }");
  unit.declare("gl_DepthRange", {
    is: "uniform",
    find: () => ({ type, block: unit.uniforms.loose, offset: RANGE_SLOT * SLOT, rowMajor: false }),
  });
}

/** Adds to `reached` all that some code needs, at any depth of calls. */
function follow(uses: readonly Use[], reached: Set<Use>, callers: readonly Routine[]): void {
  for (const use of uses) {
    if (use.is === "routine") {
      if (callers.includes(use)) fault(`"${use.name}" calls itself, which GLSL does not allow`);
      if (!use.definition) throw new LinkFault(`"${use.name}" is called, but never defined`);
      if (!reached.has(use)) follow(use.uses, reached, [...callers, use]);
    }
    reached.add(use);
  }
}

function finish(unit: Unit, isInvariant: boolean): Translated {
  const named = unit.find("main");
  const main = named?.is === "routines" &&
    named.overloads.find(({ parameters, result }) => !parameters.length && !result.count);
  if (!main) fault("the shader has no main()");
  const reached = new Set<Use>();
  follow([...unit.uses, main], reached, []);
  const all = [...reached];
  return {
    vertex: unit.vertex,
    wgsl: [
      ...unit.definitions.values(),
      ...all.flatMap((use) => use.is === "routine" ? use.definition! : []),
      "fn degl_main() {",
      ...unit.body.lines,
      `${main.code}();\n}`,
    ].join("\n"),
    inputs: unit.inputs.filter((port) => reached.has(port)),
    outputs: unit.outputs,
    mentions: new Set(all.flatMap((use) => use.is === "port" ? use.name : [])),
    readings: all.filter((use) => use.is === "reading"),
    lookups: all.filter((use) => use.is === "lookup"),
    isInvariant,
  };
}

/** `constants` are the device's limits under GLSL's names. It throws a `SourceError` or a `LinkFault`. */
export function translate(
  source: string,
  vertex: boolean,
  uniforms: UniformLayout,
  constants: Readonly<Record<string, number>>,
): Translated {
  const preprocessor = new Preprocessor(() => false, true);
  const tokens = preprocessor.run(source);
  const required = preprocessor.extensions.find(({ behavior }) => behavior === "require");
  if (required) throw new SourceError(required.line, `WebGPU lacks the extension ${required.name}`);
  guardShader(tokens);
  const unit = new Unit(new Reader(tokens), vertex, uniforms);
  try {
    declareOwnNames(unit, constants);
    return finish(unit, readGlobals(unit));
  } catch (error) {
    throw error instanceof Fault ? new SourceError(unit.reader.line, error.reason) : error;
  }
}
