// degl's own limits, as opposed to the device's. docs/errors.md lists them for users.

/** Bytes in one buffer, texture or renderbuffer. */
export const MAX_RESOURCE_BYTES = 2 ** 30;
/** Scopes open at once. */
export const MAX_SCOPE_DEPTH = 512;
/** Calls of `bind` that are remembered for `unbind`. Beyond that, the oldest is forgotten. */
export const MAX_BINDS = 512;
/** Characters in one shader. */
export const MAX_SHADER_LENGTH = 2 ** 20;
/** Levels of arrays and objects in a spec or in data. It also stops cycles. */
export const MAX_NESTING = 32;
/** Pixels along one side of a window or a drawing buffer. */
export const MAX_SURFACE_SIZE = 16384;
