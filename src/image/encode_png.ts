import { encode } from "npm:fast-png@^8.0.0";
import { integer, record, reject } from "../diagnostics/checks.ts";
import { attempt, fail } from "../diagnostics/error.ts";
import { flipRows } from "../gl/rows.ts";
import type { Image } from "../resources/textures/texture_api.ts";

/**
 * An upright PNG file of RGBA pixels whose rows run bottom to top, as `read` gives them.
 *
 * ```ts
 * import { create } from "@degl/degl";
 * import { encodePng } from "@degl/degl/image";
 *
 * using degl = create({ headless: true, width: 64, height: 48 });
 * degl.clear({ color: [0, 0.5, 1, 1] });
 * const file = encodePng({ width: 64, height: 48, data: degl.read() });
 * ```
 */
export function encodePng(image: Image): Uint8Array<ArrayBuffer> {
  return attempt("encode a PNG", () => {
    const given = record(image, "the image");
    const [width, height] = [integer(given.width, "width", 1), integer(given.height, "height", 1)];
    if (!(given.data instanceof Uint8Array || given.data instanceof Uint8ClampedArray)) {
      reject("data", "a Uint8Array", given.data);
    }
    if (given.data.length !== 4 * width * height) {
      fail(
        "invalid-value",
        `data has ${given.data.length} bytes, but ${width} x ${height} pixels need ${
          4 * width * height
        }`,
      );
    }
    const data = new Uint8Array(given.data);
    flipRows(data, 4 * width, height);
    return encode({ width, height, data, channels: 4, depth: 8 }) as Uint8Array<ArrayBuffer>;
  });
}
