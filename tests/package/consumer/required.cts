// Compiled, never run: the types as CommonJS programs import them.

import REGL = require("degl/regl");

const regl: REGL.Regl = REGL({ extensions: "OES_texture_float" });
export const texture: REGL.Texture2D = regl.texture({ radius: 2, type: "float" });
