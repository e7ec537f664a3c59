import { loadImage } from "@degl/degl/image";
import { test } from "../support/cases.ts";
import { assertDecodesPhotos } from "../support/photos.ts";

test("the browser decodes JPEG and WebP", () => assertDecodesPhotos(loadImage), { debug: false });
