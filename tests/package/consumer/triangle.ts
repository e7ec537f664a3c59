import { create, prop } from "degl";

const degl = create({ width: 8, height: 8 });
const paint = degl.command<{ tint: number[] }>({
  vert: "attribute vec2 corner; void main() { gl_Position = vec4(corner, 0, 1); }",
  frag: "uniform vec4 tint; void main() { gl_FragColor = tint; }",
  attributes: { corner: degl.buffer([[-1, -1], [1, -1], [0, 1]]) },
  uniforms: { tint: prop("tint") },
  count: 3,
});
degl.frame(() => {
  degl.clear({ color: [0, 0, 0, 1], depth: 1 });
  paint({ tint: [1, 0, 1, 1] });
  document.title = degl.read({ x: 4, y: 2, width: 1, height: 1 }).join();
});
