// The grammar of functions.

import { withSize } from "./expressions.ts";
import { fault } from "../fault.ts";
import { block, emptyReturn } from "./statements.ts";
import { type Type, VOID } from "../type.ts";
import type { Parameter, Routine, Unit } from "../unit.ts";
import { checkStorage, complete, declareVariable, qualifiers, typeName } from "./variables.ts";

type Named = Parameter & { name: string; isConstant: boolean };

function parameterList(unit: Unit): Named[] {
  const { reader } = unit;
  const parameters: Named[] = [];
  reader.expect("(");
  if (reader.peek(1) === ")") reader.take("void");
  if (reader.take(")")) return [];
  do {
    const given = checkStorage(qualifiers(unit), "a parameter", "const", "in", "out", "inout");
    const base = typeName(unit);
    const name = reader.isAtWord() ? reader.next() : "";
    parameters.push({
      name,
      type: complete(withSize(unit, base), name),
      reads: !given.has("out"),
      writes: given.has("out") || given.has("inout"),
      isConstant: given.has("const"),
    });
  } while (reader.take(","));
  reader.expect(")");
  return parameters;
}

/** The function of that name and those parameters, which is declared if it is new. */
function routineFor(unit: Unit, name: string, parameters: Parameter[], result: Type): Routine {
  let meaning = unit.find(name);
  if (meaning?.is !== "routines") unit.declare(name, meaning = { is: "routines", overloads: [] });
  const known = meaning.overloads.find((other) =>
    other.parameters.length === parameters.length &&
    other.parameters.every(({ type }, i) => type === parameters[i].type)
  );
  if (!known) {
    const code = unit.body.freshName(name);
    meaning.overloads.push({ is: "routine", name, code, parameters, result, uses: [] });
    return meaning.overloads.at(-1)!;
  }
  const agrees = known.parameters.every(({ reads, writes }, i) =>
    reads === parameters[i].reads && writes === parameters[i].writes
  );
  if (known.result !== result || !agrees) fault(`"${name}" differs from its earlier declaration`);
  return known;
}

/** Declares a parameter, and gives it as WGSL. There a parameter is no variable, so it gets a copy. */
function receive(unit: Unit, { name, type, writes, isConstant }: Named): string {
  const { body } = unit;
  const received = body.freshName();
  const code = writes ? `(*${received})` : body.freshName(name);
  if (!writes) body.emit(`var ${code} = ${received};`);
  if (name) declareVariable(unit, name, { type, code }, !isConstant);
  return `${received}: ${writes ? `ptr<function, ${type.wgsl}>` : type.wgsl}`;
}

/** Reads a function's prototype or definition, from its name on. */
export function routine(unit: Unit, result: Type): void {
  const { reader, body } = unit;
  const name = reader.name();
  if (result !== VOID) complete(result, name);
  const parameters = parameterList(unit);
  const routine = routineFor(unit, name, parameters, result);
  if (reader.take(";")) return;
  if (routine.definition) fault(`"${name}" is already defined`);
  const outerUses = unit.uses;
  unit.uses = routine.uses;
  const facts = { result, returns: false };
  const [lines, [received, leaves]] = body.apart(() =>
    unit.scoped(() => {
      const received = parameters.map((parameter) => receive(unit, parameter));
      return [received, block(unit, { routine: facts, inLoop: false, canBreak: false })] as const;
    })
  );
  unit.uses = outerUses;
  if (result !== VOID && !facts.returns) fault(`"${name}" never returns a value`);
  const head = `fn ${routine.code}(${received.join(", ")})${
    result === VOID ? "" : ` -> ${result.wgsl}`
  }`;
  // GLSL lets a function end with no return on some paths, and WGSL does not. Without the "if", a
  // browser warns of the added return wherever it can tell that no path leads there.
  const whole = leaves || result === VOID
    ? lines
    : ["if true {", ...lines, "}", emptyReturn(result)];
  routine.definition = [`${head} {`, ...whole, "}"].join("\n");
}
