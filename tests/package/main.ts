// Checks the tarball that is named, from either build.

import { resolve } from "node:path";
import { checkPackage } from "./check.ts";

if (Deno.args.length !== 1) throw new Error("usage: deno task check:package <tarball>");
const sizes = await checkPackage(resolve(Deno.args[0]));
console.log("The package works. Its programs' bytes, minified and gzipped:", sizes);
