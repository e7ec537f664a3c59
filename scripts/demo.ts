// Shows the globe in a window; with no display, writes it to a PNG.

import { resolve } from "node:path";
import { DeglError } from "../mod.ts";
import { capture } from "./examples.ts";

async function showWindow(): Promise<boolean> {
  if (Deno.build.os === "linux" && !Deno.env.get("DISPLAY") && !Deno.env.get("WAYLAND_DISPLAY")) {
    return false;
  }
  try {
    await import("../examples/globe.ts");
    return true;
  } catch (error) {
    if (error instanceof DeglError && error.code === "no-display") return false;
    throw error;
  }
}

if (!await showWindow()) {
  const path = resolve("out/globe.png");
  Deno.mkdirSync("out", { recursive: true });
  await capture("globe", 1, path);
  console.log(`There is no display, so the globe is in this file:\n${path}`);
}
