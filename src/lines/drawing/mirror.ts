import type { Buffer, ColorFormat, Degl } from "../../core.ts";
import { own } from "../../internals.ts";
import type { Tiles } from "../../space/tiles.ts";
import { LINE_TEXELS } from "../packing/line_table.ts";
import { type Column, COLUMNS } from "../packing/records.ts";
import type { Slots } from "../packing/slots.ts";
import { DataTexture } from "./data_texture.ts";

/** The device's copy of some slots. */
export class Mirror {
  readonly columns: Record<Column, DataTexture>;
  readonly lines: DataTexture;
  readonly dashes: DataTexture;
  readonly tiles: DataTexture;
  readonly runs: Buffer;
  #uploadedRuns: Int32Array | undefined;
  readonly #unsubscribe: () => void;

  constructor(degl: Degl, readonly slots: Slots, readonly source: Tiles, hasOrigin: boolean) {
    const column = (name: Column, format: ColorFormat, eager: boolean): DataTexture =>
      new DataTexture(degl, format, COLUMNS[name], () => {
        const { records } = slots;
        const data = name === "points"
          ? records.words
          : name === "residues"
          ? records.residueWords
          : records[name];
        return { data, used: records.length };
      }, eager);
    this.columns = {
      points: column("points", "rgba32ui", true),
      path: column("path", "rg32f", false),
      colors: column("colors", "rgba32f", true),
      arrivals: column("arrivals", "rgba32f", true),
      widths: column("widths", "rg32f", true),
      residues: column("residues", "rgba32i", hasOrigin),
    };
    this.lines = new DataTexture(degl, "rgba32ui", 4, () => {
      const { words, count } = slots.table;
      return { data: words, used: count * LINE_TEXELS };
    }, true);
    this.dashes = new DataTexture(degl, "rgba32f", 4, () => {
      const { data, length } = slots.table.dashes;
      return { data, used: length };
    }, false);
    this.tiles = new DataTexture(
      degl,
      "r32ui",
      1,
      () => ({ data: source.words, used: source.length }),
      false,
    );
    this.runs = own(degl.buffer({ type: "int32", usage: "dynamic", label: "lines" }));
    this.#unsubscribe = degl.on("contextrestored", () => {
      for (const texture of this.#textures) texture.upload();
      this.#uploadedRuns = undefined;
    });
  }

  get #textures(): DataTexture[] {
    return [...Object.values(this.columns), this.lines, this.dashes, this.tiles];
  }

  /** Uploads the records and the rows that have changed. */
  update(): void {
    const { records, rows } = this.slots.takeChanges();
    for (const [from, to] of records) {
      for (const texture of Object.values(this.columns)) texture.upload(from, to);
    }
    for (const [from, to] of rows) this.lines.upload(from * LINE_TEXELS, to * LINE_TEXELS);
  }

  /** Uploads that and the rest, which can wait until a draw needs it. */
  complete(): void {
    this.update();
    const { runs, table } = this.slots;
    if (runs !== this.#uploadedRuns) this.runs.update(runs);
    this.#uploadedRuns = runs;
    const changes = table.dashes.takeChanges();
    if (changes) this.dashes.upload(...changes);
  }

  /** Uploads one run of no records, until the next `complete`. */
  emptyRuns(): void {
    this.runs.update(this.#uploadedRuns = new Int32Array(2));
  }

  destroy(): void {
    this.#unsubscribe();
    for (const resource of [...this.#textures, this.runs]) resource.destroy();
  }
}
