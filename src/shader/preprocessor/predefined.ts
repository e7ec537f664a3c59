// The macros that a shader starts with: those of the dialect that it is written in, on any driver.

/** What a `#version` line says. */
export interface Version {
  number: number;
  profile: string;
  es: boolean;
}

/** Of a shader with no such line. */
export const ES_100: Version = { number: 100, profile: "", es: true };

/** Extensions of WebGL 1, and of older desktop GL, whose features every driver here has. */
const OF_ES_100 =
  /^GL_(OES_standard_derivatives|EXT_(shader_texture_lod|frag_depth|draw_buffers))$/;
const OF_DESKTOP = /^GL_ARB_(separate_shader_objects|explicit_attrib_location)$/;

/** Whether an extension needs nothing of the driver. */
export function isBuiltIn(extension: string): boolean {
  return OF_ES_100.test(extension) || OF_DESKTOP.test(extension);
}

/**
 * The value of a predefined macro other than `__LINE__` and `__FILE__`. `isAskedFor` is whether the
 * shader has an `#extension` line for the name, and `driverHas` asks the driver about an extension.
 */
export function predefinedValue(
  name: string,
  { number, profile, es }: Version,
  isAskedFor: boolean,
  driverHas: (extension: string) => boolean,
): number | undefined {
  if (name === "__VERSION__") return number;
  const ofDialect: Record<string, boolean | undefined> = {
    GL_ES: es,
    GL_FRAGMENT_PRECISION_HIGH: es || number >= 130,
    GL_core_profile: !es && number >= 150,
    GL_compatibility_profile: profile === "compatibility",
  };
  // An extension of another dialect is hidden, so that the same branch is taken on every platform.
  const isForeign = OF_ES_100.test(name) ? number !== 100 : es && name.startsWith("GL_ARB_");
  const isDefined = ofDialect[name] ??
    (name.startsWith("GL_") && (isAskedFor || !isForeign) && (isBuiltIn(name) || driverHas(name)));
  return isDefined ? 1 : undefined;
}
