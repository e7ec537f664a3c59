import type { Degl, Untyped } from "../core.ts";
import { callable, optional } from "../diagnostics/checks.ts";
import { attempt, fail } from "../diagnostics/error.ts";
import { Batch, SLOTS_PER_INSTANCE } from "./batch.ts";
import { batchSource } from "./batch_glsl.ts";
import { DataTexture } from "./data_texture.ts";
import type { Lines, LinesOptions } from "./lines_api.ts";
import { type Column, COLUMNS, LINE_FLOATS } from "./records.ts";
import { checkContext, createStroker } from "./stroker.ts";
import { readStyle, type Style } from "./style.ts";

function assemble(degl: Degl, style: Style): Lines {
  let batch: Batch | undefined = new Batch(style, DataTexture.capacity(degl));
  const live = (): Batch => batch ?? fail("destroyed", "they are destroyed");
  const column = (name: Column, format: "rgba32ui" | "rgba32f" | "rg32f" | "r32f"): DataTexture =>
    new DataTexture(degl, format, COLUMNS[name], () => {
      const { records } = live();
      return { data: name === "points" ? records.words : records[name], used: records.length };
    }, name !== "path");
  const columns = [
    column("points", "rgba32ui"),
    column("path", "rg32f"),
    column("colors", "rgba32f"),
    column("widths", "r32f"),
  ];
  const info = new DataTexture(
    degl,
    "rgba32f",
    4,
    () => ({ data: live().info, used: Infinity }),
    true,
  );
  const runs = degl.buffer({ type: "int32", usage: "dynamic", label: "lines" });
  const [points, path, colors, widths] = columns;

  const uploadAll = (): void => {
    for (const texture of [...columns, info]) texture.upload();
    runs.update(live().runs);
  };
  const unsubscribe = degl.on("contextrestored", uploadAll);
  const release = (): void => {
    batch = undefined;
    unsubscribe();
    for (const resource of [...columns, info, runs]) resource.destroy();
  };

  try {
    const { mesh } = style;
    const stroker = createStroker(degl, style, batchSource(style), {
      attributes: { degl_run: { buffer: runs, divisor: 1 } },
      uniforms: {
        degl_points: points.texture,
        degl_lines: info.texture,
        degl_pointColors: colors.texture,
        degl_pointWidths: widths.texture,
        degl_path() {
          if (live().startMeasuring()) info.upload();
          return path.texture;
        },
      },
      elements: mesh.indices(SLOTS_PER_INSTANCE),
      instances: () => live().runs.length / 2,
      count: () =>
        mesh.indicesPerSlot * (live().runs.length === 2 ? live().runs[1] : SLOTS_PER_INSTANCE),
    }, release);
    return {
      ...stroker,
      setLines: (lines) =>
        attempt("set lines", () => {
          live().set(lines);
          uploadAll();
        }),
      updateLine: (index, line) =>
        attempt("update a line", () => {
          const { from, to, moved } = live().update(index, line);
          for (const texture of columns) texture.upload(from, to);
          info.upload(index * LINE_FLOATS / 4, (index + 1) * LINE_FLOATS / 4);
          if (moved) runs.update(live().runs);
        }),
    };
  } catch (error) {
    release();
    throw error;
  }
}

/**
 * A batch of thick lines with caps and joins, all drawn in one call.
 *
 * ```ts
 * import { CapType, create, createLines, JoinType } from "@degl/degl";
 *
 * using degl = create({ headless: true });
 * using lines = createLines(degl, { dimension: 2, width: 12, cap: CapType.round, join: JoinType.round });
 * lines.setLines([{ points: [[-0.8, -0.5], [0, 0.5], [0.8, -0.5]], color: [1, 0.5, 0, 1] }]);
 * lines.render();
 * ```
 */
export function createLines<D extends 2 | 3 = 3, P extends object = Untyped>(
  degl: Degl,
  options: LinesOptions<D, NoInfer<P>> = {},
): Lines<NoInfer<D>, P> {
  return attempt("create lines", () => {
    checkContext(degl);
    const style = readStyle(options, ["distanceFn", "dash", "dashOffset", "overlap"]);
    optional(style.options.distanceFn, callable, "distanceFn");
    return assemble(degl, style) as Lines<D, P>;
  });
}
