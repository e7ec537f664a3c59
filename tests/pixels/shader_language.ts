// What GLSL's constructs mean. On WebGPU degl translates them itself, and GL's drivers vouch for the answers.

import type { Degl } from "@degl/degl";
import { test } from "../support/cases.ts";
import { assert, assertFails, fill, type Loose, shade } from "../support/scene.ts";

/**
 * Runs lines of GLSL, and fails for the first whose `OK(condition)` does not hold. `one` and `two`
 * are uniforms, so that no compiler works the answers out beforehand.
 */
function assertHolds(degl: Degl, globals: string, code: string, uniforms: Loose = {}) {
  const lines = code.split("\n");
  const numbered = lines.map((line, i) => line.replaceAll("OK(", `check(${i + 1}, `)).join("\n");
  const declarations = `uniform float one; uniform int two; int failed = 255;
    void check(int line, bool holds) { if (!holds) failed = min(failed, line); }
    bool near(vec4 a, vec4 b) { return distance(a, b) < 0.01; }
    ${globals}
    vec4 run() { ${numbered}
      return vec4(failed) / 255.0; }`;
  shade(degl, declarations, "run()", { one: 1, two: 2, ...uniforms })();
  const [failed] = degl.read({ width: 1, height: 1 });
  assert.equal(failed, 255, lines[failed - 1]);
}

test("GLSL: operands are evaluated in order, and only where they are needed", (degl) =>
  assertHolds(
    degl,
    `int calls = 0;
    bool note(bool answer) { calls++; return answer; }
    int next() { return ++calls; }
    void swap(inout float a, inout float b) { float t = a; a = b; b = t; }
    void both(out float a, inout vec2 b) { a = 5.0; b += a; }`,
    `bool b = one < 0.0 && note(true); OK(!b && calls == 0);
    b = one > 0.0 || note(true); OK(b && calls == 0);
    b = note(true) && note(false) || note(true) ^^ note(true); OK(!b && calls == 4);
    int n = one > 0.0 ? next() : next() + 100; OK(n == 5 && calls == 5);
    ivec3 order = ivec3(next(), next(), next()); OK(order == ivec3(6, 7, 8));
    float a[3] = float[3](1.0, 2.0, 3.0); int i = 0; a[i++] += 10.0; OK(i == 1 && a[0] == 11.0 && a[1] == 2.0);
    n = i++; n += ++i; OK(n == 4 && i == 3);
    vec4 v = vec4(1, 2, 3, 4) * one; swap(v.x, v[two]); OK(v == vec4(3, 2, 1, 4));
    both(a[two], v.wy); OK(a[2] == 5.0 && v == vec4(3, 7, 1, 9));
    v.xy = v.yx; v.wzy.xz *= 2.0; v.zx[1] = 0.0; OK(v == vec4(0, 6, 1, 18));
    calls = two; n = calls + next(); OK(n == 6);
    float x, y; x = y = one * 3.0; OK(x == 3.0 && y == 3.0 && (x++, x) == 4.0);`,
  ));

test("GLSL: loops, switches and scopes", (degl) =>
  assertHolds(
    degl,
    `int pick(int n) {
      int sum = 0;
      switch (n) { case 0: sum += 1; case 1: case 2: int part = 10; sum += part; if (n == 1) break;
        default: part = 100; sum += part; break; case -1: return -1; }
      return sum;
    }
    float later(float x);
    float later(int x) { return 2.0; }
    float early() { return later(one) + later(two); }
    float later(float x) { if (x > 0.0) return 1.0; else if (x < -9.0) return 0.0; return -1.0; }`,
    `OK(pick(two - 2) == 111 && pick(two - 1) == 10 && pick(two) == 110 && pick(two + 5) == 100 && pick(1 - two) == -1);
    int sum = 0; for (int i = 0, j = 9; i < j; i++, j--) { if (i == two) continue; sum += j; } OK(sum == 28);
    int n = 0; do { if (++n < 3) continue; sum = 0; } while (n < two); OK(n == 2 && sum == 28);
    for (n = 0;;) { switch (n++) { case 0: continue; default: break; } if (n > 3) break; } OK(n == 4);
    while (n-- > two) sum++; OK(n == 1 && sum == 30);
    { float one = one + 1.0; { int one = 7; OK(one == 7); } OK(one == 2.0); } OK(one == 1.0);
    float fn = 1.0, let = 2.0, loop = 3.0, f32 = 4.0, _ = 5.0; OK(fn + let + loop + f32 + _ == 15.0 && early() == 3.0);`,
  ));

