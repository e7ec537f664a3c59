// Wraps a fragment shader in what dashes, antialiasing and `overlap: "once"` need.

import { fail } from "../diagnostics/error.ts";
import { float, uncommented } from "./glsl.ts";
import type { Style } from "./style.ts";

const BUILT_IN = `precision highp float;
varying vec4 vLineColor;
void main() { gl_FragColor = vLineColor; }`;

/** The passes in which a line with `overlap: "once"` is drawn, before the next line is. */
export const PASS = { solid: 0, fringe: 1, erase: 2 } as const;

function dashCoverage({ dash, antialias }: Style): string {
  const period = dash.reduce((sum, length) => sum + length);
  let at = 0;
  const spans = dash.map((length) => [at, at += length].map(float)).filter((_, i) => i % 2 === 0);
  const phase = `highp float degl_at = mod(degl_distance + degl_dashOffset, ${float(period)});`;
  if (!antialias) {
    return `${phase}
  if (!(${
      spans.map(([from, to]) => `degl_at >= ${from} && degl_at < ${to}`).join(" || ")
    })) degl_coverage = 0.0;`;
  }
  // The share of the pixel's stretch of the line that is drawn, from the pattern's running total.
  const drawnUpTo = (end: string): string =>
    `(floor(${end} / ${float(period)}) * (${
      spans.map(([from, to]) => `${to} - ${from}`).join(" + ")
    }) + ${
      spans.map(([from, to]) => `clamp(mod(${end}, ${float(period)}), ${from}, ${to})`).join(" + ")
    })`;
  return `${phase}
  highp float degl_step = max(length(vec2(dFdx(degl_distance), dFdy(degl_distance))), ${
    float(period / 1000)
  });
  highp vec2 degl_stretch = degl_at + vec2(-0.5, 0.5) * degl_step;
  degl_coverage *= (${drawnUpTo("degl_stretch.y")} - ${drawnUpTo("degl_stretch.x")}) / degl_step;`;
}

const EDGE_COVERAGE = `highp vec3 degl_pixels = degl_inset.xyz * gl_FragCoord.w;
  // A bevel's or a barb's edge is nearer to the hub than a half-width, which the slope makes up for.
  degl_pixels.x /= max(length(vec2(dFdx(degl_pixels.x), dFdy(degl_pixels.x))), 1e-4);
  degl_pixels = clamp(degl_pixels + 0.5, 0.0, 1.0);
  degl_coverage = degl_pixels.x * (degl_pixels.y + degl_pixels.z - 1.0);`;

/** The variable that holds the shader's first colour. */
function outputOf(frag: string): string {
  const declared = /(?:^|[;}\n)])\s*out\s+(?:\w+p\s+)?vec4\s+(\w+)\s*(\[[^\]]*\]\s*)?;/.exec(frag);
  if (declared) return declared[1] + (declared[2] ? "[0]" : "");
  const legacy = /\bgl_Frag(Color|Data)\b/.exec(frag) ??
    fail("invalid-value", "antialias needs a fragment shader that writes a vec4 colour");
  return legacy[1] === "Color" ? "gl_FragColor" : "gl_FragData[0]";
}

export function fragmentShader(style: Style, given = BUILT_IN): string {
  const { antialias, once } = style;
  const dashed = style.dash.length > 0;
  if (!antialias && !once && !dashed) return given;
  const only = (condition: boolean, text: string): string => condition ? text : "";
  // The wrapper goes after it, so that errors keep their line numbers.
  const frag = uncommented(given);
  return `${frag.replace(/\bmain\b/g, "degl_shade")}
${only(antialias, "varying highp vec4 degl_inset;")}
${only(dashed, "varying highp float degl_distance; uniform highp float degl_dashOffset;")}
${only(once, "varying highp float degl_pass;")}
void main() {
  ${
    only(
      once,
      `bool degl_erases = degl_pass > ${float(PASS.erase - 0.5)};
  // A sliver that rounding has turned over would act as the other kind of triangle.
  if (degl_erases == gl_FrontFacing) discard;
  if (degl_erases) return;`,
    )
  }
  highp float degl_coverage = 1.0;
  ${only(antialias, EDGE_COVERAGE)}
  ${dashed ? dashCoverage(style) : ""}
  degl_shade();
  ${
    only(
      once && antialias,
      `if (degl_pass < ${float(PASS.solid + 0.5)} && degl_coverage < 0.99) discard;`,
    )
  }
  if (degl_coverage < 0.004) discard;
  ${antialias ? `${outputOf(frag)}.a *= min(degl_coverage, 1.0) * degl_inset.w;` : ""}
}`;
}
