import createREGL, { type DrawCommand, type Regl } from "degl/regl";

interface Props {
  tint: createREGL.Vec4;
}

const regl: Regl = createREGL(document.createElement("canvas"));
const paint: DrawCommand<createREGL.DefaultContext, Props> = regl<object, object, Props>({
  vert: "attribute vec2 corner; void main() { gl_Position = vec4(corner, 0, 1); }",
  frag: "uniform vec4 tint; void main() { gl_FragColor = tint; }",
  attributes: { corner: regl.buffer([[-1, -1], [3, -1], [-1, 3]]) },
  uniforms: { tint: regl.prop<Props, "tint">("tint") },
  viewport: ({ drawingBufferWidth }) => ({ width: drawingBufferWidth }),
  count: 3,
});
paint({ tint: [1, 1, 0, 1] });
document.title = regl.read({ width: 1, height: 1 }).join();

export function mistakes(): void {
  // @ts-expect-error: a prop of the wrong type
  paint({ tint: "red" });
  // @ts-expect-error: a misspelt value
  regl({ depth: { func: "lesser" } });
}
