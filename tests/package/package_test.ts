import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { ROOT, run, temporaryFolder } from "../support/programs.ts";
import { checkPackage } from "./check.ts";

const deno = (...args: string[]) => run(Deno.execPath(), args);
const json = (path: string) => JSON.parse(Deno.readTextFileSync(ROOT + path));

Deno.test("the tarball of `deno task pack` installs, type-checks, bundles and draws", async () => {
  const sizes = await checkPackage(ROOT + await deno("task", "--quiet", "pack"));
  console.log("bytes, minified and gzipped:", sizes);
});

Deno.test("an install from git gives the same working package", async () => {
  // A repository of the files as they are now, committed or not.
  using repository = temporaryFolder();
  for (
    const path of [
      "src",
      "scripts",
      "deno.json",
      "deno.lock",
      "package.json",
      "README.md",
      "LICENSE",
      ".gitignore",
    ]
  ) {
    cpSync(ROOT + path, `${repository.path}/${path}`, { recursive: true });
  }
  const script =
    "git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm test";
  await run("sh", ["-c", script], { cwd: repository.path });
  await checkPackage(`git+file://${repository.path}`);
});

Deno.test("JSR takes the package, which holds only what users need", async () => {
  const { stderr, success } = await new Deno.Command(Deno.execPath(), {
    args: ["publish", "--dry-run", "--allow-dirty"],
    cwd: ROOT,
  }).output();
  const report = new TextDecoder().decode(stderr);
  assert.ok(success, report);
  assert.match(report, /ffi\/mod\.ts/);
  assert.doesNotMatch(report, /\/(tests|examples|scripts|docs|browser)\//);
  const [forJsr, forNpm] = [json("deno.json"), json("package.json")];
  await deno("doc", "--lint", ...Object.values<string>(forJsr.exports));
  assert.deepEqual([forJsr.version, forJsr.license], [forNpm.version, forNpm.license]);
});

Deno.test("a script elsewhere draws by importing mod.ts from a clone or a URL, with no import map", async () => {
  using folder = temporaryFolder();
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) =>
      new Response(await Deno.readFile(ROOT + new URL(request.url).pathname), {
        headers: { "content-type": "application/typescript" },
      }),
  );
  const host = `127.0.0.1:${server.addr.port}`;
  for (const base of [`file://${ROOT}`, `http://${host}/`]) {
    const program = Deno.readTextFileSync(`${ROOT}tests/desktop/programs/one_pixel.ts`).replace(
      "../../../",
      base,
    );
    Deno.writeTextFileSync(
      `${folder.path}/main.ts`,
      `import "${base}src/image/mod.ts";\n${program}`,
    );
    const args = [
      "run",
      "--check",
      "--allow-ffi",
      `--allow-import=${host}`,
      `--reload=${base}`,
      "main.ts",
      '{ "headless": true }',
    ];
    assert.equal(await run(Deno.execPath(), args, { cwd: folder.path }), "10,20,0,255");
  }
});
