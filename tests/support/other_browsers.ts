// Firefox and WebKitGTK, as Debian has them. They run on a display of their own, and their pages post
// what they find.

import { existsSync, readdirSync } from "node:fs";
import { startDisplay } from "./display.ts";
import { Child, temporaryFolder, within } from "./programs.ts";
import type { Loose } from "./scene.ts";

export type BrowserName = "Firefox" | "WebKitGTK";

/** They turn off all that would reach beyond this machine, or open another page. */
const FIREFOX_SETTINGS = {
  "app.normandy.enabled": false,
  "app.update.enabled": false,
  "browser.aboutwelcome.enabled": false,
  "browser.newtabpage.enabled": false,
  "browser.preonboarding.enabled": false,
  "browser.safebrowsing.downloads.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "browser.shell.checkDefaultBrowser": false,
  "browser.startup.homepage_override.mstone": "ignore",
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  // No name is looked up, so only an address such as 127.0.0.1 can be reached.
  "network.dns.disabled": true,
  "toolkit.telemetry.enabled": false,
  "webgl.force-enabled": true,
};

function commandOf(name: BrowserName, home: string): string[] {
  if (name === "Firefox") {
    const lines = Object.entries(FIREFOX_SETTINGS).map(([key, value]) =>
      `user_pref("${key}", ${JSON.stringify(value)});`
    );
    Deno.writeTextFileSync(`${home}/user.js`, lines.join("\n"));
    return ["firefox-esr", "--no-remote", "--profile", home];
  }
  const path = readdirSync("/usr/lib").flatMap((folder) =>
    ["4.1", "4.0"].map((version) => `/usr/lib/${folder}/webkit2gtk-${version}/MiniBrowser`)
  ).find(existsSync);
  if (!path) throw new Error("WebKitGTK's MiniBrowser is missing; install webkit2gtk-driver");
  return [path];
}

export async function openIn(name: BrowserName, url: string) {
  const stack = new AsyncDisposableStack();
  const home = stack.use(temporaryFolder()).path;
  const display = stack.use(await startDisplay());
  const [command, ...args] = commandOf(name, home);
  // With threads, llvmpipe can read a texture before it is drawn to; see ffi/gl/framebuffers.ts.
  const mesa = { LIBGL_ALWAYS_SOFTWARE: "1", LP_NUM_THREADS: "0" };
  // With no locale, WebKit's language is "c", which `Intl` refuses.
  const env = {
    ...display.env,
    ...mesa,
    LANGUAGE: "en_US",
    LC_ALL: "en_US.UTF-8",
    HOME: home,
    NO_AT_BRIDGE: "1",
  };
  stack.use(new Child(command, [...args, url], env, "null"));
  return Object.assign(stack, { display });
}

/** Serves a script under `script-src 'self'`. `next` gives what its page has posted, in order. */
export function serveReporting(script: string) {
  const { readable, writable } = new TransformStream<Loose, Loose>();
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    if (request.method === "POST") writer.write(await request.json());
    const isScript = request.url.endsWith("/main.js");
    const page =
      `<!doctype html><body style="margin:0"><script type="module" src="main.js"></script>`;
    return new Response(isScript ? script : page, {
      headers: {
        "content-type": isScript ? "text/javascript" : "text/html",
        "content-security-policy": "script-src 'self'",
      },
    });
  });
  return {
    url: `http://127.0.0.1:${server.addr.port}/`,
    next: async () => (await within(reader.read(), "the page's next result")).value,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
