// An application that has degl and other packages installed from npm.

import { cpSync } from "node:fs";
import { ROOT, run, temporaryFolder } from "./programs.ts";

const REGL_PACKAGES = [
  "regl@2.1.1",
  "plotly.js@3.7.0",
  "regl-scatterplot@1.16.0",
  "regl-gpu-lines@2.4.1",
  "@cosmograph/cosmos@1.6.1",
  // plotly.js needs this of any bundler, whichever regl it has.
  "buffer@6",
  "esbuild@0.28",
  "vite@8",
];

/** What docs/from-regl.md tells users to write. */
export const ALIASES = { "regl": "degl/regl", "@plotly/regl": "degl/regl" };

export interface Application extends Disposable {
  path: string;
  /** One of the programs in tests/regl/libraries, as one script. */
  bundle(name: string, how: "regl" | "esbuild" | "vite"): Promise<string>;
}

/** A folder in which degl's package and the given ones are installed. */
export async function install(...packages: string[]) {
  const folder = temporaryFolder();
  const { path } = folder;
  const inside = (command: string, ...args: string[]) => run(command, args, { cwd: path });

  // The package is built from a copy, since another test may be building it in the project.
  for (const name of ["src", "package.json", "README.md", "LICENSE"]) {
    cpSync(ROOT + name, `${path}/source/${name}`, { recursive: true });
  }
  const tarball = await run(
    Deno.execPath(),
    ["run", "-A", "--no-config", `${ROOT}scripts/pack.ts`],
    {
      cwd: `${path}/source`,
    },
  );
  Deno.writeTextFileSync(`${path}/package.json`, '{ "type": "module" }');
  await inside("npm", "install", "--no-audit", `./source/${tarball}`, ...packages);
  return { ...folder, inside };
}

/** An application with regl and some of its libraries. */
export async function installApplication(): Promise<Application> {
  const folder = await install(...REGL_PACKAGES);
  const { path, inside } = folder;
  cpSync(`${ROOT}tests/regl/libraries`, path, { recursive: true });

  async function bundle(name: string, how: string): Promise<string> {
    if (how !== "vite") {
      const aliases = how === "regl" ? [] : Object.entries(ALIASES);
      const flags = aliases.map(([from, to]) => `--alias:${from}=${to}`);
      const forPlotly = ["--define:global=globalThis", "--loader:.css=empty"];
      return inside("npx", "esbuild", `${name}.js`, "--bundle", ...forPlotly, ...flags);
    }
    const config = {
      resolve: { alias: ALIASES },
      define: { global: "globalThis" },
      build: {
        rollupOptions: { input: `${name}.js`, output: { entryFileNames: "main.js" } },
      },
    };
    Deno.writeTextFileSync(`${path}/vite.config.js`, `export default ${JSON.stringify(config)};`);
    await inside("npx", "vite", "build");
    return Deno.readTextFileSync(`${path}/dist/main.js`);
  }
  return { ...folder, bundle };
}
