/** A rectangle of pixels: x, y, width and height. */
export type Box = readonly [number, number, number, number];

/** Gives `held` the numbers of `wanted`, and tells whether any differed. */
function update(held: number[], wanted: readonly number[]): boolean {
  let differs = false;
  for (let i = 0; i < wanted.length; i++) {
    differs ||= held[i] !== wanted[i];
    held[i] = wanted[i];
  }
  return differs;
}

const offset = new Uint32Array(1);

/** A render pass, which is told only what has changed. */
export class Pass {
  /** Whoever set it up last, and so may draw again without doing that. */
  user: object | undefined = undefined;
  /** How much has been drawn in it; see software.ts. */
  weight = 0;
  /** A draw that is not recorded yet, because more instances may join it. */
  waiting: { isIndexed: boolean; first: number; count: number; instances: number } | undefined =
    undefined;
  #pipeline: GPURenderPipeline | undefined;
  #resources: GPUBindGroup | undefined;
  #indices: GPUBuffer | undefined;
  #indexFormat = "";
  #stencil = 0;
  readonly #buffers: GPUBuffer[] = [];
  readonly #offsets: number[] = [];
  readonly #viewport: number[] = [];
  readonly #scissor: number[] = [];
  readonly #blendColor = [0, 0, 0, 0];

  constructor(readonly encoder: GPURenderPassEncoder, readonly target: object) {}

  /** Records the draw that waits. It goes before anything else is done with the pass. */
  settle(): void {
    if (!this.waiting) return;
    const { isIndexed, first, count, instances } = this.waiting;
    this.waiting = undefined;
    if (isIndexed) this.encoder.drawIndexed(count, instances, first);
    else this.encoder.draw(count, instances, first);
  }

  setPipeline(pipeline: GPURenderPipeline): void {
    if (pipeline !== this.#pipeline) this.encoder.setPipeline(this.#pipeline = pipeline);
  }

  setUniforms(group: GPUBindGroup, at: number): void {
    offset[0] = at;
    this.encoder.setBindGroup(0, group, offset, 0, 1);
  }

  setResources(group: GPUBindGroup): void {
    if (group !== this.#resources) this.encoder.setBindGroup(1, this.#resources = group);
  }

  setVertices(slot: number, buffer: GPUBuffer, at: number): void {
    if (this.#buffers[slot] === buffer && this.#offsets[slot] === at) return;
    this.encoder.setVertexBuffer(slot, this.#buffers[slot] = buffer, this.#offsets[slot] = at);
  }

  setIndices(buffer: GPUBuffer, format: GPUIndexFormat): void {
    if (this.#indices === buffer && this.#indexFormat === format) return;
    this.encoder.setIndexBuffer(this.#indices = buffer, this.#indexFormat = format);
  }

  setViewport([x, y, width, height]: Box, near: number, far: number): void {
    if (!update(this.#viewport, [x, y, width, height, near, far])) return;
    this.encoder.setViewport(x, y, width, height, near, far);
  }

  setScissor(box: Box): void {
    if (update(this.#scissor, box)) this.encoder.setScissorRect(box[0], box[1], box[2], box[3]);
  }

  setBlendColor(color: number[]): void {
    if (update(this.#blendColor, color)) this.encoder.setBlendConstant(color);
  }

  setStencil(reference: number): void {
    if (reference !== this.#stencil) this.encoder.setStencilReference(this.#stencil = reference);
  }
}
