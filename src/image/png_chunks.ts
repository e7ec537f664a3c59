// A chunk of a PNG is its data's length, a name of four letters, the data, and a checksum.

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ crc >>> 1 : crc >>> 1;
  return crc;
});

/** The checksum that belongs in a chunk's last four bytes. */
function checksumOf(chunk: Uint8Array): number {
  let crc = -1;
  for (let i = 4; i < chunk.length - 4; i++) crc = CRC_TABLE[(crc ^ chunk[i]) & 255] ^ crc >>> 8;
  return ~crc >>> 0;
}

export function isIntact(chunk: Uint8Array): boolean {
  return new DataView(chunk.buffer, chunk.byteOffset).getUint32(chunk.length - 4) ===
    checksumOf(chunk);
}

export function makeChunk(name: string, data: Uint8Array): Uint8Array {
  const chunk = new Uint8Array(12 + data.length);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, data.length);
  chunk.set(new TextEncoder().encode(name), 4);
  chunk.set(data, 8);
  view.setUint32(chunk.length - 4, checksumOf(chunk));
  return chunk;
}
