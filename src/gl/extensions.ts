// What WebGL2 offers only as an extension. The desktop GL answers to the same names.

export const FLOAT_TARGETS = "EXT_color_buffer_float";
export const HALF_FLOAT_TARGETS = "EXT_color_buffer_half_float";
export const FLOAT_BLENDING = "EXT_float_blend";
export const FLOAT_FILTERING = "OES_texture_float_linear";
export const ANISOTROPY = "EXT_texture_filter_anisotropic";

export const TEXTURE_MAX_ANISOTROPY = 0x84fe;
export const MAX_TEXTURE_MAX_ANISOTROPY = 0x84ff;

export const TIMER = "EXT_disjoint_timer_query_webgl2";
export const TIME_ELAPSED = 0x88bf;
export const GPU_DISJOINT = 0x8fbb;

export const PARALLEL_COMPILE = "KHR_parallel_shader_compile";
export const COMPLETION_STATUS = 0x91b1;

export const S3TC = "WEBGL_compressed_texture_s3tc";
export const S3TC_SRGB = "WEBGL_compressed_texture_s3tc_srgb";
export const RGTC = "EXT_texture_compression_rgtc";
export const BPTC = "EXT_texture_compression_bptc";
export const ETC2 = "WEBGL_compressed_texture_etc";
export const ASTC = "WEBGL_compressed_texture_astc";
