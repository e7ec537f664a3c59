import { cases as all } from "../pixels/all.ts";
import { oneWay } from "../support/cases.ts";
import { guarded } from "../support/stray_errors.ts";

await import("./canvas_cases.ts");
await import("./component_cases.ts");
await import("./font_cases.ts");
await import("./image_cases.ts");
await import("./restore_cases.ts");

const query = new URLSearchParams(location.search);
const cases = guarded(oneWay(all, query.has("debug"), query.get("share") ?? undefined));
Object.assign(globalThis, { cases });

// A browser that is not driven from outside runs them itself, and posts each result.
if (query.has("report")) {
  const post = (body: object) => fetch("result", { method: "POST", body: JSON.stringify(body) });
  await post({ names: cases.map(({ name }) => name) });
  for (const { run } of cases.filter(({ name }) => name.match(query.get("only")!))) {
    await post(await run().then(() => ({}), (error) => ({ error: `${error}\n${error?.stack}` })));
  }
}
