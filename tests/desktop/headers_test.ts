// Holds every signature, constant and struct offset against gl.xml and the SDL2 and EGL headers.

import assert from "node:assert/strict";
import { EGL_CONSTANTS, EGL_EXTENSION_SIGNATURES, EGL_SIGNATURES } from "../../ffi/egl.ts";
import { DESKTOP, GL_SIGNATURES } from "../../ffi/gl/native.ts";
import { SYSTEM_CURSORS } from "../../ffi/sdl/cursors.ts";
import { CODES } from "../../ffi/sdl/keys.ts";
import {
  SDL_CONSTANTS,
  SDL_MODIFIERS,
  SDL_SIGNATURES,
  SDL_STRUCTS,
} from "../../ffi/sdl/library.ts";
import * as constants from "../../src/gl/constants.ts";
import * as extended from "../../src/gl/extended_constants.ts";
import * as X from "../../src/gl/extensions.ts";
import { COMPRESSED_FORMATS } from "../../src/resources/data/compressed_formats.ts";
import { run, temporaryFolder } from "../support/programs.ts";

const registry = () => Deno.readTextFileSync("/usr/share/khronos-api/gl.xml");

const LETTERS: Record<string, string> = {
  GLenum: "u",
  GLuint: "u",
  GLbitfield: "u",
  GLint: "i",
  GLsizei: "i",
  GLboolean: "b",
  GLfloat: "f",
  GLdouble: "d",
  GLintptr: "z",
  GLsizeiptr: "z",
  GLuint64: "z",
  GLsync: "p",
  int: "i",
  Uint32: "u",
  SDL_bool: "i",
  SDL_GLattr: "i",
  SDL_SystemCursor: "i",
  EGLint: "i",
  EGLenum: "u",
  EGLBoolean: "u",
  SDL_GLContext: "p",
  SDL_MetalView: "p",
  EGLDisplay: "p",
  EGLConfig: "p",
  EGLContext: "p",
  EGLSurface: "p",
  EGLNativeDisplayType: "p",
  __eglMustCastToProperFunctionPointerType: "p",
  void: "",
};

function letterOf(declaration: string): string {
  return declaration.includes("*")
    ? "p"
    : LETTERS[declaration.match(/\w+/g)!.find((word) => word in LETTERS)!];
}

/** Buffers are pointers, and so are the offsets of draws and attributes. */
function assertSignature(name: string, ours: string, result: string, parameters: string[]) {
  const theirs = `${parameters.map(letterOf).join("")}:${letterOf(result)}`.replace(/:$/, "");
  assert.equal(
    ours.replace(/Pointer$|^glDrawElements/.test(name) ? /[Bz]/g : /B/g, "p"),
    theirs,
    name,
  );
}

Deno.test("GL's signatures are those of gl.xml", () => {
  const xml = registry();
  for (const [name, signature] of Object.entries(GL_SIGNATURES)) {
    const [, result, rest] = new RegExp(
      `<proto[^>]*>(.*)<name>${name}</name></proto>([^]*?)</command>`,
    ).exec(xml)!;
    const parameters = [...rest.matchAll(/<param[^>]*>(.*?)<name>/g)].map(([, type]) => type);
    assertSignature(name, signature, result, parameters);
  }
});

Deno.test("GL's constants are those of gl.xml", () => {
  const entries = [...registry().matchAll(/<enum value="(\w+)"[^>]* name="GL_(\w+)"/g)];
  const known = new Map(entries.map(([, value, name]) => [name, Number(value)]));
  // WebGL's own, and what desktop GL knows by another name.
  const ours = Object.entries({
    ...constants,
    ...DESKTOP,
    ...extended,
    TEXTURE_MAX_ANISOTROPY: X.TEXTURE_MAX_ANISOTROPY,
    MAX_TEXTURE_MAX_ANISOTROPY: X.MAX_TEXTURE_MAX_ANISOTROPY,
    TIME_ELAPSED: X.TIME_ELAPSED,
    GPU_DISJOINT_EXT: X.GPU_DISJOINT,
    COMPLETION_STATUS_KHR: X.COMPLETION_STATUS,
  }).filter(([name]) => !name.endsWith("_WEBGL"));
  assert.ok(ours.length > 300);
  for (const [name, value] of ours) assert.equal(value, known.get(name), name);
  for (const { name, internal } of Object.values(COMPRESSED_FORMATS)) {
    const theirs = `COMPRESSED_${name.toUpperCase().replaceAll(" ", "_").replace(/(\d)X/, "$1x")}`;
    assert.equal(
      internal,
      known.get(theirs) ?? known.get(`${theirs}_EXT`) ?? known.get(`${theirs}_KHR`),
      name,
    );
  }
});

