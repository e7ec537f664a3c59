// What the lines need from the core beyond its public API. No entry exports this file.

export { hasDynamic } from "./command/values/slot.ts";
export { DepthCopy } from "./context/depth_copy.ts";
export {
  type BlendState,
  type DepthState,
  Inspector,
  type Rectangle,
} from "./context/inspector.ts";
export { DISPOSE, own } from "./resources/resource.ts";
export { floatStep, isCoarse, NOISE, SAMPLES } from "./resources/data/rounding.ts";
export { snapshot } from "./resources/data/snapshot.ts";
export type { Compiler } from "./shader/compiler.ts";
export { declarations, functions, hasQualifier, locationOf } from "./shader/declarations.ts";
export { lex } from "./shader/preprocessor/lexer.ts";
export { Preprocessor } from "./shader/preprocessor/preprocessor.ts";
export { readSource } from "./shader/source.ts";
export {
  groupEnd,
  isWord,
  LINE_END,
  print,
  SourceError,
  split,
  type Token,
} from "./shader/tokens.ts";
export { drawsToAll } from "./shader/translation/legacy_outputs.ts";