test("GLSL: constructors, matrices, structs and arrays", (degl) =>
  assertHolds(
    degl,
    `struct Inner { bool on; float w[2]; }; struct Outer { Inner inner; mat2 m; };
    const int N = int(max(2.0, 3.0)) + ivec2(1, 0).x; const float TABLE[N] = float[](1.0, 2.0, 4.0, 8.0);
    float[2] doubled(float a[2]) { a[0] *= 2.0; a[1] *= 2.0; return a; }`,
    `vec4 v = vec4(1, 2, 3, 4) * one; mat2 m = mat2(v); OK(vec4(m) == v && m[1] == v.zw && float(m) == 1.0);
    OK(mat3(m) == mat3(1, 2, 0, 3, 4, 0, 0, 0, 1) && mat2(mat4(one)) == mat2(1) && mat2(ivec3(two), true) == mat2(2, 2, 2, 1));
    OK(m * v.xy == vec2(7, 10) && v.xy * m == vec2(5, 11) && m * m == mat2(7, 10, 15, 22));
    OK(mat2(1, 2, 3, 4) * vec2(1, 2) == vec2(7, 10) && vec2(1, 2) * mat2(1, 2, 3, 4) == vec2(5, 11));
    OK(m + 1.0 == mat2(2, 3, 4, 5) && near(vec4(m / m), vec4(1)) && -m == 0.0 - m && matrixCompMult(m, m)[1].y == 16.0);
    OK(outerProduct(v.xyz, v.zw) == mat2x3(3, 6, 9, 4, 8, 12) && transpose(m)[0] == v.xz && determinant(m) == -2.0);
    mat4 big = mat4(v, v.yxwz, 2, 0, 1, 5, v.wwxy); OK(near(inverse(big) * (big * v), v) && near(vec4(inverse(m) * m), vec4(1, 0, 0, 1)));
    OK(near(vec4(inverse(mat3(big)) * (mat3(big) * v.xyz), 4), v));
    m[1].yx = v.xy; m++; OK(m == mat2(2, 3, 3, 2));
    Outer a = Outer(Inner(true, float[2](one, 2.0)), m), b = a; OK(a == b); b.inner.w[two - 1] = 3.0; OK(a != b);
    OK(doubled(a.inner.w) == float[2](2.0, 4.0) && a.inner.w[0] == 1.0 && TABLE[two] == 4.0 && TABLE.length() == 4);
    OK(bvec3(v.x, 0, two) == bvec3(true, false, true) && ivec2(-1.9 * one, bool(two)) == ivec2(-1, 1));`,
  ));

test("GLSL: integers, built-in functions, and numbers that are none", (degl) =>
  assertHolds(
    degl,
    "const float INFINITY = uintBitsToFloat(0x7f800000u);",
    `uint u = uint(two); OK(-u == 0xfffffffeu && ~u >> 28 == 15u && uint(-two) == 4294967294u && -8 >> two == -2);
    OK(0x7fffffff + two == -2147483647 && 123456789 * 1000 == 123456789 * (998 + two) && 010 == 8 && 0xffffffff == 1 - two);
    OK(ivec2(7, 9) % two == ivec2(1) && (uvec2(5, 6) & u) == uvec2(0, 2) && ivec2(1, 2) << ivec2(two, 1) == ivec2(4) && 7 / two == 3);
    OK(mod(-one, 3.0) == 2.0 && mod(vec2(5, -5) * one, -3.0) == vec2(-1, -2) && mod(-1.0, 3.0) == 2.0);
    OK(roundEven(2.5 * one) == 2.0 && trunc(-1.5 * one) == -1.0 && sign(-two) == -1 && clamp(ivec2(-5, 5), -two, two) == ivec2(-2, 2));
    float whole; OK(modf(-2.5 * one, whole) == -0.5 && whole == -2.0);
    OK(mix(vec2(1), vec2(2), bvec2(one > 0.0, false)) == vec2(2, 1) && step(one, vec2(0, 1)) == vec2(0, 1));
    OK(near(vec4(smoothstep(0.0, 2.0, one), atan(one, -one), normalize(-3.0 * one), reflect(one, -1.0)), vec4(0.5, 2.356, -1, -1)));
    OK(near(vec4(dot(one, 3.0), faceforward(2.0, one, 1.0), refract(-one, 1.0, 0.5), inversesqrt(4.0 * one)), vec4(3, -2, -1, 0.5)));
    OK(unpackHalf2x16(packHalf2x16(vec2(one, -0.5))) == vec2(1, -0.5) && packUnorm2x16(vec2(one, 0)) == 0xffffu);
    OK(isinf(INFINITY * one) && !isinf(one) && !isnan(one) && isnan(uintBitsToFloat(0x7fc00000u + u)) && INFINITY > one);
    OK(all(not(equal(bvec2(true, one < 0.0), bvec2(false, true)))) && any(lessThan(uvec2(u, 9), uvec2(3))));`,
  ));

