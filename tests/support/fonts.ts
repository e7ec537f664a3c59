// The paths of real font files, from npm and from Debian. The imports have Deno download the packages.

import "npm:@expo-google-fonts/roboto@0.4.3/package.json" with { type: "json" };
import "npm:@fontsource/roboto@^5/package.json" with { type: "json" };
import "npm:@fontsource-variable/inter@^5/package.json" with { type: "json" };
import { fileURLToPath } from "node:url";

const inPackage = (name: string, path: string) =>
  fileURLToPath(new URL(path, import.meta.resolve(`npm:${name}/package.json`)));
const noto = (name: string) => `/usr/share/fonts/truetype/noto/NotoSans${name}-Regular.ttf`;

export const FONTS = {
  /** The built-in font is made from this. */
  roboto: inPackage("@expo-google-fonts/roboto@0.4.3", "400Regular/Roboto_400Regular.ttf"),
  woff: inPackage("@fontsource/roboto@^5", "files/roboto-latin-700-italic.woff"),
  woff2: inPackage("@fontsource/roboto@^5", "files/roboto-latin-300-normal.woff2"),
  variable: inPackage("@fontsource-variable/inter@^5", "files/inter-latin-wght-normal.woff2"),
  otf: "/usr/share/fonts/opentype/cantarell/Cantarell-Regular.otf",
  collection: "/usr/share/fonts/truetype/wqy/wqy-microhei.ttc",
  latin: noto(""),
  arabic: noto("Arabic"),
  hebrew: noto("Hebrew"),
  devanagari: noto("Devanagari"),
};
