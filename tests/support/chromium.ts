import {
  type Browser,
  type BrowserContextOptions,
  chromium,
  type Page,
} from "npm:playwright-core@^1.60";
import { bundle } from "../../scripts/bundle.ts";

function findChromium(): string {
  const chosen = Deno.env.get("CHROMIUM");
  if (chosen) return chosen;
  for (const folder of Deno.env.get("PATH")!.split(":")) {
    for (const name of ["chromium", "chromium-browser", "google-chrome"]) {
      try {
        return Deno.statSync(`${folder}/${name}`) && `${folder}/${name}`;
      } catch { /* It may be in the next folder. */ }
    }
  }
  throw new Error("Chromium is not on PATH; install it, or set CHROMIUM to its path");
}

/** The flags with which Chromium has WebGPU, on its software renderer. */
export const WITH_WEBGPU = [
  "--enable-unsafe-webgpu",
  "--enable-features=Vulkan",
  "--use-vulkan=swiftshader",
];

const pageErrors = new WeakMap<Browser, Error[]>();

/** Closing it throws the first error that any page which `open` opened has left uncaught. */
export async function launch(...args: string[]): Promise<Browser & AsyncDisposable> {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic", ...args],
  });
  const errors: Error[] = [];
  pageErrors.set(browser, errors);
  return Object.assign(browser, {
    async [Symbol.asyncDispose]() {
      await browser.close();
      if (errors.length > 0) throw errors[0];
    },
  });
}

export interface Site extends AsyncDisposable {
  url: string;
}

/** Serves files on localhost under a policy that forbids `eval`, unless `strict` is false. With "wasm", it allows that. */
export function serve(
  files: Record<string, string | Uint8Array<ArrayBuffer>>,
  strict: boolean | "wasm" = true,
): Site {
  const types: Record<string, string> = { js: "text/javascript", png: "image/png" };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const name = new URL(request.url).pathname.slice(1);
    const page =
      `<!doctype html><body style="margin:0"><script type="module" src="main.js"></script>`;
    const headers = {
      "content-type": types[name.split(".").at(-1)!] ?? "text/html",
      // Isolation gives pages a clock that is fine enough for benchmarks.
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
      ...strict
        ? {
          "content-security-policy": `script-src 'self'${
            strict === "wasm" ? " 'wasm-unsafe-eval'" : ""
          }; worker-src 'self' blob:`,
        }
        : {},
    };
    return new Response(name ? files[name] ?? "" : page, { headers });
  });
  return {
    url: `http://127.0.0.1:${server.addr.port}/`,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}

/** Opens a site, and throws if its script does while loading. */
export async function open(
  browser: Browser,
  { url }: { url: string },
  options?: BrowserContextOptions,
): Promise<Page> {
  const page = await browser.newPage(options);
  const errors = pageErrors.get(browser)!;
  page.on("pageerror", (error) => errors.push(error));
  const before = errors.length;
  await page.goto(url);
  if (errors.length > before) throw errors.splice(before)[0];
  return page;
}

/** The script of a module in tests/, for a page. */
export function bundleTest(path: string): Promise<string> {
  return bundle(new URL(`../${path}`, import.meta.url));
}
