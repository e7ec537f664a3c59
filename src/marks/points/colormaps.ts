import { choice, reject } from "../../diagnostics/checks.ts";
import { readColor } from "../../space/colors.ts";
import type { Warn } from "../../space/columns.ts";

/**
 * Every 15th of the 256 colours of matplotlib's maps, by Nathaniel Smith, Stéfan van der Walt and Eric
 * Firing, who gave them to the public domain.
 */
const COLORMAPS = {
  viridis: `440154 481769 472a7a 433d84 3d4e8a 355e8d 2e6d8e 297b8e 23898e
    1f978b 21a585 2eb37c 46c06f 65cb5e 89d548 b0dd2f d8e219 fde725`,
  magma: `000004 090720 1a1042 311165 4a1079 621980 792282 912b81 aa337d
    c23b75 d9466b ec5860 f7725c fc8e64 feaa74 fec68a fde2a3 fcfdbf`,
  inferno: `000004 0a0722 1e0c45 380962 510e6c 69166e 801f6c 982766 b0315b
    c63d4d d94d3d e9612b f47918 fa9407 fcb014 f8cd37 f2ea69 fcffa4`,
  plasma: `0d0887 2f0596 4903a0 6100a7 7801a8 8e0ca4 a21d9a b42e8d c43e7f
    d24f71 de6164 e97257 f3854b f99a3e fdaf31 fdc627 f8df25 f0f921`,
};

/** Masataka Okabe and Kei Ito's colours for the colour-blind, with grey in place of black. */
const PALETTE = "0072b2 e69f00 009e73 d55e00 56b4e9 cc79a7 f0e442 999999";

const MOST_COLORS = 65536;

const listOf = (hexes: string): string[] => hexes.split(/\s+/).map((hex) => `#${hex}`);

function readColors(colors: unknown, what: string, warn: Warn): number[] {
  if (!Array.isArray(colors) || colors.length === 0 || colors.length > MOST_COLORS) {
    reject(what, `a list of 1 to ${MOST_COLORS} colours`, colors);
  }
  return Array.from(colors, (color, i) => readColor(color, `${what}[${i}]`, warn)).flat();
}

/** Four numbers for each colour. */
export function readPalette(palette: unknown, warn: Warn): number[] {
  return readColors(palette ?? listOf(PALETTE), "palette", warn);
}

export function readColormap(colormap: unknown, warn: Warn): number[] {
  const given = colormap ?? "viridis";
  return readColors(
    typeof given === "string" ? listOf(choice(given, COLORMAPS, "colormap")) : given,
    "colormap",
    warn,
  );
}
