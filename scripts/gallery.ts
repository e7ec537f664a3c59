// Serves every example on localhost, beside its source. The argument is the port; 0 picks one.

import { bundle } from "./bundle.ts";
import { exampleNames, EXAMPLES } from "./examples.ts";

const STYLE = `body { margin: 2rem; background: #11141b; color: #d8dee9; font: 16px/1.5 system-ui; }
a { color: #88c0ff; } pre { font-size: 13px; overflow: auto; } iframe { border: 0; }
main { display: flex; flex-wrap: wrap; gap: 1.5rem; align-items: start; }
figure { margin: 0; width: 280px; } figure img { width: 280px; height: 210px; object-fit: cover; }`;

const portable = exampleNames();
const all = [...portable, ...exampleNames("desktop/").map((name) => `desktop/${name}`)];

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

function card(name: string): string {
  const summary = escape(/^\/\/ (.*)/.exec(sourceOf(name))?.[1] ?? "");
  return `<figure><a href="/show/${name}"><img src="/picture/${name}" alt="">${name}</a><br>${summary}</figure>`;
}

function show(name: string): Response {
  const view = portable.includes(name)
    ? `<iframe src="/run/${name}" width="800" height="600" title="${name}"></iframe>`
    : `<p><img src="/picture/${name}" alt=""><br>It needs Deno: see the command at the top of its source.</p>`;
  return page(name, `${view}<pre>${escape(sourceOf(name))}</pre>`);
}

async function respond(request: Request): Promise<Response> {
  const [, route, name] = /^\/(\w*)\/?(.*)/.exec(new URL(request.url).pathname)!;
  if (route === "") return page("examples", all.map(card).join(""));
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
