/// <reference lib="dom" />

import { create } from "@degl/degl";
import { encodePng, loadImage } from "@degl/degl/image";
import { makeChunk } from "../../src/image/png_chunks.ts";
import { test } from "../support/cases.ts";
import { assertUploadsImages } from "../support/page_images.ts";
import { assertDecodesPhotos } from "../support/photos.ts";
import { assertFails, assertSamePixels } from "../support/scene.ts";

test("the browser decodes JPEG and WebP", () => assertDecodesPhotos(loadImage), { debug: false });

test("an image that the page scales fills a texture whole", assertUploadsImages, { debug: false });

test("a PNG with bytes after its compressed pixels loads", async () => {
  const data = Uint8Array.of(1, 2, 3, 4);
  const file = encodePng({ width: 1, height: 1, data });
  const padded = [file.slice(0, -12), makeChunk("IDAT", data).slice(), file.slice(-12)];
  assertSamePixels((await loadImage(new Blob(padded))).data, data);
}, { debug: false });

test("encodePng keeps a canvas's straight alpha, and refuses a lost context", async () => {
  const canvas = Object.assign(document.createElement("canvas"), { width: 1, height: 1 });
  const gl = canvas.getContext("webgl2", { premultipliedAlpha: false })!;
  using degl = create({ gl });
  degl.clear({ color: [0.2, 0.4, 1, 0.4] });
  assertSamePixels((await loadImage(encodePng(degl))).data, [51, 102, 255, 102], 1);
  gl.getExtension("WEBGL_lose_context")!.loseContext();
  assertFails(() => encodePng(degl), "context-lost", "lost");
}, { debug: false });
