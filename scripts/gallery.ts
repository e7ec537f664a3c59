// Serves every example on localhost, beside its source. The argument is the port; 0 picks one.

import { bundle } from "./bundle.ts";
import { EXAMPLES, ONLY_ON_GL, sourceOf, withExample } from "./examples.ts";
import { SECTIONS } from "./gallery/contents.ts";
import { highlight, SYNTAX_STYLE } from "./gallery/highlight.ts";
import { nagaBinary } from "./naga.ts";

const STYLE =
  `body { margin: 1.5rem; background: #11141b; color: #d8dee9; font: 16px/1.5 system-ui; }
a { color: #88c0ff; } h1 { margin-top: 0; } iframe { border: 0; display: block; }
section { display: flex; flex-wrap: wrap; gap: 1.5rem; align-items: start; }
figure { margin: 0; width: 280px; } figure img { width: 280px; height: 210px; object-fit: cover; }
article { display: flex; gap: 1.5rem; align-items: start; }
article > div { flex: none; width: 800px; position: sticky; top: 1rem; }
article img { max-width: 100%; }
pre { flex: 1; min-width: 0; margin: 0; font-size: 13px; white-space: pre-wrap; }
@media (max-width: 1399px) { article > div { zoom: 0.6; font-size: 26px; } }
@media (max-width: 899px) { article { display: block; } article > div { position: static; } }
${SYNTAX_STYLE}`;

const all = Object.values(SECTIONS).flat();

const escape = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const reply = (body: BodyInit, type: string): Response =>
  new Response(body, {
    headers: {
      "content-type": type,
      "content-security-policy": "script-src 'self' 'wasm-unsafe-eval'",
    },
  });
const html = (body: string): Response =>
  reply(`<!doctype html><meta charset="utf-8">${body}`, "text/html");
const page = (title: string, body: string): Response =>
  html(
    `<title>${title}</title><style>${STYLE}</style><h1><a href="/">degl</a> ${title}</h1><main>${body}</main>`,
  );

/** The first sentence of an example's opening comment. */
function summaryOf(name: string): string {
  const comment = /^(\/\/ .*\n)+/.exec(sourceOf(name))?.[0].replace(/\s*\/\/ /g, " ") ?? "";
  const [sentence] = comment.trim().split(/(?<=\.) (?=[A-Z`])/);
  return escape(sentence).replace(/`([^`]*)`/g, "<code>$1</code>");
}

const fileOf = (name: string): string => name.replace(/.*\//, "");
const titleOf = (name: string): string => fileOf(name).replaceAll("_", " ");

function index(): Response {
  const card = (name: string): string =>
    `<figure><a href="/show/${name}"><img src="/picture/${name}" alt="">${titleOf(name)}</a><br>${
      summaryOf(name)
    }</figure>`;
  const sections = Object.entries(SECTIONS).map(([title, names]) =>
    `<h2>${title}</h2><section>${names.map(card).join("")}</section>`
  );
  return page("examples", sections.join(""));
}

/** Links between the two ways to draw an example, or why there is only one. */
function apiSwitch(name: string, onWebGPU: boolean): string {
  if (name.startsWith("webgpu/")) return "It needs WebGPU.";
  if (name in ONLY_ON_GL) return `It needs WebGL2, for ${ONLY_ON_GL[name]}.`;
  const choice = (title: string, query: string, isChosen: boolean): string =>
    isChosen ? `<b>${title}</b>` : `<a href="/show/${name}${query}">${title}</a>`;
  return `Drawn with: ${choice("WebGL2", "", !onWebGPU)} | ${
    choice("WebGPU", "?webgpu", onWebGPU)
  }`;
}

function show(name: string, query: string, onWebGPU: boolean): Response {
  const view = name.startsWith("desktop/")
    ? `<img src="/picture/${name}" alt=""><p>It needs Deno: see the command at the top of its source.`
    : `<iframe src="/run/${name}${query}" width="800" height="600" title="${name}"></iframe><p>${
      apiSwitch(name, onWebGPU)
    }`;
  const next = all[all.indexOf(name) + 1];
  const link = next ? `<p>Next: <a href="/show/${next}${query}">${titleOf(next)}</a>` : "";
  const left = `${view}<p>${summaryOf(name)}${link}`;
  return page(
    titleOf(name),
    `<article><div>${left}</div><pre>${highlight(sourceOf(name, onWebGPU))}</pre></article>`,
  );
}

/** Shows in the page why an example does not start, as in a browser with no WebGPU. */
const REPORTER = `addEventListener("error", ({ message }) =>
  document.body.append(Object.assign(document.createElement("p"), { textContent: message })));`;

async function respond(request: Request): Promise<Response> {
  const url = new URL(request.url);
  const [, route, name] = /^\/(\w*)\/?(.*)/.exec(url.pathname)!;
  const query = url.searchParams.has("webgpu") ? "?webgpu" : "";
  const onWebGPU = query !== "" && !(name in ONLY_ON_GL) && !name.includes("/");
  if (route === "") return index();
  if (route === "reporter") return reply(REPORTER, "text/javascript");
  if (name.endsWith("naga_bg.wasm")) return reply(nagaBinary(), "application/wasm");
  if (all.includes(name)) {
    if (route === "show") return show(name, query, onWebGPU);
    if (route === "run") {
      const scripts =
        `<script src="/reporter"></script><script type="module" src="/script/${name}${query}"></script>`;
      return html(`<body style="margin:0;color:#d8dee9">${scripts}`);
    }
    if (route === "script") {
      return reply(await withExample(name, onWebGPU, bundle), "text/javascript");
    }
    if (route === "picture") {
      return reply(
        await Deno.readFile(new URL(`../docs/pictures/${fileOf(name)}.png`, EXAMPLES)),
        "image/png",
      );
    }
  }
  return new Response("Not found", { status: 404 });
}

Deno.serve({
  hostname: "127.0.0.1",
  port: Number(Deno.args[0] ?? 8000),
  onListen: ({ port }) => console.log(`The gallery is at http://127.0.0.1:${port}/`),
}, respond);
