import type { Command, CommandSpec, Degl, Shaders } from "../core.ts";
import { isList, isPlain, reject } from "../diagnostics/checks.ts";
import { attempt, fail } from "../diagnostics/error.ts";
import { fragmentShader } from "./fragment_shader.ts";
import type { LineBase } from "./lines_api.ts";
import type { Section } from "./shape.ts";
import { readColor, readWidth, type Style } from "./style.ts";
import { blameHook, joinSections, type SlotSource, vertexSections } from "./vertex_shader.ts";

const ALPHA_BLENDING = {
  enable: true,
  func: { src: "src alpha", srcAlpha: "one", dst: "one minus src alpha" },
};

/** Lines of one batch are often at one depth, where later ones must still go over earlier ones. */
const DEPTH = { func: "lequal" };

const MARK = 0x80;

/**
 * Painting marks each pixel in the stencil buffer's top bit and skips marked ones. The same line
 * then follows with its triangles turned over, which draw nothing and take the marks away.
 */
const PAINT_ONCE: CommandSpec = {
  frontFace: "cw",
  stencil: {
    enable: true,
    attach: true,
    mask: MARK,
    func: { cmp: "equal", cmpBack: "never", ref: 0, mask: MARK },
    opFront: { fail: "keep", zfail: "keep", zpass: "invert" },
    opBack: { fail: "zero", zfail: "zero", zpass: "zero" },
  },
};

function over(defaults: object, given: unknown): unknown {
  return given === undefined || isPlain(given) ? { ...defaults, ...given } : given;
}

export function checkContext(degl: unknown): void {
  if (typeof (degl as Degl | undefined)?.command !== "function") {
    reject("the first argument", "a context from create()", degl);
  }
}

/** The command that both kinds of lines draw with. `release` frees what feeds it. */
export function createStroker(
  degl: Degl,
  style: Style,
  source: SlotSource,
  geometry: CommandSpec,
  release?: () => void,
): LineBase {
  const { options } = style;
  let width = readWidth(options.width ?? 1);
  let destroyed = false;
  let sections: Section[] = [];
  const halfViewport = [0, 0];
  const deriveShaders = (given: Partial<Shaders>): Shaders => {
    const frag = fragmentShader(style, given.frag);
    return { vert: joinSections(sections = vertexSections(style, source, frag)), frag };
  };
  const color = options.color ?? [1, 1, 1, 1];
  const spec = {
    ...geometry,
    ...style.once ? PAINT_ONCE : {},
    deriveShaders,
    label: options.label ?? "lines",
    frag: options.frag,
    primitive: options.primitive,
    offset: 0,
    // Triangles face either way, by how the line turns.
    cull: { enable: false },
    blend: over(ALPHA_BLENDING, options.blend),
    depth: over(DEPTH, options.depth),
    uniforms: {
      ...options.uniforms as object,
      ...geometry.uniforms,
      degl_width: () => width,
      degl_color: typeof color === "object" && !isList(color) || typeof color === "function"
        ? color
        : readColor(color, "color"),
      degl_dashOffset: options.dashOffset ?? 0,
      degl_halfViewport(
        { viewportWidth, viewportHeight }: { viewportWidth: number; viewportHeight: number },
      ): number[] {
        halfViewport[0] = viewportWidth / 2;
        halfViewport[1] = viewportHeight / 2;
        return halfViewport;
      },
    },
  };
  let render: Command;
  try {
    render = degl.command(spec as object);
  } catch (error) {
    throw blameHook(error, sections);
  }
  const destroy = (): void => {
    destroyed = true;
    render.destroy();
    release?.();
  };
  return {
    render,
    setWidth: (value) =>
      attempt("set the width of lines", () => {
        if (destroyed) fail("destroyed", "they are destroyed");
        width = readWidth(value);
      }),
    destroy,
    [Symbol.dispose ?? Symbol.for("Symbol.dispose")]: destroy,
  } as LineBase;
}
