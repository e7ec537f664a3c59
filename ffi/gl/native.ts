import { fail } from "../../src/diagnostics/error.ts";
import { OPENGL, openLibrary, setting } from "../library.ts";
import { type Bound, definitionOf } from "../signature.ts";

/** All of these are in GL 3.3 core. */
export const GL_SIGNATURES = {
  glActiveTexture: "u",
  glAttachShader: "uu",
  glBindAttribLocation: "uuB",
  glBindBuffer: "uu",
  glBindBufferBase: "uuu",
  glBindFramebuffer: "uu",
  glBindRenderbuffer: "uu",
  glBindTexture: "uu",
  glBindVertexArray: "u",
  glBlendColor: "ffff",
  glBlendEquationSeparate: "uu",
  glBlendFuncSeparate: "uuuu",
  glBlitFramebuffer: "iiiiiiiiuu",
  glBufferData: "uzBu",
  glBufferSubData: "uzzB",
  glCheckFramebufferStatus: "u:u",
  glClear: "u",
  glClearBufferfv: "uiB",
  glClearBufferiv: "uiB",
  glClearBufferuiv: "uiB",
  glClearColor: "ffff",
  glClearDepth: "d",
  glClearStencil: "i",
  glColorMask: "bbbb",
  glCompileShader: "u",
  glCopyBufferSubData: "uuzzz",
  glCreateProgram: ":u",
  glCreateShader: "u:u",
  glCullFace: "u",
  glDeleteBuffers: "iB",
  glDeleteFramebuffers: "iB",
  glDeleteProgram: "u",
  glDeleteRenderbuffers: "iB",
  glDeleteShader: "u",
  glDeleteTextures: "iB",
  glDeleteVertexArrays: "iB",
  glDepthFunc: "u",
  glDepthMask: "b",
  glDepthRange: "dd",
  glDisable: "u",
  glDisableVertexAttribArray: "u",
  glDrawArrays: "uii",
  glDrawArraysInstanced: "uiii",
  glDrawBuffers: "iB",
  glDrawElements: "uiuz",
  glDrawElementsInstanced: "uiuzi",
  glEnable: "u",
  glEnableVertexAttribArray: "u",
  glFinish: "",
  glFlush: "",
  glFramebufferRenderbuffer: "uuuu",
  glFramebufferTexture2D: "uuuui",
  glFramebufferTextureLayer: "uuuii",
  glFrontFace: "u",
  glGenBuffers: "iB",
  glGenFramebuffers: "iB",
  glGenRenderbuffers: "iB",
  glGenTextures: "iB",
  glGenVertexArrays: "iB",
  glGenerateMipmap: "u",
  glGetActiveAttrib: "uuiBBBB",
  glGetActiveUniform: "uuiBBBB",
  glGetActiveUniformBlockName: "uuiBB",
  glGetActiveUniformBlockiv: "uuuB",
  glGetActiveUniformsiv: "uiBuB",
  glGetAttribLocation: "uB:i",
  glGetBufferSubData: "uzzB",
  glGetError: ":u",
  glGetFloatv: "uB",
  glGetFragDataLocation: "uB:i",
  glGetIntegerv: "uB",
  glGetProgramInfoLog: "uiBB",
  glGetProgramiv: "uuB",
  glGetShaderInfoLog: "uiBB",
  glGetShaderiv: "uuB",
  glGetString: "u:p",
  glGetStringi: "uu:p",
  glGetUniformLocation: "uB:i",
  glIsEnabled: "u:b",
  glLineWidth: "f",
  glLinkProgram: "u",
  glPixelStorei: "ui",
  glPolygonOffset: "ff",
  glPrimitiveRestartIndex: "u",
  glReadBuffer: "u",
  glReadPixels: "iiiiuuB",
  glRenderbufferStorageMultisample: "uiuii",
  glSampleCoverage: "fb",
  glScissor: "iiii",
  glShaderSource: "uiBB",
  glStencilFuncSeparate: "uuiu",
  glStencilMask: "u",
  glStencilOpSeparate: "uuuu",
  glTexImage2D: "uiiiiiuuB",
  glTexImage3D: "uiiiiiiuuB",
  glTexParameterf: "uuf",
  glTexParameteri: "uui",
  glTexSubImage2D: "uiiiiiuuB",
  glTexSubImage3D: "uiiiiiiiuuB",
  glUniform1f: "if",
  glUniform1fv: "iiB",
  glUniform1i: "ii",
  glUniform1iv: "iiB",
  glUniform1ui: "iu",
  glUniform1uiv: "iiB",
  glUniform2f: "iff",
  glUniform2fv: "iiB",
  glUniform2i: "iii",
  glUniform2iv: "iiB",
  glUniform2ui: "iuu",
  glUniform2uiv: "iiB",
  glUniform3f: "ifff",
  glUniform3fv: "iiB",
  glUniform3i: "iiii",
  glUniform3iv: "iiB",
  glUniform3ui: "iuuu",
  glUniform3uiv: "iiB",
  glUniform4f: "iffff",
  glUniform4fv: "iiB",
  glUniform4i: "iiiii",
  glUniform4iv: "iiB",
  glUniform4ui: "iuuuu",
  glUniform4uiv: "iiB",
  glUniformBlockBinding: "uuu",
  glUniformMatrix2fv: "iibB",
  glUniformMatrix2x3fv: "iibB",
  glUniformMatrix2x4fv: "iibB",
  glUniformMatrix3fv: "iibB",
  glUniformMatrix3x2fv: "iibB",
  glUniformMatrix3x4fv: "iibB",
  glUniformMatrix4fv: "iibB",
  glUniformMatrix4x2fv: "iibB",
  glUniformMatrix4x3fv: "iibB",
  glUseProgram: "u",
  glVertexAttrib4f: "uffff",
  glVertexAttribDivisor: "uu",
  glVertexAttribI4i: "uiiii",
  glVertexAttribI4ui: "uuuuu",
  glVertexAttribIPointer: "uiuiz",
  glVertexAttribPointer: "uiubiz",
  glViewport: "iiii",
} as const;

