import type { Box } from "../device/pass.ts";
import { type Cover, texelType } from "./cover.ts";
import { type Target, writableChannels } from "./target.ts";

/** What to clear. What is `undefined` is kept. */
export interface Clearing {
  color: readonly number[];
  /** For each colour attachment, the channels to set. */
  colorMasks: readonly number[];
  depth: number | undefined;
  stencil: number | undefined;
  stencilMask: number;
  box: Box;
}

/** The colour as the attachment can hold it. */
function colorFor(
  { store: { format: { gl, opaque } } }: Target["images"][0],
  color: readonly number[],
): number[] {
  const { min, max } = gl.scalar;
  return color.map((value, channel) => {
    if (opaque && channel === 3) return 1;
    if (gl.kind !== "float") {
      return Math.max(min, Math.min(gl.kind === "int" ? value | 0 : value >>> 0, max));
    }
    // WebGPU takes no infinity.
    const most = gl.floatBits ? 3.4028234e38 : 1;
    return Math.max(gl.floatBits ? -most : 0, Math.min(value || 0, most));
  });
}

/** WebGPU clears only whole attachments, so a clear with a scissor box or a mask is a draw. */
function drawClear(cover: Cover, target: Target, clearing: Clearing): void {
  const { color, colorMasks, depth, stencil, stencilMask, box } = clearing;
  const given = new Uint32Array(8);
  const fields = target.colors.flatMap((image, i) => {
    if (!image || !colorMasks[i]) return [];
    const { kind } = image.store.format.gl;
    if (kind === "float") new Float32Array(given.buffer).set(color);
    else given.set(colorFor(image, color));
    const type = texelType(kind);
    return [[`@location(${i}) color${i}: ${type}`, `bitcast<${type}>(given[0])`]];
  });
  if (depth !== undefined) {
    fields.push(["@builtin(frag_depth) depth: f32", "bitcast<f32>(given[1].x)"]);
  }
  new Float32Array(given.buffer)[4] = depth ?? 0;
  const code = fields.length === 0 ? "@fragment fn paint() {}" : `
struct Result { ${fields.map(([field]) => field)} }
@fragment fn paint() -> Result { return Result(${fields.map(([, value]) => value)}); }`;
  const paint = {
    code,
    colorMasks,
    writesDepth: depth !== undefined,
    stencilMask: stencil === undefined ? 0 : stencilMask,
  };
  cover.draw(target, box, paint, given, { stencil });
}

/** All the colour attachments that it sets must hold the same kind of number. */
export function clear(cover: Cover, target: Target, wanted: Clearing): void {
  const clearing = {
    ...wanted,
    colorMasks: Array.from(
      target.colors,
      (image, i) => image ? wanted.colorMasks[i] & writableChannels(image) : 0,
    ),
    depth: target.hasDepth ? wanted.depth : undefined,
    stencil: target.hasStencil && wanted.stencilMask ? wanted.stencil : undefined,
  };
  const { color, colorMasks, depth, stencil, stencilMask } = clearing;
  const [, , width, height] = target.clip(clearing.box);
  if (
    width * height === 0 ||
    !(colorMasks.some(Boolean) || depth !== undefined || stencil !== undefined)
  ) return;
  const isWhole = width === target.width && height === target.height &&
    (stencil === undefined || stencilMask === 0xff) &&
    colorMasks.every((mask, i) => mask === 0 || mask === writableChannels(target.colors[i]!));
  if (!isWhole) return drawClear(cover, target, clearing);
  cover.timeline.isolate();
  const colors = colorMasks.map((mask, i) => mask ? colorFor(target.colors[i]!, color) : undefined);
  target.pass({ colors, depth, stencil });
}
