import { restartIndex } from "../../gl/indices.ts";
import { Pointer } from "../../resources/buffers/vertex_array.ts";
import { LIST_STEPS, type Range } from "../draw/range.ts";
import { Unmergeable } from "./rewrite.ts";
import { THRESHOLDS } from "./thresholds.ts";

/** What one of GL's instances holds. Software renderers pay for each, so it holds many items. */
export const INSTANCE_VERTICES = 4096;
export const INSTANCE_INDICES = 8 * INSTANCE_VERTICES;

/** A mesh names each vertex in about six triangles, so an item may have that many more indices. */
const INDICES_PER_VERTEX = 8;

const TOO_LARGE = new Unmergeable("each item has too many vertices to gain");

/** The geometry that each item of a run draws. */
export interface ItemShape {
  /** Those that read a buffer. */
  pointers: Pointer[];
  mode: number;
  isIndexed: boolean;
  /** The vertices that it draws, in order, with -1 where a strip restarts. */
  vertices: number[];
  /** The lowest of those, and how many there are from that to the highest. */
  firstVertex: number;
  span: number;
  /** 1 if it is not instanced. */
  instances: number;
}

function drawnVertices({ mode, first, count, elements }: Range): number[] {
  const step = LIST_STEPS[mode];
  const restart = elements && restartIndex(elements.scalar.bytes);
  // Vertices left over at the end of a list would shift the next copy's.
  const vertices = Array.from({ length: count - count % (step ?? 1) }, (_, i) => {
    const index = elements ? elements.indices[first + i] : first + i;
    return index === restart ? -1 : index;
  });
  if (step && vertices.includes(-1)) {
    throw new Unmergeable("a list of primitives holds a restart index");
  }
  if (!vertices.some((vertex) => vertex >= 0)) throw new Unmergeable("the items draw nothing");
  return step ? vertices : [...vertices, -1];
}

/** Throws `Unmergeable` for a range that is too large, without reading its indices. */
export function refuseLarge({ count, instances, elements }: Range): void {
  const most = THRESHOLDS.mostVertices * (elements ? INDICES_PER_VERTEX : 1);
  if (count > most || (count + 1) * instances > INSTANCE_INDICES) throw TOO_LARGE;
}

/** Throws `Unmergeable` for geometry that cannot be repeated. */
export function shapeOfItem(pointers: readonly Pointer[], range: Range): ItemShape {
  const vertices = drawnVertices(range);
  const firstVertex = vertices.reduce((a, b) => b >= 0 && b < a ? b : a, Infinity);
  const span = vertices.reduce((a, b) => Math.max(a, b)) - firstVertex + 1;
  const instances = Math.abs(range.instances);
  if (span > THRESHOLDS.mostVertices || span * instances > INSTANCE_VERTICES) throw TOO_LARGE;
  if (pointers.some(({ size, scalar, stride }) => size * scalar.bytes > stride)) {
    throw new Unmergeable("an attribute's vertices overlap");
  }
  return {
    pointers: pointers.map((pointer) => new Pointer(pointer.location).assign(pointer)),
    mode: range.mode,
    isIndexed: range.elements !== undefined,
    vertices,
    firstVertex,
    span,
    instances,
  };
}
