// What WebGL2 offers only as an extension. Desktop GL has all but the last in its core.

export const FLOAT_TARGETS = "EXT_color_buffer_float";
export const HALF_FLOAT_TARGETS = "EXT_color_buffer_half_float";
export const FLOAT_BLENDING = "EXT_float_blend";
export const FLOAT_FILTERING = "OES_texture_float_linear";
export const ANISOTROPY = "EXT_texture_filter_anisotropic";

export const TEXTURE_MAX_ANISOTROPY = 0x84fe;
export const MAX_TEXTURE_MAX_ANISOTROPY = 0x84ff;
