// The pixel tests that some driver gets wrong. Each comes with a few plain GL calls that show the
// same fault without degl's commands, and it is excused only on a driver where they do.

import { create } from "@degl/degl";
import { link } from "../shaders/raw_gl.ts";
import type { Loose } from "../support/scene.ts";

interface DriverFault {
  /** The start of the case's name. */
  name: string;
  /** Where it was seen, and what goes wrong. */
  fault: string;
  /** Draws on one pixel, which is green if the driver is right. */
  evidence(gl: Loose): void;
}

/** Uses a program that draws a point, in green if a condition holds in its vertex shader. */
function useCheck(gl: Loose, declarations: string, condition: string): Loose {
  const program = link(gl, {
    name: condition,
    vert: `#version 300 es
      ${declarations} out float holds;
      void main() { holds = float(${condition}); gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 1.0; }`,
    frag: `#version 300 es
      precision highp float; in float holds; out vec4 color;
      void main() { color = vec4(1.0 - holds, holds, 0, 1); }`,
  });
  gl.useProgram(program);
  return program;
}

const FAULTS: DriverFault[] = [{
  name: "a masked clear leaves",
  fault: "zink in Mesa 22.3: a clear with a stencil mask",
  evidence(gl) {
    gl.clear(gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
    gl.stencilMask(2);
    gl.clearStencil(3);
    gl.clear(gl.STENCIL_BUFFER_BIT);
    useCheck(gl, "", "true");
    gl.enable(gl.STENCIL_TEST);
    gl.stencilFunc(gl.EQUAL, 2, 255);
    gl.drawArrays(gl.POINTS, 0, 1);
  },
}, {
  name: "attributes of any type, size",
  fault: "zink in Mesa 22.3: 32-bit integers that a float attribute reads for each instance",
  evidence(gl) {
    useCheck(gl, "layout(location = 0) in vec2 value;", "value == vec2(3, 4)");
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, Int32Array.of(1, 2, 3, 4), gl.STATIC_DRAW);
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, 2, gl.INT, false, 0, 0);
    gl.vertexAttribDivisor(0, 1);
    gl.drawArraysInstanced(gl.POINTS, 0, 1, 2);
  },
}, {
  name: "GLSL: integers, built-in functions",
  fault: "llvmpipe in Mesa 26.2: the sign of a negated integer",
  evidence(gl) {
    gl.uniform1i(
      gl.getUniformLocation(useCheck(gl, "uniform int two;", "sign(-two) == -1"), "two"),
      2,
    );
    gl.drawArrays(gl.POINTS, 0, 1);
  },
}];

/** The fault that excuses a case on this driver, if one does. */
export function driverFault(caseName: string): string | undefined {
  const listed = FAULTS.find(({ name }) => caseName.startsWith(name));
  if (!listed) return;
  using degl = create({ headless: true, width: 1, height: 1 });
  listed.evidence(degl.gl);
  degl.refresh();
  return degl.read().join() === "0,255,0,255" ? undefined : listed.fault;
}
