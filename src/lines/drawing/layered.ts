// Antialiased lines with `overlap: "once"`. Where strokes overlap, a pixel is covered by their union,
// which no one fragment knows. In a pixel that is at most half as wide as the line, the best of
// their coverages is close to it. So the lines are drawn in a finer layer, which is averaged down.

import type { ColorFormat } from "../../core.ts";
import { type BlendState, C, type Inspector, type Rectangle } from "../../internals.ts";
import type { Extent } from "../view/extent.ts";
import type { RenderValues } from "./render_values.ts";
import { hidesItself, type Situation, writesDepth } from "./passes.ts";
import type { Variant } from "./variant.ts";
import type { Workspace } from "./workspace.ts";

/**
 * The layer's pixels along a side of one of the target's. The tips of sharp turns have no fringe, so
 * only wide lines, where those are a small share, do without a finer layer.
 */
function scaleFor({ thinnest, once }: Situation): number {
  // A view's opaque lines are to be fast, and only need pixels that are no wider than they are.
  if (!once) return Math.max(1, Math.min(Math.ceil(1 / thinnest), 4));
  return thinnest >= 8 ? 1 : Math.max(2, Math.min(Math.ceil(2 / thinnest), 4));
}

const FORMATS: Record<string, ColorFormat> = {
  bytes: "rgba8",
  srgb: "srgb8 alpha8",
  floats: "rgba16f",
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

/** The parts of an area that are in an extent's strips. */
function partsOf(
  area: Rectangle,
  { bottoms, tops, stripWidth }: Extent,
  viewport: Rectangle,
): Rectangle[] {
  const centre = viewport.y + viewport.height / 2;
  return Array.from(bottoms, (bottom, i) => {
    const x = Math.max(area.x, viewport.x + i * stripWidth);
    const y = Math.max(area.y, Math.floor(centre + bottom));
    const width = Math.min(area.x + area.width, viewport.x + (i + 1) * stripWidth) - x;
    return { x, y, width, height: Math.min(area.y + area.height, Math.ceil(centre + tops[i])) - y };
  });
}

function around(parts: Rectangle[]): Rectangle {
  const [x, y] = [Math.min(...parts.map(({ x }) => x)), Math.min(...parts.map(({ y }) => y))];
  const width = Math.max(...parts.map((part) => part.x + part.width)) - x;
  return { x, y, width, height: Math.max(...parts.map((part) => part.y + part.height)) - y };
}

export function drawLayered(
  variant: Variant,
  values: RenderValues,
  workspace: Workspace,
  situation: Situation,
  extent: Extent | undefined,
): void {
  const { degl, inspector, layer } = workspace;
  const { viewport, drawable } = inspector;
  const parts = (extent ? partsOf(drawable, extent, viewport) : [drawable])
    .filter(({ width, height }) => width > 0 && height > 0);
  // A draw of nothing, so that the user's dynamic values are worked out for the real target.
  variant.pass("nothing")();
  if (parts.length === 0) return;
  const { depth } = situation;
  const scale = scaleFor(situation);
  // An extent changes from frame to frame, and the layer should not have to grow with it.
  layer.tiles(drawable, scale);
  const tiles = layer.tiles(around(parts), scale);
  const colors = layer.colors(FORMATS[inspector.colors]);
  const blend = blendChanges(inspector.blend!);
  const sceneTest = depth ? depth.func - C.NEVER : ALWAYS;
  const nearer = sceneTest & ~EQUAL;
  const ownTest = hidesItself(situation) && (nearer === LESS || nearer === GREATER)
    ? nearer | EQUAL
    : ALWAYS;
  const isRanked = variant.features.once === "by rank";
  const painting = isRanked
    ? { depth: { func: "greater" }, blend: blend.draw } as const
    : { depth: { enable: false }, blend: { equation: "max" } } as const;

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
    layer.into({ framebuffer: colors, box, ...painting }, () => {
      degl.clear({ color: [0, 0, 0, 0], depth: isRanked ? 0 : undefined });
      variant.pass("everything")();
    });
    layer.merge(scale)({ colors, tile, parts, blend: blend.merge });
  }
  values.placement = undefined;
  if (writesDepth(situation)) variant.pass("solidDepths")();
}
