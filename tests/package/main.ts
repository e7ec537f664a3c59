// Checks the tarball that is named, from either build.

import { resolve } from "node:path";
import { checkPackage } from "./check.ts";

if (Deno.args.length !== 1) throw new Error("usage: deno task check:package <tarball>");
console.log(
  `The package works. A triangle program is ${await checkPackage(
    resolve(Deno.args[0]),
  )} bytes, minified and gzipped.`,
);
