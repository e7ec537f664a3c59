// Shaders of the kinds that crash or hang Mesa's compiler, and large ones that must still work.

import { create } from "@degl/degl";
import { assertFails, assertFilled, assertUsable, fill, GREEN } from "../../support/scene.ts";

const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join("");
const shader = (body: string, globals = "") =>
  `#version 410 core\nuniform float u; out vec4 o;\n${globals}\nvoid main() { float x = u; ${body}; o = vec4(0, x, 0, 1); }`;

const HAZARDS: [string, string][] = [
  ["too long", shader(`x = u${"+u".repeat(1e5)}`)],
  ["too long", shader(`x = vec2(u)${".yx".repeat(1e5)}.x`)],
  ["too long", shader(`x = u ${"MORE ".repeat(1e3)}`, `#define MORE ${"+u".repeat(100)}`)],
  ["nested", shader(`x = ${"sin(".repeat(5000)}u${")".repeat(5000)}`)],
  [
    "macros",
    shader("x = M40", `#define M0 u\n${lines(40, (i) => `#define M${i + 1} (M${i} + M${i})\n`)}`),
  ],
  ["macros", shader(`x = ${"T(".repeat(40)}u${")".repeat(40)}`, "#define T(a) (a + a)")],
  [
    "inline",
    shader(
      "x = f40(u)",
      `float f0(float a) { return sin(a); }${
        lines(40, (i) => `float f${i + 1}(float a) { return f${i}(f${i}(a)); }`)
      }`,
    ),
  ],
  ["values", shader("float a[2000000000]; a[int(u)] = u; x = a[1]")],
  ["values", shader("x = a[int(u)]", "const int N = 1 << 15; uniform float a[N * N];")],
  [
    "values",
    shader(
      "S30 a; S30 b = a",
      `struct S0 { float a; };${lines(30, (i) => `struct S${i + 1} { S${i} a, b; };`)}`,
    ),
  ],
  ["divided", shader("x = float((-2147483647 - 1) / -1)")],
  ["divided", shader("x = float((1 << 63) / -1)")],
  ["divided", shader("int a = 1 << 31, b = -1; x = float(a % b)")],
  ["divided", shader("", "#if (-9223372036854775807 - 1) / -1\n#endif")],
];

const LARGE = [
  shader(`x = u${"*u".repeat(900)}`),
  shader(
    "x = table[int(u) + 3000]",
    `const float table[4096] = float[](${Array(4096).fill("1.0")});`,
  ),
  shader(`${lines(200, (i) => `if (u == ${i + 2}.0) { x = 0.0; } else `)} x = 1.0`),
];

function check() {
  using degl = create({ headless: true, width: 8, height: 8 });
  for (const [reason, frag] of HAZARDS) assertFails(() => fill(degl, { frag }), "shader", reason);
  assertFails(() => fill(degl, { frag: HAZARDS[7][1] }), "shader", "4 | void main");
  for (const frag of LARGE) {
    assertUsable(degl);
    fill(degl, { frag, uniforms: { u: 1 } })();
    assertFilled(degl, GREEN);
  }
}

check();
// A worker has a smaller stack.
if ("WorkerGlobalScope" in globalThis) close();
else new Worker(import.meta.url, { type: "module" });
