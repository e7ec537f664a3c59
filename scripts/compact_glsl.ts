/** GLSL without its comments and needless spaces. Directives keep their lines. */
function compact(glsl: string): string {
  return glsl.replace(/\/\/.*/g, "")
    .replace(
      /^(?!#).*/gm,
      (line) => line.replace(/(?<=^|[{}(),;=*/<>?:|&!]) +| +(?=[{}(),;=*/<>?:|&!]|$)/g, ""),
    )
    .replace(/(?<=[\w)\]]) ([+-]) (?=[\w(])/g, "$1")
    .replace(/(?<=^(?!#).*[;{},])\n+(?![#\0]|$(?!\n))/gm, "")
    .replace(/\n{2,}/g, "\n");
}

/** TypeScript in which each template that is tagged `glsl` is compact, but for what `${}` puts in. */
export function compactGlsl(source: string): string {
  const inserts: string[] = [];
  const INSERT = /\$\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}/.source;
  return source.replace(
    new RegExp(`(?<![*\`].*)\\bglsl\`((?:${INSERT}|[^\`$])*)\``, "g"),
    (_, text: string) => {
      const plain = text.replace(new RegExp(INSERT, "g"), (insert) => (inserts.push(insert), "\0"));
      return `glsl\`${compact(plain).replaceAll("\0", () => inserts.shift()!)}\``;
    },
  );
}
