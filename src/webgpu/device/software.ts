// Keeps Mesa's software renderer, which is what a server without a GPU has, from spending its time on memory.
//
// It holds all the draws of a pass in memory, and frees that when the pass is drawn. The C library then
// gives the memory back to the system, and getting it anew in each frame takes several times as long as
// drawing. So passes are kept short there, and the C library is made to keep what one of them needs.

/** The weights, in about bytes, of a draw with new uniforms and of one index. */
export const DRAW_WEIGHT = 70000, INDEX_WEIGHT = 70;

const HEAVIEST_PASS = 20e6;

/** glibc keeps up to twice as much free memory as the largest block, of up to 32 MiB, that it has seen freed. */
function keepFreedMemory(): void {
  new ArrayBuffer(31 * 2 ** 20).transfer?.(0);
}

/** The weight at which a pass on the device is ended, and another begun. */
export function heaviestPass({ adapterInfo }: GPUDevice): number {
  if (!adapterInfo?.description.includes("llvmpipe")) return Infinity;
  keepFreedMemory();
  return HEAVIEST_PASS;
}
