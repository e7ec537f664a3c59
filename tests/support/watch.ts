import { create, type CreateOptions, type Degl } from "@degl/degl";
import { createRecordingGL } from "@degl/degl/testing";

/** A second context on a test's GL, and a way to see the GL calls that it makes. */
export function watch(real: Degl, options: CreateOptions = {}) {
  const gl = createRecordingGL({ gl: real.gl });
  const degl = create({ gl, ...options });
  /** The names of the calls that `work` leads to. */
  const sent = (work: () => unknown): string[] => {
    gl.reset();
    work();
    degl.flush();
    return gl.calls.map(({ name }) => name);
  };
  return { degl, sent, [Symbol.dispose]: degl[Symbol.dispose] };
}

export function countOf(names: string[], pattern: RegExp): number {
  return names.filter((name) => pattern.test(name)).length;
}
