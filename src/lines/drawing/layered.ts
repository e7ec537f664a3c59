// Antialiased lines with `overlap: "once"`. Where strokes overlap, a pixel is covered by their union,
// which no one fragment knows. In a pixel that is at most half as wide as the line, the best of
// their coverages is close to it. So the lines are drawn in a finer layer, which is averaged down.

import type { ColorFormat } from "../../core.ts";
import * as C from "../../gl/constants.ts";
import type { BlendState, Inspector, Rectangle } from "../../internals.ts";
import { into, layerFor, merge } from "./layer.ts";
import type { RenderValues } from "./render_values.ts";
import type { Situation } from "./passes.ts";
import type { Variant } from "./variant.ts";

/** The longest side of a layer. A larger picture is drawn in parts. */
const MAX_SIDE = 4096;

const FORMATS: Record<string, ColorFormat> = {
  bytes: "rgba8",
  srgb: "srgb8 alpha8",
  halves: "rgba16f",
  floats: "rgba32f",
};

/** A comparison's bits: GL numbers them so that 1, 2 and 4 allow less, equal and greater. */
const [LESS, EQUAL, GREATER, ALWAYS] = [1, 2, 4, 7];

const isWeight = (factor: number): boolean => factor === C.ONE || factor === C.SRC_ALPHA;

/** Whether blending lines together first, and then into the target, gives what the blend asks for. */
export function blendsInALayer({ blend, colors }: Inspector): boolean {
  return colors !== "integers" && blend !== undefined && blend.adds && isWeight(blend.srcRGB) &&
    (blend.dstRGB === C.ONE || blend.dstRGB === C.ONE_MINUS_SRC_ALPHA);
}

/** What changes in the blend function, for drawing in the layer and for merging that in. */
function blendChanges({ dstRGB, srcAlpha, dstAlpha }: BlendState) {
  const addsUp = dstRGB === C.ONE && dstAlpha === C.ONE && isWeight(srcAlpha);
  return addsUp ? { draw: {}, merge: { func: { src: "one" } } } as const : {
    draw: { func: { srcAlpha: "one", dstAlpha: "one minus src alpha" } },
    merge: { func: { srcRGB: "one" } },
  } as const;
}

/** Splits an area evenly into parts whose sides are at most so long. */
function* partsOf({ x, y, width, height }: Rectangle, most: number): Generator<Rectangle> {
  const [across, up] = [width, height].map((side) => Math.ceil(side / Math.ceil(side / most)));
  for (let row = 0; row < height; row += up) {
    for (let column = 0; column < width; column += across) {
      const size = { width: Math.min(across, width - column), height: Math.min(up, height - row) };
      yield { x: x + column, y: y + row, ...size };
    }
  }
}

export function drawLayered(variant: Variant, values: RenderValues, situation: Situation): void {
  const { workspace, inspector } = values, { degl } = workspace, { viewport, drawable } = inspector;
  const { depth, thinnest, hidesItself, writesDepth } = situation;
  // A draw of nothing, so that the user's dynamic values are worked out for the real target.
  variant.pass("nothing")();
  // The layer's pixels along a side of one of the target's. The tips of sharp turns have no fringe,
  // so only wide lines, where those are a small share, do without a finer layer.
  const scale = thinnest >= 8 ? 1 : Math.max(2, Math.min(Math.ceil(2 / thinnest), 4));
  const blend = blendChanges(inspector.blend!);
  const sceneTest = depth ? depth.func - C.NEVER : ALWAYS, nearer = sceneTest & ~EQUAL;
  const ownTest = hidesItself && (nearer === LESS || nearer === GREATER) ? nearer | EQUAL : ALWAYS;

  const most = Math.floor(Math.min(MAX_SIDE, degl.limits.maxTextureSize) / scale);
  for (const part of partsOf(drawable, most)) {
    const { x, y, width, height } = part;
    const box = { x: 0, y: 0, width: width * scale, height: height * scale };
    const across = viewport.width / width, left = 2 * (viewport.x - x) / width - 1;
    const up = viewport.height / height, bottom = 2 * (viewport.y - y) / height - 1;
    const toLayer = [across, up, left + across, bottom + up];
    const place = [x, y, ...depth?.range ?? [0, 1]];
    values.placement = { pixel: 1 / scale, toLayer, place, depthTests: [sceneTest, ownTest] };
    if (ownTest !== ALWAYS) {
      const layer = layerFor(workspace, box), func = nearer === LESS ? "less" : "greater";
      into(workspace)({ layer, box, depth: { func } }, () => {
        degl.clear({ depth: nearer === LESS ? 1 : 0 });
        variant.pass("opaqueDepths")();
      });
      values.placement.ownDepths = layer;
    }
    // Its depth buffer holds the ranks that keep a line from tinting a pixel twice.
    const layer = layerFor(workspace, box, FORMATS[inspector.colors]);
    into(workspace)({ layer, box, depth: { func: "greater" }, blend: blend.draw }, () => {
      degl.clear({ color: [0, 0, 0, 0], depth: 0 });
      variant.pass("everything")();
    });
    merge(workspace, scale)({ layer, box: part, blend: blend.merge });
  }
  values.placement = undefined;
  if (writesDepth) variant.pass("solidDepths")();
}