const INCLUDES =
  "#include <stddef.h>\n#include <SDL2/SDL.h>\n#include <SDL2/SDL_syswm.h>\n#include <EGL/egl.h>\n#include <EGL/eglext.h>\n";

async function compile(source: string, ...flags: string[]): Promise<string> {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(`${folder.path}/check.c`, INCLUDES + source);
  return await run("gcc", [...flags, `${folder.path}/check.c`]);
}

Deno.test("SDL's and EGL's signatures are those of their headers", async () => {
  const headers = await compile("", "-E", "-P", "-DEGL_EGLEXT_PROTOTYPES");
  for (
    const [name, signature] of Object.entries({
      ...SDL_SIGNATURES,
      ...EGL_SIGNATURES,
      ...EGL_EXTENSION_SIGNATURES,
    })
  ) {
    const [, result, parameters] = new RegExp(`([\\w *]+)\\b${name} ?\\(([^)]*)\\);`).exec(
      headers,
    )!;
    assertSignature(name, signature, result, parameters.split(","));
  }
});

Deno.test("SDL's and EGL's constants, scancodes and struct offsets are those of their headers", async () => {
  const prefixed = (prefix: string, table: object) =>
    Object.entries(table).map(([name, value]) => [prefix + name, value]);
  const renamed = {
    Enter: "Return",
    Equal: "Equals",
    Quote: "Apostrophe",
    Backquote: "Grave",
    NumLock: "NumLockClear",
    IntlBackslash: "NonUsBackslash",
    ContextMenu: "Application",
    Subtract: "Minus",
    Add: "Plus",
    Decimal: "Period",
  };
  const scancode = (code: string) =>
    code.replace(/^(Key|Digit|Arrow)/, "").replace(/^Numpad/, "KP_").replace(
      /^Bracket(\w+)/,
      "$1Bracket",
    )
      .replace(/^(Control|Shift|Alt|Meta)(.).*/, "$2$1").replace("Control", "Ctrl").replace(
        "Meta",
        "Gui",
      )
      .replace(/[A-Za-z]+$/, (word) => code !== "NumpadEnter" && renamed[word as "Enter"] || word)
      .toUpperCase();
  const facts = [
    ...prefixed("SDL_", SDL_CONSTANTS),
    ...Object.keys(SYSTEM_CURSORS).map((name, id) => [`SDL_SYSTEM_CURSOR_${name}`, id]),
    ...prefixed("KMOD_", SDL_MODIFIERS),
    ...prefixed("EGL_", EGL_CONSTANTS),
    // The key beside Enter on ISO keyboards has a scancode of its own, and the same DOM code.
    ...CODES.flatMap((
      code,
      index,
    ) => [[`SDL_SCANCODE_${index === 50 ? "NONUSHASH" : scancode(code)}`, index]]),
    ...Object.entries(SDL_STRUCTS).flatMap(([struct, fields]) =>
      Object.entries(fields).map((
        [field, at],
      ) => [field === "sizeof" ? `sizeof(${struct})` : `offsetof(${struct}, ${field})`, at])
    ),
    ...["key", "text", "motion", "button", "wheel"].map((
      kind,
    ) => [`offsetof(SDL_Event, ${kind}.windowID)`, SDL_STRUCTS.SDL_Event["window.windowID"]]),
    ["offsetof(SDL_SysWMinfo, info.x11.window)", SDL_STRUCTS.SDL_SysWMinfo.info + 8],
  ];
  const check = (list: unknown[][]) =>
    compile(
      list.map(([fact, value]) => `_Static_assert(${fact} == ${value}, "${fact}");\n`).join(""),
      "-fsyntax-only",
    );
  await check(facts);
  await assert.rejects(check([["SDL_QUIT", 1]]), /SDL_QUIT/);
});
