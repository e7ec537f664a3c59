// Khronos's reference compiler, as a second opinion.

import { temporaryFolder } from "../support/programs.ts";

function glslang(args: string[]): { success: boolean; text: string } {
  const { success, stdout } = new Deno.Command("glslangValidator", { args }).outputSync();
  return { success, text: new TextDecoder().decode(stdout) };
}

/** What its preprocessor makes of a fragment shader, or `undefined` if it refuses that. */
export function preprocessed(source: string): string | undefined {
  using folder = temporaryFolder();
  const path = `${folder.path}/shader.frag`;
  Deno.writeTextFileSync(path, source);
  const { success, text } = glslang(["-E", path]);
  return success ? text : undefined;
}

/** Its errors for the given shaders, which is nothing if all are valid. */
export function complaints(shaders: { source: string; vertex: boolean }[]): string {
  using folder = temporaryFolder();
  const paths = shaders.map(({ source, vertex }, i) => {
    const path = `${folder.path}/${i}.${vertex ? "vert" : "frag"}`;
    Deno.writeTextFileSync(path, source);
    return path;
  });
  const { success, text } = glslang(paths);
  return success ? "" : text.replace(/^\/.*\n(?=\/|$)/gm, "");
}
