// Decoding a photo of 12 megapixels. Each round is a new process, as a program's first image is.

import { run, temporaryFolder } from "../support/programs.ts";
import { median } from "./race.ts";

const DECODERS = {
  "degl": 'import { loadImage as decode } from "./src/image/mod.ts";',
  "jpeg-js": 'import { decode } from "npm:jpeg-js@^0.4.4";',
};

export async function raceJpeg() {
  using folder = temporaryFolder();
  const path = `${folder.path}/photo.jpg`;
  const recipe =
    "-seed 1 -size 1000x750 plasma:fractal -resize 4000x3000 -attenuate 0.3 +noise Gaussian";
  await run("convert", [...recipe.split(" "), "-quality", "90", "-sampling-factor", "2x2", path]);
  const times: Record<string, number[]> = { "degl": [], "jpeg-js": [] };
  for (let round = 0; round < 5; round++) {
    for (const [name, imports] of Object.entries(DECODERS)) {
      const program = `${imports} const file = Deno.readFileSync("${path}");
        const start = performance.now();
        if ((await decode(file)).width === 4000) console.log(performance.now() - start);`;
      times[name].push(
        parseFloat(await run(Deno.execPath(), ["eval", program], { env: { NO_COLOR: "1" } })),
      );
    }
  }
  return Object.fromEntries(
    Object.entries(times).map(([name, all]) => [name, { frame: median(all) }]),
  );
}
