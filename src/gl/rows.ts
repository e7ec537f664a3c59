/** Reverses the rows of each image in place. */
export function flipRows(bytes: Uint8Array, rowBytes: number, rows: number): void {
  const spare = new Uint8Array(rowBytes);
  for (let image = 0; image < bytes.length; image += rowBytes * rows) {
    let high = image + (rows - 1) * rowBytes;
    for (let low = image; low < high; low += rowBytes, high -= rowBytes) {
      spare.set(bytes.subarray(low, low + rowBytes));
      bytes.copyWithin(low, high, high + rowBytes);
      bytes.set(spare, high);
    }
  }
}

/** Multiplies the colours of pixels by their alpha, which is their last channel, in place. */
export function premultiply(pixels: Uint8Array | Float32Array, channels = 4): void {
  const [opaque, rounding] = pixels instanceof Uint8Array ? [255, 0.5] : [1, 0];
  for (let last = channels - 1; last < pixels.length; last += channels) {
    const alpha = pixels[last] / opaque;
    for (let i = last - channels + 1; i < last; i++) pixels[i] = pixels[i] * alpha + rounding;
  }
}

/** The same for pixels of 16 bits, whose lowest 4 or 1 are alpha. */
export function premultiplyPacked(pixels: Uint16Array, alphaBits: number): void {
  const colorBits = (16 - alphaBits) / 3;
  const [opaque, full] = [2 ** alphaBits - 1, 2 ** colorBits - 1];
  pixels.forEach((pixel, at) => {
    const alpha = pixels[at] = pixel & opaque;
    for (let shift = alphaBits; shift < 16; shift += colorBits) {
      pixels[at] |= Math.round((pixel >> shift & full) * alpha / opaque) << shift;
    }
  });
}

/** The bytes behind a view, shared with it. */
export function bytesOf(view: ArrayBufferView): Uint8Array {
  // A detached buffer reports no bytes, and cannot be viewed.
  if (view.buffer.byteLength === 0) return new Uint8Array(0);
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}
