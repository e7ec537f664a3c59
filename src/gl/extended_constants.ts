// The enumerants that `ExtendedGL` adds. A test holds each value against the Khronos registry.

export const ALREADY_SIGNALED = 0x911a;
export const CONDITION_SATISFIED = 0x911c;
export const INTERLEAVED_ATTRIBS = 0x8c8c;
export const MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS = 0x8c8b;
export const QUERY_RESULT = 0x8866;
export const QUERY_RESULT_AVAILABLE = 0x8867;
export const SEPARATE_ATTRIBS = 0x8c8d;
export const SYNC_FLUSH_COMMANDS_BIT = 0x1;
export const SYNC_GPU_COMMANDS_COMPLETE = 0x9117;
export const TIMEOUT_EXPIRED = 0x911b;
export const TRANSFORM_FEEDBACK_BUFFER = 0x8c8e;
export const WAIT_FAILED = 0x911d;
