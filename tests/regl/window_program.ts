import createREGL from "@degl/degl/regl";

const regl = createREGL();
regl.clear({ color: [0, 0, 1, 1], depth: 1 });
regl({
  vert: "attribute vec2 corner; void main() { gl_Position = vec4(corner, 0, 1); }",
  frag: "void main() { gl_FragColor = vec4(1, 0, 1, 1); }",
  attributes: { corner: [[-1, -1], [1, -1], [0, 1]] },
  count: 3,
})();
