export function shaderHazard(_source: string): { line: number; reason: string } | undefined {
  return undefined;
}
