import { cases as registered, test } from "../support/cases.ts";
import { plantFailures } from "../support/stray_errors.ts";

plantFailures(test);

// A bundler would drop plain imports of these, since package.json says that no module has side effects.

await import("./context.ts");
await import("./shaders.ts");
await import("./shader_macros.ts");
await import("./shader_dialects.ts");
await import("./shader_language.ts");
await import("./uniforms.ts");
await import("./uniform_arrays.ts");
await import("./values.ts");
await import("./geometry.ts");
await import("./primitives.ts");
await import("./scopes.ts");
await import("./state.ts");
await import("./buffers.ts");
await import("./spoiled_data.ts");
await import("./textures.ts");
await import("./texture_levels.ts");
await import("./texture_copies.ts");
await import("./saving.ts");
await import("./feedback.ts");
await import("./waiting.ts");
await import("./surface.ts");
await import("./wrapping.ts");
await import("./framebuffers.ts");
await import("./targets.ts");
await import("./ownership.ts");
await import("./bad_input.ts");
await import("./state_cache.ts");
await import("./repeats.ts");
await import("./vertex_arrays.ts");
await import("./merging.ts");
await import("./merging_property.ts");
await import("./merging_geometry.ts");
await import("./merging_calls.ts");
await import("./sequences.ts");
await import("./lines.ts");
await import("./line_hooks.ts");
await import("./line_options.ts");
await import("./line_dashes.ts");
await import("./line_depth.ts");
await import("./line_layer.ts");
await import("./line_insta_hooks.ts");
await import("./plot_views.ts");
await import("./plot_simplifying.ts");
await import("./plot_editing.ts");
await import("./plot_picking.ts");
await import("./plot_input.ts");
await import("./plot_states.ts");
await import("./points.ts");
await import("./points_in_3d.ts");
await import("./fills.ts");

export const cases = registered;
