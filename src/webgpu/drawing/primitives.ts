import * as C from "../../gl/constants.ts";

/** What a pipeline draws. There is one object for each kind. */
export interface Primitive {
  key: string;
  topology: GPUPrimitiveTopology;
  stripIndexFormat: GPUIndexFormat | undefined;
  /** Whether GL takes it for triangles, which have a front and a back. */
  hasFaces: boolean;
  /** Whether each instance is a draw of its own, with its own uniforms. */
  repeats: boolean;
  /** The kind that is like this one, but repeats. */
  repeating?: Primitive;
}

function primitive(topology: GPUPrimitiveTopology, stripIndexFormat?: GPUIndexFormat): Primitive {
  const key = `${topology} ${stripIndexFormat}`;
  const plain = {
    key,
    topology,
    stripIndexFormat,
    hasFaces: topology.startsWith("triangle"),
    repeats: false,
  };
  return { ...plain, repeating: { ...plain, key: `${key} repeating`, repeats: true } };
}

/** Points with a size, without indices and with them. */
export const [QUADS, INDEXED_QUADS]: Primitive[] = ["quads", "indexed quads"]
  .map((key) => ({ ...primitive("triangle-list"), key, hasFaces: false, repeating: undefined }));

const [POINTS, LINES, TRIANGLES] = (["point-list", "line-list", "triangle-list"] as const)
  .map((topology) => primitive(topology));

/** For each of GL's modes, the list of separate primitives that it can be written as. */
export const LISTS: Readonly<Record<number, Primitive | undefined>> = {
  [C.POINTS]: POINTS,
  [C.LINES]: LINES,
  [C.LINE_STRIP]: LINES,
  [C.LINE_LOOP]: LINES,
  [C.TRIANGLES]: TRIANGLES,
  [C.TRIANGLE_STRIP]: TRIANGLES,
  [C.TRIANGLE_FAN]: TRIANGLES,
};

function direct(format: GPUIndexFormat): Readonly<Record<number, Primitive | undefined>> {
  return {
    [C.POINTS]: POINTS,
    [C.LINES]: LINES,
    [C.TRIANGLES]: TRIANGLES,
    [C.LINE_STRIP]: primitive("line-strip", format),
    [C.TRIANGLE_STRIP]: primitive("triangle-strip", format),
  };
}

/** The modes that WebGPU has, by the format of the indices. A draw with none may use either. */
export const DIRECT = { uint16: direct("uint16"), uint32: direct("uint32") };
