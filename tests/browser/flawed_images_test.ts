/// <reference lib="dom" />

// Files with seeded random flaws. What both ImageMagick and Chromium load, degl must load.

import assert from "node:assert/strict";
import { deflateSync, inflateSync } from "node:zlib";
import { loadImage } from "@degl/degl/image";
import { makeChunk } from "../../src/image/png_chunks.ts";
import { launch } from "../support/chromium.ts";
import { run, temporaryFolder } from "../support/programs.ts";
import { assertSamePixels, seeded } from "../support/scene.ts";

const random = seeded(3);
const below = (limit: number) => Math.floor(random() * limit);
const junk = (length: number) => Array.from({ length }, () => below(256));

/** Changes, adds or takes out a few bytes, often near the end. */
function spoiled(bytes: Iterable<number>): Uint8Array {
  const list = [...bytes];
  list.splice(below(2) ? below(list.length) : list.length - below(6), below(3), ...junk(below(3)));
  return Uint8Array.from(list);
}

/** Spoils one chunk or adds one, and keeps the checksums right. */
function spoiledPng(file: Uint8Array): Uint8Array {
  const view = new DataView(file.buffer);
  const chunks: { name: string; data: Uint8Array }[] = [];
  for (let at = 8; at < file.length; at += 12 + view.getUint32(at)) {
    const name = String.fromCharCode(...file.subarray(at + 4, at + 8));
    chunks.push({ name, data: file.subarray(at + 8, at + 8 + view.getUint32(at)) });
  }
  const [any, pixels] = [chunks[below(chunks.length)], chunks.find(({ name }) => name === "IDAT")!];
  const added = {
    name: ["tRNS", "PLTE", "IDAT"][below(3)],
    data: Uint8Array.from(junk(3 * below(3))),
  };
  [
    () => any.data = spoiled(any.data),
    () => pixels.data = spoiled(pixels.data),
    () => pixels.data = deflateSync(spoiled(inflateSync(pixels.data))),
    () => chunks.splice(1 + below(chunks.length), 0, added),
  ][below(4)]();
  const body = chunks.flatMap(({ name, data }) => [...makeChunk(name, data)]);
  return Uint8Array.from([...file.subarray(0, 8), ...body]);
}

/** Chromium's pixels, bottom row first. This runs in the page. */
async function byChromium(bytes: number[]): Promise<number[] | undefined> {
  const bitmap = await createImageBitmap(new Blob([Uint8Array.from(bytes)]), {
    imageOrientation: "flipY",
  }).catch(() => undefined);
  if (bitmap?.width !== 24 || bitmap.height !== 16) return;
  const pen = new OffscreenCanvas(24, 16).getContext("2d", { willReadFrequently: true })!;
  pen.drawImage(bitmap, 0, 0);
  return [...pen.getImageData(0, 0, 24, 16).data];
}

const KINDS = [
  ["png24"],
  ["png32", "-interlace", "PNG"],
  ["png8", "-colors", "4", "-fuzz", "30%", "-transparent", "gray"],
  ["jpg", "-sampling-factor", "2x2"],
  ["jpg", "-interlace", "JPEG"],
];

Deno.test("a flawed PNG or JPEG that ImageMagick and Chromium load is loaded", async () => {
  using folder = temporaryFolder();
  await using browser = await launch();
  const page = await browser.newPage();
  const path = `${folder.path}/file`;
  for (const [format, ...options] of KINDS) {
    const plasma = ["-seed", "1", "-size", "24x16", "plasma:", "-strip"];
    await run("convert", [...plasma, ...options, `${format}:${path}`]);
    const sound = Deno.readFileSync(path);
    let loaded = 0;
    for (let i = 0; i < 30; i++) {
      const file = format === "jpg" ? spoiled(sound) : spoiledPng(sound);
      const expected = await page.evaluate(byChromium, [...file]);
      if (!expected) continue;
      Deno.writeFileSync(path, file);
      const args = [path, "-flip", "-depth", "8", "rgba:-"];
      const magick = await new Deno.Command("convert", { args }).output();
      if (!magick.success) continue;
      const { data } = await loadImage(file);
      loaded++;
      // JPEG decoders differ in what they make of a damaged block.
      if (format !== "jpg" && expected.every((value, at) => value === magick.stdout[at])) {
        assertSamePixels(data, expected);
      }
    }
    assert.ok(loaded >= 5, `only ${loaded} files of ${format} were compared`);
  }
});
