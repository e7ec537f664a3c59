import * as C from "../../gl/constants.ts";
import type { GL } from "../../gl/gl.ts";
import type { Backend } from "../backend.ts";
import type { Raster, StencilFace } from "../drawing/state.ts";
import { BLEND_FACTORS, BLEND_OPERATIONS, COMPARISONS, STENCIL_OPERATIONS } from "../enumerants.ts";

const unit = (value: number): number => Math.max(0, Math.min(value || 0, 1));

export function stateCalls({ state, timeline }: Backend): Partial<GL> {
  /** The pipeline's state, for a change; or `undefined` if `table` lacks one of the constants. */
  const raster = (table?: object, ...constants: number[]): Raster | undefined => {
    if (!constants.every((constant) => constant in table!)) return state.flag(C.INVALID_ENUM);
    state.changed = true;
    state.rasterKey = "";
    return state.raster;
  };
  const setRaster = (values: Partial<Raster>, table?: object, ...constants: number[]): void =>
    void Object.assign(raster(table, ...constants) ?? {}, values);
  const set = (values: Partial<typeof state>): void =>
    void Object.assign(state, values, { changed: true });
  const toggle = (capability: number, on: boolean): void => {
    const switches = capability in state.on ? state.on : raster(state.raster.on, capability)?.on;
    if (switches) switches[capability] = on;
    state.changed = true;
  };
  const facesOf = (raster: Raster | undefined, face: number): StencilFace[] =>
    !raster ? [] : [
      ...face === C.BACK ? [] : [raster.stencilFront],
      ...face === C.FRONT ? [] : [raster.stencilBack],
    ];

  const calls = {
    enable: (capability) => toggle(capability, true),
    disable: (capability) => toggle(capability, false),
    isEnabled: (capability) => state.on[capability] ?? state.raster.on[capability] ?? false,
    blendColor: (...color) => set({ blendColor: color.map(unit) }),
    blendEquation: (mode): void => calls.blendEquationSeparate(mode, mode),
    blendEquationSeparate: (...modes) =>
      setRaster({ blendEquations: modes }, BLEND_OPERATIONS, ...modes),
    blendFunc: (src, dst): void => calls.blendFuncSeparate(src, dst, src, dst),
    blendFuncSeparate: (...factors) =>
      setRaster({ blendFactors: factors }, BLEND_FACTORS, ...factors),
    colorMask: (...on) =>
      setRaster({ colorMask: on.reduce((mask, bit, i) => bit ? mask | 1 << i : mask, 0) }),
    cullFace: (cullFace) => setRaster({ cullFace }),
    frontFace: (frontFace) => setRaster({ frontFace }),
    depthFunc: (depthFunc) => setRaster({ depthFunc }, COMPARISONS, depthFunc),
    depthMask: (write) => setRaster({ depthMask: Boolean(write) }),
    depthRange: (near, far) =>
      near > far ? state.flag(C.INVALID_OPERATION) : set({ depthRange: [unit(near), unit(far)] }),
    lineWidth: (lineWidth) => set({ lineWidth }),
    polygonOffset: (...offset) => setRaster({ polygonOffset: offset.map((value) => value || 0) }),
    sampleCoverage: (value, invert) =>
      setRaster({ sampleMask: 2 ** Math.round(4 * unit(value)) - 1 ^ (invert ? 0b1111 : 0) }),
    scissor: (x, y, width, height) =>
      set({ scissor: [x | 0, y | 0, Math.max(0, width | 0), Math.max(0, height | 0)] }),
    viewport(x, y, width, height): void {
      const side = (size: number): number =>
        Math.max(0, Math.min(size | 0, timeline.limits.maxTextureDimension2D));
      set({ viewport: [x | 0, y | 0, side(width), side(height)] });
    },
    stencilFunc: (func, ref, mask): void =>
      calls.stencilFuncSeparate(C.FRONT_AND_BACK, func, ref, mask),
    // As in WebGL, both faces have one reference and one mask.
    stencilFuncSeparate(face, func, ref, mask): void {
      for (const each of facesOf(raster(COMPARISONS, func), face)) each[0] = func;
      setRaster({ stencilReadMask: mask & 0xff });
      state.stencilReference = Math.max(0, Math.min(ref | 0, 0xff));
    },
    stencilMask: (mask) => setRaster({ stencilWriteMask: mask & 0xff }),
    stencilOp: (...operations): void => calls.stencilOpSeparate(C.FRONT_AND_BACK, ...operations),
    stencilOpSeparate(face, ...operations): void {
      for (const each of facesOf(raster(STENCIL_OPERATIONS, ...operations), face)) {
        each.splice(1, 3, ...operations);
      }
    },
  } satisfies Partial<GL>;
  return calls;
}
