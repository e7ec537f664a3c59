import { create } from "degl";
import type { Font } from "degl/font";
import { createText } from "degl/plot";

const degl = create({ width: 8, height: 8 });
const font: Font[] = [];
const text = createText(degl, { font, size: 30, color: "lime" });
text.setLabels([{ text: "■", at: [4, 4], align: "center", baseline: "middle" }]);
degl.frame(() => {
  text.render();
  document.title = degl.read({ x: 4, y: 4, width: 1, height: 1 }).join();
});
