export type * from "./value_types.ts";
export type * from "./resource_types.ts";
export type * from "./command_types.ts";
export type * from "./instance_types.ts";
export type { ExtendedGL, GL, GLActiveInfo, GLObject } from "../../core.ts";
