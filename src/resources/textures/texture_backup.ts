import type { NumberArray } from "../data/numbers.ts";
import { copyOf, type Region, type Upload } from "./pixels.ts";
import { isLayered, levelSize, type TextureLayout } from "./texture_layout.ts";

function covers(outer: Region, inner: Region): boolean {
  return outer.level === inner.level && outer.x <= inner.x &&
    outer.x + outer.width >= inner.x + inner.width &&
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

  dropSmallerLevels(): void {
    this.uploads = this.uploads.filter(({ level }) => level === 0);
  }

  record(upload: Upload, target: number, { format, ownsLevels, ...size }: TextureLayout): void {
    const { pixels, level } = upload;
    // The level, or for a cube the face of it that the upload is in.
    const face = isLayered(target) ? { z: 0 } : { z: upload.z, depth: 1 };
    const whole = { level, x: 0, y: 0, ...levelSize(size, target, level), ...face };
    // Blocks cannot be pasted by the pixel, and a level that was made from level 0 is not zeros.
    if (ArrayBuffer.isView(pixels) && !format.block && (level === 0 || ownsLevels)) {
      // Numbers are pasted into one array, so that any number of patches takes the same memory.
      const earlier = this.uploads.filter((other) => covers(whole, other));
      if (earlier.length === 0 && !covers(upload, whole)) {
        const zeros = new format.scalar.Array(
          whole.width * whole.height * whole.depth * format.values,
        );
        this.uploads.push(earlier[0] = { ...upload, ...whole, pixels: zeros });
      }
      const [base] = earlier;
      if (earlier.length === 1 && ArrayBuffer.isView(base.pixels) && covers(base, whole)) {
        return paste(base, upload, format.values);
      }
    }
    if (ArrayBuffer.isView(pixels)) {
      upload = { ...upload, pixels: copyOf(pixels as NumberArray, format) };
    }
    this.uploads = [...this.uploads.filter((other) => !covers(upload, other)), upload];
  }
}
