import type { Format } from "../data/formats.ts";
import type { NumberArray } from "../data/numbers.ts";
import { copyOf, type Region, type Upload } from "./pixels.ts";

function covers(outer: Region, inner: Region): boolean {
  return outer.x <= inner.x && outer.x + outer.width >= inner.x + inner.width &&
    outer.y <= inner.y && outer.y + outer.height >= inner.y + inner.height &&
    outer.z <= inner.z && outer.z + outer.depth >= inner.z + inner.depth;
}

function paste(into: Upload, patch: Upload, channels: number): void {
  const [target, source] = [into.pixels, patch.pixels] as NumberArray[];
  const row = patch.width * channels;
  for (let z = 0; z < patch.depth; z++) {
    for (let y = 0; y < patch.height; y++) {
      const from = (z * patch.height + y) * row;
      const line = (patch.z - into.z + z) * into.height + patch.y + y;
      target.set(source.subarray(from, from + row), (line * into.width + patch.x) * channels);
    }
  }
}

/** The uploads that bring a texture's contents back after a lost context. */
export class TextureBackup {
  uploads: Upload[] = [];

  /** `whole` is the texture, or for a cube the face that `upload` is in. */
  record(upload: Upload, whole: Region, format: Format): void {
    const { pixels } = upload;
    if (ArrayBuffer.isView(pixels)) {
      // Numbers are pasted into one array, so that any number of patches takes the same memory.
      const earlier = this.uploads.filter((other) => covers(whole, other));
      if (earlier.length === 0 && !covers(upload, whole)) {
        const zeros = new format.scalar.Array(
          whole.width * whole.height * whole.depth * format.channels,
        );
        this.uploads.push(earlier[0] = { ...upload, ...whole, pixels: zeros });
      }
      const [base] = earlier;
      if (earlier.length === 1 && ArrayBuffer.isView(base.pixels) && covers(base, whole)) {
        return paste(base, upload, format.channels);
      }
      upload = { ...upload, pixels: copyOf(pixels as NumberArray, format) };
    }
    this.uploads = [...this.uploads.filter((other) => !covers(upload, other)), upload];
  }
}
