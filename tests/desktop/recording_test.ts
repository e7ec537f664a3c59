import assert from "node:assert/strict";
import { create, createLines, prop } from "@degl/degl";
import { createRecordingGL } from "@degl/degl/testing";
import { assertFails, fill, RED, shade } from "../support/scene.ts";

Deno.test({
  name: "the recording GL runs drawing code with no driver and no permission",
  permissions: "none",
  async fn() {
    const gl = createRecordingGL({ width: 40, height: 30 });
    using degl = create({ gl, autoInit: false, debug: true });
    const last = (name: string) => gl.calls.findLast((call) => call.name === name)?.args;
    const paint = fill(degl, { uniforms: { unused: prop("absent") } });
    await degl.frame(() => paint({ color: RED }));
    assert.deepEqual(last("viewport"), [0, 0, 40, 30]);
    assert.deepEqual(last("uniform4f"), [{ name: "color" }, ...RED]);
    assert.deepEqual(last("drawArrays"), [gl.TRIANGLES, 0, 6]);
    assertFails(() => paint({ color: [1] }), "invalid-value", "vec4");

    const declarations =
      "#define N (1 + 1)\nstruct L { vec3 at; }; uniform L lights[N]; uniform mat2 m[N * 2]; uniform B { vec4 b; };";
    const uniforms = {
      lights: prop("lights"),
      m: Array(16).fill(0),
      B: degl.uniformBuffer({ b: RED }),
    };
    const lit = shade(degl, declarations, "vec4(lights[1].at, m[0][0].x) + b", uniforms);
    assertFails(() => lit({ lights: [{ at: [1, 2, 3] }, {}] }), "missing-uniform", "lights[1].at");
    lit({ lights: [{ at: [1, 2, 3] }, { at: [4, 5, 6] }] });
    assert.deepEqual(last("uniform3f"), [{ name: "lights[1].at" }, 4, 5, 6]);

    const lines = createLines(degl, { dimension: 2, dash: [1, 1], antialias: true });
    lines.setLines([{ points: [[0, 0], [1, 1]] }]);
    gl.reset();
    lines.render();
    paint(Array.from({ length: 100 }, (_, i) => ({ color: [i, 0, 0, 1] })));
    assert.deepEqual(gl.calls.map(({ name }) => name).filter((name) => /^draw[AE]/.test(name)), [
      "drawElementsInstanced",
      "drawArraysInstanced",
    ]);
  },
});
