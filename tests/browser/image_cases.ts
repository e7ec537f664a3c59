import { loadImage } from "@degl/degl/image";
import { test } from "../support/cases.ts";
import { assertUploadsImages } from "../support/page_images.ts";
import { assertDecodesPhotos } from "../support/photos.ts";

test("the browser decodes JPEG and WebP", () => assertDecodesPhotos(loadImage), { debug: false });

test("an image that the page scales fills a texture whole", assertUploadsImages, { debug: false });
