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

/** Multiplies the colours of RGBA pixels by their alpha, in place. */
export function premultiply(pixels: Uint8Array | Float32Array): void {
  const [opaque, rounding] = pixels instanceof Uint8Array ? [255, 0.5] : [1, 0];
  for (let at = 0; at < pixels.length; at += 4) {
    const alpha = pixels[at + 3] / opaque;
    for (let i = at; i < at + 3; i++) pixels[i] = pixels[i] * alpha + rounding;
  }
}

/** The bytes behind a view, shared with it. */
export function bytesOf(view: ArrayBufferView): Uint8Array {
  // A detached buffer reports no bytes, and cannot be viewed.
  if (view.buffer.byteLength === 0) return new Uint8Array(0);
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}
