// Serves every example on localhost, beside its source. The argument is the port; 0 picks one.

import { bundle } from "./bundle.ts";
import { exampleNames, EXAMPLES } from "./examples.ts";
import { SECTIONS } from "./gallery/contents.ts";
import { highlight, SYNTAX_STYLE } from "./gallery/highlight.ts";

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

const portable = exampleNames();
const all = Object.values(SECTIONS).flat();

const escape = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const sourceOf = (name: string): string => Deno.readTextFileSync(new URL(`${name}.ts`, EXAMPLES));
const reply = (body: BodyInit, type: string): Response =>
  new Response(body, {
    headers: { "content-type": type, "content-security-policy": "script-src 'self'" },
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

const titleOf = (name: string): string => name.replace("desktop/", "").replaceAll("_", " ");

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

function show(name: string): Response {
  const view = portable.includes(name)
    ? `<iframe src="/run/${name}" width="800" height="600" title="${name}"></iframe>`
    : `<img src="/picture/${name}" alt=""><p>It needs Deno: see the command at the top of its source.`;
  const next = all[all.indexOf(name) + 1];
  const link = next ? `<p>Next: <a href="/show/${next}">${titleOf(next)}</a>` : "";
  const left = `${view}<p>${summaryOf(name)}${link}`;
  return page(
    titleOf(name),
    `<article><div>${left}</div><pre>${highlight(sourceOf(name))}</pre></article>`,
  );
}

async function respond(request: Request): Promise<Response> {
  const [, route, name] = /^\/(\w*)\/?(.*)/.exec(new URL(request.url).pathname)!;
  if (route === "") return index();
  if (all.includes(name)) {
    if (route === "show") return show(name);
    if (route === "run") {
      return html(`<body style="margin:0"><script type="module" src="/script/${name}"></script>`);
    }
    if (route === "script") {
      return reply(await bundle(new URL(`${name}.ts`, EXAMPLES)), "text/javascript");
    }
    if (route === "picture") {
      return reply(
        await Deno.readFile(
          new URL(`../docs/pictures/${name.replace("desktop/", "")}.png`, EXAMPLES),
        ),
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
