import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { ExtendedGL } from "../../gl/extended_gl.ts";
import type { GLActiveInfo, GLObject } from "../../gl/gl.ts";
import type { Backend } from "../backend.ts";
import { type Leaf, SLOT } from "../glsl/std140.ts";
import { LinkFault } from "../glsl/uniform_layout.ts";
import type { Port } from "../glsl/unit.ts";
import { build, type ShaderObject } from "../programs/build.ts";
import type { Linked } from "../programs/link.ts";
import { Program } from "../programs/program.ts";
import { shaderConstants } from "./parameters.ts";
import { locationOf } from "./uniforms.ts";

/** One of GL's programs. */
class ProgramObject {
  readonly shaders: ShaderObject[] = [];
  readonly locations = new Map<string, number>();
  log = "";
  /** Set once it has linked. */
  program: Program | undefined;
  /** Its uniforms as GL lists them: the loose ones, and then the members of each block. */
  leaves: Leaf[] = [];
}

const asProgram = (object: GLObject): ProgramObject => object as ProgramObject;
const linkedOf = (object: GLObject): Linked | undefined => asProgram(object).program?.linked;

function infoOf({ name, type }: Port): GLActiveInfo {
  const { element, length } = type;
  return {
    name: element ? `${name}[0]` : name,
    size: length || 1,
    type: (element ?? type).gl!.code,
  };
}

function locationIn(object: GLObject, ports: readonly Port[] = [], name: string): number {
  const port = ports.find((each) => each.name === name.replace(/\[0\]$/, ""));
  return port ? linkedOf(object)!.locations.get(port)! : -1;
}

const OF_MEMBERS: Record<number, (leaf: Leaf) => unknown> = {
  [C.UNIFORM_OFFSET]: ({ offset }) => offset,
  [C.UNIFORM_ARRAY_STRIDE]: ({ arrayStride }) => arrayStride,
  [C.UNIFORM_MATRIX_STRIDE]: ({ type }) => type.columns > 1 ? SLOT : 0,
  [C.UNIFORM_IS_ROW_MAJOR]: ({ type, rowMajor }) => type.columns > 1 && rowMajor,
};

export function programCalls({ state, timeline, validator }: Backend): Partial<ExtendedGL> {
  const tools = { limits: timeline.limits, validator, constants: shaderConstants(timeline.limits) };
  const refuseFeedback = (): never =>
    fail("unsupported", "WebGPU has no transform feedback; write to the buffers with compute()");

  return {
    createShader: (type): ShaderObject => ({
      vertex: type === C.VERTEX_SHADER,
      source: "",
      log: "",
    }),
    deleteShader(): void {},
    shaderSource: (shader, source) => void ((shader as ShaderObject).source = source),
    compileShader(): void {},
    getShaderParameter: (shader) => !(shader as ShaderObject).log,
    getShaderInfoLog: (shader) => (shader as ShaderObject).log,

    createProgram: () => new ProgramObject(),
    deleteProgram: (object) => object ? asProgram(object).program?.destroy() : undefined,
    attachShader: (object, shader) => void asProgram(object).shaders.push(shader as ShaderObject),
    bindAttribLocation: (object, location, name) =>
      void asProgram(object).locations.set(name, location),
    linkProgram(object): void {
      const own = asProgram(object);
      const [vert, frag] = [true, false].map((vertex) =>
        own.shaders.find((shader) => shader.vertex === vertex)
      );
      try {
        if (!vert || !frag) throw new LinkFault("a program needs a vertex and a fragment shader");
        const linked = build([vert, frag], own.locations, tools);
        own.program = new Program(timeline, linked);
        own.leaves = [...linked.uniforms, ...linked.blocks.flatMap(({ leaves }) => leaves)];
      } catch (error) {
        if (!(error instanceof LinkFault)) throw error;
        own.log = error.reason;
      }
    },
    useProgram(object): void {
      state.programHandle = object;
      state.program = object ? asProgram(object).program : undefined;
      state.changed = true;
    },
    getProgramInfoLog: (object) => asProgram(object).log,
    getProgramParameter(object, name): unknown {
      const linked = linkedOf(object);
      if (name === C.ACTIVE_ATTRIBUTES) return linked?.vert.inputs.length ?? 0;
      if (name === C.ACTIVE_UNIFORM_BLOCKS) return linked?.blocks.length ?? 0;
      return name === C.ACTIVE_UNIFORMS ? asProgram(object).leaves.length : linked !== undefined;
    },

    getActiveAttrib: (object, index) => infoOf(linkedOf(object)!.vert.inputs[index]),
    getAttribLocation: (object, name) => locationIn(object, linkedOf(object)?.vert.inputs, name),
    getFragDataLocation: (object, name) => locationIn(object, linkedOf(object)?.frag.outputs, name),
    getActiveUniform(object, index): GLActiveInfo {
      const { name, size, type } = asProgram(object).leaves[index];
      return { name, size, type: type.gl!.code };
    },
    getActiveUniforms: (object, indices, name) =>
      indices.map((index) => OF_MEMBERS[name](asProgram(object).leaves[index])),
    getUniformLocation(object, name): GLObject | null {
      const leaf = linkedOf(object)?.uniforms.find((each) => each.name === name);
      return leaf ? locationOf(asProgram(object).program!, leaf) : null;
    },
    getActiveUniformBlockName: (object, index) => linkedOf(object)!.blocks[index].name,
    getActiveUniformBlockParameter(object, index, name): unknown {
      const { byteLength, leaves } = linkedOf(object)!.blocks[index];
      const first = asProgram(object).leaves.indexOf(leaves[0]);
      return name === C.UNIFORM_BLOCK_DATA_SIZE ? byteLength : leaves.map((_, i) => first + i);
    },
    uniformBlockBinding(object, index, point): void {
      asProgram(object).program!.blockPoints[index] = point;
      state.changed = true;
    },

    transformFeedbackVaryings: refuseFeedback,
    beginTransformFeedback: refuseFeedback,
    endTransformFeedback: refuseFeedback,
  };
}
