// The user's GLSL for the vertex shader.

import { type Fields, text } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import type { Compiler } from "../../internals.ts";
import type { Section } from "./shape.ts";
import { definesFunction, mentionsIn, namesIn, preprocess, wordsOf } from "./source_names.ts";

export const HOOKS = [
  "cameraTransformGLSL",
  "cameraTransform",
  "declarationsGLSL",
  "defineVerticesGLSL",
  "postprocessVerticesGLSL",
  "mainEndGLSL",
] as const;

export interface Hooks {
  /** The declarations and the camera, in an order in which they compile. */
  topLevel: Section[];
  defineVertices: Section;
  postprocessVertices: Section;
  mainEnd: Section;
  mainEndWords: ReadonlySet<string>;
  /** The varyings that the hooks declare. */
  varyings: string[];
  hasAny: boolean;
  hasCamera: boolean;
  /** Whether a hook can move points, and so make them NaN or infinite. */
  movesPoints: boolean;
}

function definedBy(hook: Section, compiler: Compiler): (word: string) => boolean {
  const code = preprocess([hook], compiler);
  const names = namesIn(code?.sections[0]);
  return (word) =>
    names.globals.has(word) || definesFunction(names, word) || !!code?.macros.includes(word);
}

/**
 * The declarations come first, but regl-insta-lines has them after the camera, whose names they may
 * therefore use.
 */
function inOrder(declarations: Section, camera: Section, compiler: Compiler): Section[] {
  if (!declarations.text || !camera.text) return [declarations, camera];
  const [inDeclarations, inCamera] = [declarations, camera].map((hook) =>
    definedBy(hook, compiler)
  );
  const needsCamera = [...mentionsIn(declarations)].some((word) =>
    inCamera(word) && !inDeclarations(word)
  );
  const needsDeclarations = [...mentionsIn(camera)].some((word) =>
    inDeclarations(word) && !inCamera(word)
  );
  return needsCamera && !needsDeclarations ? [camera, declarations] : [declarations, camera];
}

export function readHooks(options: Fields, compiler: Compiler): Hooks {
  const [cameraGLSL, cameraAlias, declarations, defineVertices, postprocessVertices, mainEnd] =
    HOOKS.map((hook): Section => ({ hook, text: text(options[hook] ?? "", hook) }));
  if (cameraGLSL.text && cameraAlias.text) {
    fail("invalid-value", "cameraTransform and cameraTransformGLSL are the same option; give one");
  }
  const camera = cameraGLSL.text ? cameraGLSL : cameraAlias;
  const topLevel = inOrder(declarations, camera, compiler);
  const code = preprocess([...topLevel, defineVertices, postprocessVertices, mainEnd], compiler);
  const outside = code?.sections.slice(0, 2).flat();
  const hasCamera = camera.text !== "" || wordsOf(outside).has("cameraTransform") ||
    !!code?.macros.includes("cameraTransform");
  return {
    topLevel,
    defineVertices,
    postprocessVertices,
    mainEnd,
    mainEndWords: wordsOf(code?.sections.at(-1)),
    varyings: namesIn(outside).varyings,
    hasAny: HOOKS.some((hook) => options[hook]),
    hasCamera,
    movesPoints: hasCamera || defineVertices.text !== "" || postprocessVertices.text !== "",
  };
}
