import { create, createLines } from "degl";
import { encodePng, loadImage } from "degl/image";
import { createRecordingGL } from "degl/testing";

const degl = create({ canvas: document.createElement("canvas"), width: 1, height: 1 });
const lines = createLines(degl, { dimension: 2, width: 4, color: [0, 1, 1] });
lines.setLines([{ points: [[-1, 0], [1, 0]] }]);
lines.render();
create({ gl: createRecordingGL() }).clear({ depth: 1 });
loadImage(encodePng(degl, { dpi: 96 })).then(({ data }) => document.title = data.join());
