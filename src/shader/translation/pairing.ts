// Makes two stages fit each other in the same way on every driver.

import { cause, ShaderError } from "../../diagnostics/error.ts";
import type { Shaders, Sources } from "../compile.ts";
import type { Compiler } from "../compiler.ts";
import { type Declaration, hasQualifier, literalSize, locationOf } from "../declarations.ts";
import { readSource } from "../source.ts";
import { erase } from "../tokens.ts";
import { type Captured, findCaptured } from "./captures.ts";
import { translateStage } from "./dialect.ts";
import { userName } from "./user_names.ts";
import type { Stage } from "./stage.ts";
import { settleDefaults } from "./uniforms.ts";

function qualified(stage: Stage, qualifier: string): Declaration[] {
  return stage.declarations.filter((declaration) => hasQualifier(declaration, qualifier));
}

/** GLSL ES matches varyings by name alone, and so must a pair in which one stage has no locations. */
function matchVaryingsByName(vert: Stage, frag: Stage): void {
  const names = new Map<string | undefined, string | undefined>();
  for (const output of qualified(vert, "out")) {
    names.set(locationOf(output), output.declarators[0]?.name.text);
    erase(output.layout);
  }
  names.delete(undefined);
  const renamed = new Map<string | undefined, string | undefined>();
  for (const input of qualified(frag, "in")) {
    const [own, wanted] = [input.declarators[0]?.name.text, names.get(locationOf(input))];
    if (own === undefined) continue;
    if (wanted !== undefined && wanted !== own) renamed.set(own, `degl_at${locationOf(input)}`);
    erase(input.layout);
  }
  const inVert = new Map(
    [...renamed.values()].map((name) => [names.get(name?.slice("degl_at".length)), name]),
  );
  for (const [stage, table] of [[vert, inVert], [frag, renamed]] as const) {
    stage.tokens.forEach((token, at) => {
      if (stage.tokens[at - 1]?.text !== ".") token.text = table.get(token.text) ?? token.text;
    });
  }
}

/** WebGL refuses a uniform whose precision differs between the stages; desktop GL ignores it. */
function agreeOnPrecision(vert: Stage, frag: Stage): void {
  const [first, second] = [vert, frag].map((stage) =>
    qualified(stage, "uniform").flatMap(({ type, body, declarators }) =>
      body ? [type] : declarators.map(({ name }) => name.text)
    )
  );
  if (!first.some((name) => second.includes(name))) return;
  for (const token of [...vert.tokens, ...frag.tokens]) {
    if (token.text === "mediump" || token.text === "lowp") token.text = "highp";
  }
}

/** GLSL ES wants a location on each of several outputs; desktop drivers count them off. */
function numberOutputs(frag: Stage): void {
  const outputs = qualified(frag, "out");
  const bare = outputs.every(({ layout, declarators }) =>
    layout.length === 0 && declarators.length === 1
  );
  if (outputs.length < 2 || !bare) return;
  let location = 0;
  for (const { head, declarators: [declarator] } of outputs) {
    frag.tokens.splice(frag.tokens.indexOf(head[0]), 0, {
      ...head[0],
      text: `layout(location=${location})`,
    });
    location += declarator.size ? literalSize(declarator) || 1 : 1;
  }
}

/** WebGL refuses to read a varying that is never written. Mesa links it, and hides the slip. */
function checkVaryings(vert: Stage, frag: Stage): void {
  const written = new Set(vert.tokens.map(({ text }) => text));
  for (
    const { name } of qualified(frag, "in").flatMap(({ body, declarators }) =>
      body ? [] : declarators
    )
  ) {
    if (written.has(name.text) || name.text.startsWith("gl_")) continue;
    const uses = frag.tokens.flatMap((token, at) =>
      token !== name && token.text === name.text ? [at] : []
    );
    // After a type or a dot, it is another variable of the same name.
    const isAlone = uses.every((at) => !/^(?!return$)[\w.]+$/.test(frag.tokens[at - 1]?.text));
    if (!isAlone || uses.length === 0) continue;
    const log = `the fragment shader reads "${
      userName(name.text)
    }", which the vertex shader does not declare`;
    throw cause(new ShaderError(`the shaders do not link\n${log}`, "link", log));
  }
}

/** Both stages, the uniforms that have initial values, and the outputs that go to buffers. */
export interface Translation {
  stages: [vert: Stage, frag: Stage];
  defaults: string[];
  captured: Captured[];
}

/** The uniforms that are named in `defaulted` keep their initial values, and are uniforms no more. */
export function translate(
  shaders: Shaders & Partial<Sources>,
  compiler: Compiler,
  defaulted: readonly string[],
): Translation {
  const vert = translateStage(readSource(shaders.vert, true, compiler), compiler);
  const frag = translateStage(readSource(shaders.frag, false, compiler), compiler);
  const defaults = settleDefaults([vert, frag], defaulted);
  const captured = findCaptured(vert, shaders.captured ?? []);
  matchVaryingsByName(vert, frag);
  // Mesa cannot capture an output that is never written.
  for (const { driverName, type } of captured) vert.before += `${driverName} = ${type.name}(0);\n`;
  checkVaryings(vert, frag);
  agreeOnPrecision(vert, frag);
  numberOutputs(frag);
  return { stages: [vert, frag], defaults, captured };
}