export type Native = Bound<typeof GL_SIGNATURES>;

/** Enumerants of desktop GL that WebGL2 lacks. */
export const DESKTOP = {
  FRAMEBUFFER_SRGB: 0x8db9,
  NUM_EXTENSIONS: 0x821d,
  EXTENSIONS: 0x1f03,
  POINT_SIZE_RANGE: 0x0b12,
  POINT_SPRITE: 0x8861,
  PRIMITIVE_RESTART: 0x8f9d,
  PROGRAM_POINT_SIZE: 0x8642,
  TEXTURE_CUBE_MAP_SEAMLESS: 0x884f,
  TEXTURE_SWIZZLE_R: 0x8e42,
  GREEN: 0x1904,
  BLUE: 0x1905,
} as const;

let exported: Partial<Native> | undefined;

export function loadOpenGL(): Partial<Native> {
  return exported ??= openLibrary(OPENGL, GL_SIGNATURES);
}

/**
 * The functions of the current context. A call through `dlopen` takes about 11 ns and one through a
 * pointer 2,500, so pointers serve only for what the library does not export.
 */
export function bindNative(getProcAddress: (name: string) => Deno.PointerValue): Native {
  const direct = setting("DEGL_GL_PROC_ADDRESS") === "1" ? {} : loadOpenGL();
  const entries = Object.entries(GL_SIGNATURES).map(([name, signature]) => {
    const symbol = (direct as Partial<Native>)[name as keyof Native];
    if (symbol) return [name, symbol];
    const pointer = getProcAddress(name) ??
      fail("unsupported", `the GL driver has no ${name}; degl needs GL 3.3`);
    const foreign = new Deno.UnsafeFnPointer(pointer as never, definitionOf(signature));
    return [name, foreign.call.bind(foreign)];
  });
  // As a prototype the table keeps fast property access, which an object this wide loses.
  return Object.create(Object.fromEntries(entries));
}
