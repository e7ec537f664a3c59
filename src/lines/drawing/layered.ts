// Antialiased lines with `overlap: "once"`. Where strokes overlap, a pixel is covered by their union,
// which no one fragment knows. In a pixel that is at most half as wide as the line, the best of
// their coverages is close to it. So the lines are drawn in a finer layer, which is averaged down.

import type { ColorFormat } from "../../core.ts";
import { type BlendState, C, type Inspector, type Rectangle } from "../../internals.ts";
import type { RenderValues } from "./render_values.ts";
import { hidesItself, type Situation, writesDepth } from "./passes.ts";
import type { Variant } from "./variant.ts";
import type { Workspace } from "./workspace.ts";

/**
 * The layer's pixels along a side of one of the target's. The tips of sharp turns have no fringe, so
 * only wide lines, where those are a small share, do without a finer layer.
 */
function scaleFor({ thinnest }: Situation): number {
  return thinnest >= 8 ? 1 : Math.max(2, Math.min(Math.ceil(2 / thinnest), 4));
}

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

/** The scale and the offset that take the viewport's clip space to a tile's. */
function toTile(viewport: Rectangle, tile: Rectangle): number[] {
  return [
    viewport.width / tile.width,
    viewport.height / tile.height,
    (2 * (viewport.x - tile.x) + viewport.width) / tile.width - 1,
    (2 * (viewport.y - tile.y) + viewport.height) / tile.height - 1,
  ];
}

export function drawLayered(
  variant: Variant,
  values: RenderValues,
  workspace: Workspace,
  situation: Situation,
): void {
  const { degl, inspector, layer } = workspace;
  const { viewport, drawable } = inspector;
  // A draw of nothing, so that the user's dynamic values are worked out for the real target.
  variant.pass("nothing")();
  if (drawable.width === 0 || drawable.height === 0) return;
  const { depth } = situation;
  const scale = scaleFor(situation);
  const tiles = layer.tiles(drawable, scale);
  const colors = layer.colors(FORMATS[inspector.colors]);
  const blend = blendChanges(inspector.blend!);
  const sceneTest = depth ? depth.func - C.NEVER : ALWAYS;
  const nearer = sceneTest & ~EQUAL;
  const ownTest = hidesItself(situation) && (nearer === LESS || nearer === GREATER)
    ? nearer | EQUAL
    : ALWAYS;

  for (const tile of tiles) {
    const box = { x: 0, y: 0, width: tile.width * scale, height: tile.height * scale };
    values.placement = {
      pixel: 1 / scale,
      toLayer: toTile(viewport, tile),
      place: [tile.x, tile.y, ...depth?.range ?? [0, 1]],
      depthTests: [sceneTest, ownTest],
    };
    if (ownTest !== ALWAYS) {
      const func = nearer === LESS ? "less" : "greater";
      layer.into({ framebuffer: layer.depths, box, depth: { func }, blend: {} }, () => {
        degl.clear({ depth: nearer === LESS ? 1 : 0 });
        variant.pass("opaqueDepths")();
      });
      values.placement.ownDepths = layer.depths;
    }
    layer.into({ framebuffer: colors, box, depth: { func: "greater" }, blend: blend.draw }, () => {
      degl.clear({ color: [0, 0, 0, 0], depth: 0 });
      variant.pass("everything")();
    });
    layer.merge(scale)({ colors, tile, blend: blend.merge });
  }
  values.placement = undefined;
  if (writesDepth(situation)) variant.pass("solidDepths")();
}
