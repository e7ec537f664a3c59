// What the lines need from the core beyond its public API. No entry exports this file.

export { hasDynamic } from "./command/slot.ts";
export { DepthCopy } from "./context/depth_copy.ts";
export {
  type BlendState,
  type DepthState,
  Inspector,
  type Rectangle,
} from "./context/inspector.ts";
export { DISPOSE } from "./resources/resource.ts";
export { snapshot } from "./resources/snapshot.ts";
export { declarations, hasQualifier, locationOf } from "./shader/declarations.ts";
export {
  directives,
  groupEnd,
  isWord,
  LINE_END,
  print,
  type Token,
  tokenize,
} from "./shader/tokens.ts";
export * as C from "./gl/constants.ts";
