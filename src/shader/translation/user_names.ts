/** Goes before a name of the user's that the driver would take for something else. */
export const PREFIX = "degl_r_";

/** The name as the user wrote it, from a name or a message of the driver's. */
export function userName(name: string): string {
  return name.replaceAll(PREFIX, "").replaceAll("degl_Frag", "gl_Frag").replaceAll(
    "degl_main",
    "main",
  );
}
