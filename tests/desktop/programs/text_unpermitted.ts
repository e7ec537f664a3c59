// Draws text and loads a font, with no permission but FFI.

import { create } from "../../../mod.ts";
import { loadFont } from "../../../src/font/mod.ts";
import { createText } from "../../../src/plot/mod.ts";

using degl = create({ headless: true, width: 16, height: 16 });
using text = createText(degl);
text.setLabels([{ text: "H", at: [2, 12] }]);
text.render();
// A header with one empty table is enough to reach the parser.
const file = new Uint8Array(28).map((_, i) => +(i === 1 || i === 5));
const error = await loadFont(file).catch((error) => error);
console.log(degl.read().some(Boolean) ? "drawn" : "blank", error.code, error.message);
