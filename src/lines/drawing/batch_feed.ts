import type { Buffer, ColorFormat, CommandSpec, Degl } from "../../core.ts";
import { finite } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { hasDynamic, type Inspector } from "../../internals.ts";
import { Batch, SLOTS_PER_INSTANCE } from "../data/batch.ts";
import { LINE_TEXELS } from "../data/line_table.ts";
import type { Looks } from "../data/looks.ts";
import { type Column, COLUMNS } from "../data/records.ts";
import { BATCH_SOURCE } from "../shaders/batch_glsl.ts";
import type { SlotSource } from "../shaders/vertex_shader.ts";
import type { Mesh } from "../style/mesh.ts";
import type { Style } from "../style/style.ts";
import { readDash } from "../style/values.ts";
import { DataTexture } from "./data_texture.ts";
import type { Feed } from "./feed.ts";

/** A batch, with the textures and the buffer that mirror it on the device. */
export class BatchFeed implements Feed {
  readonly source: SlotSource = { glsl: BATCH_SOURCE, varyings: ["distanceAlongPath"] };
  readonly slots: number = SLOTS_PER_INSTANCE;
  #batch: Batch | undefined;
  readonly #dash: () => unknown;
  readonly #dashOffset: () => unknown;
  readonly #hasBatchDash: boolean;
  readonly #columns: Record<Column, DataTexture>;
  readonly #lines: DataTexture;
  readonly #dashes: DataTexture;
  readonly #runs: Buffer;
  readonly #unsubscribe: () => void;

  constructor(degl: Degl, inspector: Inspector, style: Style) {
    const { dash, dashOffset } = style.options;
    if (!hasDynamic(dashOffset)) finite(dashOffset ?? 0, "dashOffset");
    this.#dashOffset = inspector.evaluator(dashOffset ?? 0, "dashOffset");
    this.#hasBatchDash = hasDynamic(dash) || readDash(dash).length > 0;
    this.#dash = inspector.evaluator(dash, "dash");
    this.#batch = new Batch(style, DataTexture.capacity(degl));
    const column = (name: Column, format: ColorFormat): DataTexture =>
      new DataTexture(degl, format, COLUMNS[name], () => {
        const { records } = this.#live;
        return { data: name === "points" ? records.words : records[name], used: records.length };
      }, name !== "path");
    this.#columns = {
      points: column("points", "rgba32ui"),
      path: column("path", "rg32f"),
      colors: column("colors", "rgba32f"),
      widths: column("widths", "r32f"),
    };
    const lines = (): { data: Uint32Array; used: number } => ({
      data: this.#live.lines.words,
      used: Infinity,
    });
    this.#lines = new DataTexture(degl, "rgba32ui", 4, lines, true);
    this.#dashes = new DataTexture(degl, "rgba32f", 4, () => {
      const { data, length } = this.#live.lines.dashes;
      return { data, used: length };
    }, false);
    this.#runs = degl.buffer({ type: "int32", usage: "dynamic", label: "lines" });
    this.#unsubscribe = degl.on("contextrestored", () => {
      this.#uploadAll();
      this.#dashes.upload();
    });
  }

  get #live(): Batch {
    return this.#batch ?? fail("destroyed", "they are destroyed");
  }

  get looks(): Looks {
    return this.#live.lines.looks;
  }

  get dashed(): boolean {
    return this.#hasBatchDash || this.#live.lines.dashes.inUse;
  }

  setLines(lines: unknown): void {
    this.#live.set(lines);
    this.#uploadAll();
  }

  updateLine(index: number, line: unknown): void {
    const { from, to, moved } = this.#live.update(index, line);
    for (const texture of Object.values(this.#columns)) texture.upload(from, to);
    if (to === Infinity) this.#lines.upload();
    else this.#lines.upload(index * LINE_TEXELS, (index + 1) * LINE_TEXELS);
    if (moved) this.#runs.update(this.#live.runs);
  }

  #uploadAll(): void {
    for (const texture of [...Object.values(this.#columns), this.#lines]) texture.upload();
    this.#runs.update(this.#live.runs);
  }

  prepare(): void {
    if (!this.dashed) return;
    const lengths = readDash(this.#dash() ?? []);
    const { dashes } = this.#live.lines;
    dashes.setBatchPattern(lengths);
    dashes.setOffset(finite(this.#dashOffset(), "dashOffset"));
    const changes = dashes.takeChanges();
    if (changes) this.#dashes.upload(...changes);
  }

  geometry(mesh: Mesh, repeats: number): CommandSpec {
    const { points, path, colors, widths } = this.#columns;
    // A batch of one run draws only as many slots as that has.
    const slots = (): number => {
      const { runs } = this.#live;
      return repeats * (runs.length === 2 ? runs[1] : runs.length / 2 * SLOTS_PER_INSTANCE);
    };
    return {
      attributes: { degl_run: { buffer: this.#runs, divisor: repeats } },
      uniforms: {
        degl_points: points.texture,
        degl_lines: this.#lines.texture,
        degl_pointColors: colors.texture,
        degl_pointWidths: widths.texture,
        degl_repeats: repeats,
        degl_dashes: () => this.#dashes.texture,
        degl_path: () => {
          if (this.#live.startMeasuring()) this.#lines.upload();
          return path.texture;
        },
      },
      instances: () => Math.ceil(slots() / SLOTS_PER_INSTANCE),
      count: () => mesh.indicesPerSlot * Math.min(slots(), SLOTS_PER_INSTANCE),
    };
  }

  destroy(): void {
    this.#batch = undefined;
    this.#unsubscribe();
    const resources = [...Object.values(this.#columns), this.#lines, this.#dashes, this.#runs];
    for (const resource of resources) resource.destroy();
  }
}
