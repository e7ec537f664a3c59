// Finds the program that a command draws with.

import { fields, text } from "../../diagnostics/checks.ts";
import { fail, ShaderError } from "../../diagnostics/error.ts";
import type { Shaders, Sources } from "../../shader/compile.ts";
import type { Program } from "../../shader/program.ts";
import { rootOf } from "../../shader/reflection.ts";
import { splitPath } from "../../shader/uniform_values.ts";
import { Holdings } from "../holdings.ts";
import type { Plan } from "../scopes/plan.ts";
import type { Spec } from "../spec.ts";

const STAGES = ["vert", "frag"] as const;

function sourcesOf(
  given: Partial<Shaders>,
  derive: Spec["deriveShaders"],
  feedback: Spec["feedback"],
): Sources {
  const { vert, frag } = derive
    ? fields(derive(given), STAGES, "the result of deriveShaders")
    : given;
  if (vert === undefined || frag === undefined) {
    fail(
      "invalid-value",
      `${vert === undefined ? "vert" : "frag"} is missing, here and in the enclosing scopes`,
    );
  }
  const captured = feedback?.map(([name]) => name) ?? [];
  return { vert: text(vert, "vert"), frag: text(frag, "frag"), captured };
}

/** The sources of a spec that has both shaders of its own. */
export function ownSources({ vert, frag, deriveShaders, feedback }: Spec): Sources | undefined {
  return vert === undefined || frag === undefined
    ? undefined
    : sourcesOf({ vert, frag }, deriveShaders, feedback);
}

function shareProgram(sources: Sources, owners: readonly Holdings[]): Program {
  // `deriveShaders` is the user's code, and may have destroyed the context.
  owners[0].device.operations.checkAlive();
  const shared = owners[0].pools.programs.get(sources);
  Holdings.share(shared, owners);
  return shared.program;
}

/** Compiles a new command's shaders if it has them, so that their errors are reported at once. */
export function compileOwnShaders(
  spec: Spec,
  holdings: Holdings,
  sources = ownSources(spec),
): Program | undefined {
  if (sources) return shareProgram(sources, [holdings]);
  const { vert, frag, deriveShaders } = spec;
  const given = { vert, frag };
  if (!deriveShaders) return;
  // A `deriveShaders` that reads a shader which the command lacks may need the inherited one.
  const read = new Set<string>();
  for (const stage of STAGES.filter((stage) => spec[stage] === undefined)) {
    Object.defineProperty(given, stage, {
      get: () => void read.add(stage),
      set: (value) => Object.defineProperty(given, stage, { value, writable: true }),
    });
  }
  try {
    return shareProgram(sourcesOf(given, deriveShaders, spec.feedback), [holdings]);
  } catch (error) {
    const isInOneStage = error instanceof ShaderError && error.stage !== "link";
    if (isInOneStage ? !read.has(error.stage) : read.size === 0) throw error;
  }
}

/** The program of a plan's own and inherited shaders. It belongs to the commands that give them. */
export function programOf(plan: Plan): Program {
  const { spec, holdings } = plan.call;
  // A command that has both shaders of its own does not draw through a scope's `deriveShaders`.
  const deriver = spec.vert && spec.frag ? plan : plan.giverOf("deriveShaders");
  const givers = [plan.giverOf("vert"), plan.giverOf("frag"), deriver, plan.giverOf("feedback")];
  const program = shareProgram(
    sourcesOf(
      { vert: plan.inherited("vert"), frag: plan.inherited("frag") },
      deriver?.call.spec.deriveShaders,
      plan.inherited("feedback"),
    ),
    givers.filter((giver) => giver !== undefined).map((giver) => giver.call.holdings),
  );
  // A uniform that has an initial value, and that the plan gives nothing, keeps that value.
  const defaulted = program.defaults.filter((root) => {
    const uniform = program.uniforms.find(({ variable }) => rootOf(variable) === root);
    return uniform && !plan.gives(splitPath(uniform.variable.name)[0]);
  });
  return holdings.pools.programs.withDefaults(program, defaulted);
}
