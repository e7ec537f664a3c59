// The React guide and the README's first program, from the installed package under `vite dev`.

import assert from "node:assert/strict";
import { loadImage } from "@degl/degl/image";
import { launch, open } from "../support/chromium.ts";
import { samplesOf } from "../support/guides.ts";
import { install } from "../support/installed.ts";
import { openIn } from "../support/other_browsers.ts";
import { Child, eventually, ROOT } from "../support/programs.ts";

const REACT = ["react@19", "react-dom@19", "@types/react@19", "@types/react-dom@19"];

const SERVER = `import { createServer } from "vite";
  const server = await createServer({ root: import.meta.dirname, logLevel: "silent", server: { host: "127.0.0.1", port: 0 } });
  await server.listen();
  console.log(server.resolvedUrls.local[0]);`;

Deno.test("under vite dev", async (t) => {
  using application = await install(...REACT, "vite@8", "typescript@5.9");
  const write = (name: string, text: string) =>
    Deno.writeTextFileSync(`${application.path}/${name}`, text);
  const [one, fifty] = samplesOf("react");
  const [, hello] = /^```ts\n([^]*?)^```/m.exec(Deno.readTextFileSync(`${ROOT}README.md`))!;
  for (const [name, code] of Object.entries({ one, fifty, hello })) {
    write(`${name}.tsx`, code.replace("@degl/degl", "degl"));
    write(
      `${name}.html`,
      `<!doctype html><div id="root"></div><script type="module" src="${name}.tsx"></script>`,
    );
  }
  const compilerOptions = {
    strict: true,
    noEmit: true,
    jsx: "react-jsx",
    target: "es2022",
    module: "preserve",
  };
  write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["*.tsx"] }));
  await t.step("the programs type-check", async () => void await application.inside("npx", "tsc"));

  write("server.js", SERVER);
  await using server = new Child("node", [`${application.path}/server.js`]);
  const url = await server.line();
  await using browser = await launch();

  for (const [name, count] of [["one", 1], ["fifty", 50]] as const) {
    await t.step(`React in StrictMode draws on ${name}`, async () => {
      await using page = await open(browser, { url: `${url}${name}.html` }, {
        deviceScaleFactor: 1.5,
      });
      await eventually(async () => {
        const boxes: DOMRect[] = await page.evaluate(
          "[...document.querySelectorAll('canvas')].map((canvas) => canvas.getBoundingClientRect().toJSON())",
        );
        const { width, height, data } = await loadImage(await page.screenshot({ scale: "css" }));
        const inks = boxes.map(({ left, right, top, bottom }) => {
          let ink = 0;
          for (let y = Math.ceil(top); y < bottom; y++) {
            for (let x = Math.ceil(left); x < right; x++) {
              ink += Number(data[4 * ((height - 1 - y) * width + x)] < 128);
            }
          }
          return ink;
        });
        assert.equal(inks.filter((ink) => ink > 200).length, count);
        // No two plots have the same data, so neither should many have the same picture.
        assert.ok(new Set(inks).size > 0.8 * count);
        assert.ok(boxes.every(({ right }) => right <= width));
      });
    });
  }

  await t.step("WebKitGTK runs the README's first program", async () => {
    await using webkit = await openIn("WebKitGTK", `${url}hello.html`);
    await eventually(async () => {
      const { data } = await webkit.display.screenshot("root");
      const isTint = (at: number) =>
        at % 4 === 1 && Math.abs(data[at] - 128) < 2 && data[at + 1] === 255;
      assert.ok(data.filter((_, at) => isTint(at)).length > 50000);
    });
  });
});
