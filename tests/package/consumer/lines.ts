import { create, createLines } from "degl";

const degl = create({ width: 8, height: 8 });
const style = { dimension: 2, width: 4, antialias: true, dash: [9, 1] } as const;
// Between them, these use most of the lines' GLSL, which the package has in a compact form.
const plot = createLines(degl, { ...style, view: { x: [0, 1], y: [0, 1] } });
plot.setLines([{ y: [0.3, 0.3], colors: ["red", "red"] }, { y: [1, 1], color: "#fff8" }]);
const placed = createLines(degl, {
  ...style,
  overlap: "once",
  cap: "round",
  depthBias: 1,
  origin: [0, 0],
  color: [0, 0, 1, 0.2],
  cameraTransformGLSL: "vec4 cameraTransform(vec4 p) { return p; }",
});
placed.setLines([{ points: [[-1, -0.4], [1, -0.4]], widths: [4, 5] }]);
degl.frame(() => {
  degl.clear({ color: [0, 0, 0, 1], depth: 1 });
  plot.render();
  placed.render();
  document.title = degl.read({ x: 4, y: 2, width: 1, height: 1 }).join();
});
