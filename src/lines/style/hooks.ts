// The user's GLSL for the vertex shader.

import { type Fields, text } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import type { Section } from "./shape.ts";
import { definesFunction, type Names, namesIn, varyingsIn } from "./source_names.ts";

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

/** Whether one source uses a name that only the other defines. */
function dependsOn(user: Names, provider: Names): boolean {
  const defines = (names: Names, word: string): boolean =>
    names.globals.has(word) || names.macros.has(word) || definesFunction(names, word);
  return [...user.words].some((word) =>
    !BUILT_IN_TYPE.test(word) && defines(provider, word) && !defines(user, word)
  );
}

const BUILT_IN_TYPE =
  /^(void|bool|float|u?int|[biu]?vec\d|mat[\dx]+|[iu]?sampler\w+|const|in|out|\w+p)$/;

export function readHooks(options: Fields): Hooks {
  const [cameraGLSL, cameraAlias, declarations, defineVertices, postprocessVertices, mainEnd] =
    HOOKS.map((hook): Section => ({ hook, text: text(options[hook] ?? "", hook) }));
  if (cameraGLSL.text && cameraAlias.text) {
    fail("invalid-value", "cameraTransform and cameraTransformGLSL are the same option; give one");
  }
  const camera = cameraGLSL.text ? cameraGLSL : cameraAlias;
  const [inCamera, inDeclarations] = [namesIn(camera.text), namesIn(declarations.text)];
  // The declarations come first, but regl-insta-lines has them after the camera, whose names they
  // may therefore use.
  const cameraFirst = dependsOn(inDeclarations, inCamera) && !dependsOn(inCamera, inDeclarations);
  const hasCamera = camera.text !== "" || inDeclarations.words.has("cameraTransform");
  return {
    topLevel: cameraFirst ? [camera, declarations] : [declarations, camera],
    defineVertices,
    postprocessVertices,
    mainEnd,
    mainEndWords: namesIn(mainEnd.text).words,
    varyings: [camera, declarations].flatMap(({ text }) => varyingsIn(text)),
    hasAny: HOOKS.some((hook) => options[hook]),
    hasCamera,
    movesPoints: hasCamera || defineVertices.text !== "" || postprocessVertices.text !== "",
  };
}