test("GLSL: uniforms of every layout, whole or by an index", (degl) => {
  const lights = [0, 1, 2].map((i) => ({ on: i !== 1, turn: [i, 1, 2, 3], gains: [i, 10 * i] }));
  const block = degl.uniformBuffer({
    flags: [true, false],
    wide: [1, 2, 3, 4, 5, 6],
    last: 7,
    more: lights,
  });
  assertHolds(
    degl,
    `struct Light { bool on; mat2 turn; float gains[2]; };
    uniform Light lights[3]; uniform ivec3 steps[3];
    layout(std140) uniform Block { bvec2 flags; layout(row_major) mat2x3 wide; float last; Light more[3]; } block;
    float gain(Light light) { return light.on ? light.gains[1] + light.turn[0].x : -1.0; }`,
    `OK(gain(lights[two]) == 22.0 && gain(lights[1]) == -1.0 && lights[two].gains[two - 2] == 2.0 && steps[two].y == -8);
    OK(block.flags == bvec2(true, false) && block.wide[1] == vec3(4, 5, 6) && block.last == 7.0);
    OK(gain(block.more[two]) == 22.0 && block.more[two - 1].turn[1].y == 3.0 && block.more.length() == 3);`,
    { lights, steps: [1, 2, 3, 4, 5, 6, 7, -8, 9], Block: block },
  );
});

test("GLSL: every kind of lookup, through functions and structs too", (degl) => {
  const data = [10, 20, 30, 40];
  const bytes = degl.texture({ width: 2, height: 2, format: "r8", levels: [data, [99]] });
  const whole = (more: Loose) => ({ width: 2, height: 2, format: "r32i", ...more });
  assertHolds(
    degl,
    `uniform sampler2D bytes, other; uniform isampler2D repeated, mirrored; uniform isamplerCube cube;
    uniform isampler2DArray layers; uniform isampler3D volume;
    struct Layer { sampler2D map; float gain; }; uniform Layer layer;
    int level(vec4 texel) { return int(round(255.0 * texel.x)); }
    int corner(sampler2D map) { return level(textureLod(map, vec2(0.75), 0.0)); }`,
    `OK(corner(bytes) == 40 && corner(other) == 7 && corner(layer.map) == 7 && layer.gain == 2.0);
    OK(level(textureProj(bytes, vec3(3, 1, 4) * one)) == 20 && level(textureOffset(bytes, vec2(0.25), ivec2(0, 1))) == 30);
    OK(level(textureLod(bytes, uv, one)) == 99 && level(textureGrad(bytes, uv, vec2(1, 0), vec2(0, 1))) == 99);
    OK(level(texelFetchOffset(bytes, ivec2(0), 0, ivec2(1, 0))) == 20 && textureSize(bytes, 1) == ivec2(1));
    OK(texture(repeated, vec2(-0.25, 1.25)).x == 20 && textureLod(repeated, uv, one).x == 99);
    OK(texture(mirrored, vec2(-0.25, 1.25)).x == 30 && texture(mirrored, vec2(2.25, -1.25)).x == 30);
    OK(texture(cube, vec3(1, 0.5, 0.5)).x == 10 && texture(cube, vec3(0.5, -1, 0.5)).x == 23 && texture(cube, vec3(0.5, -0.5, -1)).x == 35);
    OK(texture(cube, vec3(-1, 0.5, 0.5)).x == 21 && texture(cube, vec3(0.5, 1, 0.5)).x == 42 && texture(cube, vec3(0.5, 0.5, 1)).x == 24);
    OK(texture(layers, vec3(0.75, 0.25, 9)).x == -20 && textureSize(layers, 0) == ivec3(2) && texture(volume, vec3(0.25, 0.75, 0.75)).x == -30);`,
    {
      bytes,
      other: degl.texture({ width: 1, height: 1, format: "r8", data: [7] }),
      layer: { map: degl.texture({ width: 1, height: 1, format: "r8", data: [7] }), gain: 2 },
      repeated: degl.texture(whole({ levels: [data, [99]], wrapS: "repeat", wrapT: "repeat" })),
      mirrored: degl.texture(whole({ data, wrapS: "mirrored repeat", wrapT: "mirrored repeat" })),
      cube: degl.cube(
        whole({ faces: [0, 1, 2, 3, 4, 5].map((face) => data.map((n) => n + face)) }),
      ),
      layers: degl.textureArray(whole({ depth: 2, data: [...data, ...data.map((n) => -n)] })),
      volume: degl.texture3D(whole({ depth: 2, data: [...data, ...data.map((n) => -n)] })),
    },
  );
});

test("GLSL: what is wrong is refused on its line", (degl) => {
  const wrong = [
    "vec3 v = vec4(1);",
    "int i = 1.5;",
    "color = vec4(1);",
    "if (color.x) discard;",
    "vec2 v = vec2(1); v.z = 1.0;",
    "vec2 v; v.xx = vec2(1);",
    "float a[2]; a[2] = 1.0;",
    "float x; float x;",
    "float x = sin(color, color);",
    "vec4 v = vec4(1, 2);",
    "break;",
    "return 1.0;",
    "const float x = 1.0; x++;",
    "float x = color.x % 2.0;",
    "float x = nowhere(1.0);",
  ];
  for (const line of wrong) {
    const frag =
      `#version 300 es\nuniform vec4 color; out vec4 o;\nvoid main() { o = color;\n${line}\n}`;
    assertFails(() => fill(degl, { frag }), "shader", `4 | ${line}`);
  }
});
