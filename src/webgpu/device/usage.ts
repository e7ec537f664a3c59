// WebGPU's flags. Its own globals for them exist only where it does, and this module may be loaded anywhere.

export const BUFFER = {
  MAP_READ: 0x1,
  COPY_SRC: 0x4,
  COPY_DST: 0x8,
  INDEX: 0x10,
  VERTEX: 0x20,
  UNIFORM: 0x40,
  STORAGE: 0x80,
  INDIRECT: 0x100,
  QUERY_RESOLVE: 0x200,
} as const;

export const TEXTURE = {
  COPY_SRC: 0x1,
  COPY_DST: 0x2,
  BINDING: 0x4,
  STORAGE: 0x8,
  ATTACHMENT: 0x10,
} as const;

export const STAGE = { VERTEX: 0x1, FRAGMENT: 0x2, COMPUTE: 0x4 } as const;

export const MAP_TO_READ = 0x1;
