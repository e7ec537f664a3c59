// A long run of equal draws that differ only in uniforms is drawn as instances of one. The shaders then
// have the loose block as a private array. The vertex shader fills it from its instance's part of the
// ring, and passes on the slots that the fragment shader reads.

import { SLOT } from "../glsl/std140.ts";
import { RANGE_SLOT } from "../glsl/uniform_layout.ts";
import type { Linked } from "./link.ts";

/** The slots that all the instances of one draw share. Every device can bind so many. */
export const REPEAT_SLOTS = 1024;

/** Beyond these, filling the array for each vertex and pixel would cost more than separate draws do. */
const MOST_SLOTS = 32, MOST_PASSED = 4;

export function passedSlots({ frag }: Linked): number[] {
  const slots = new Set(frag.mentions.has("gl_FragDepth") ? [RANGE_SLOT] : []);
  for (const { block, from, to } of frag.readings) {
    for (let slot = Math.floor(from / SLOT); !block.name && slot * SLOT < to; slot++) {
      slots.add(slot);
    }
  }
  return [...slots];
}

/** `mostVaryings` is the device's limit. */
export function canRepeat(linked: Linked, mostVaryings: number): boolean {
  if (linked.slots > MOST_SLOTS) return false;
  const { length } = passedSlots(linked);
  return length <= MOST_PASSED && linked.varyings.length + length < mostVaryings;
}

export function repeatBindings({ slots }: Linked): string {
  return `@group(0) @binding(0) var<uniform> degl_all: array<vec4u, ${REPEAT_SLOTS}>;
var<private> degl_u: array<vec4u, ${slots}>;`;
}

/** More members for the struct between the stages. They leave a location free for `gl_PointCoord`. */
export function repeatMembers(linked: Linked): string[] {
  const first = linked.varyings.length + 1;
  return passedSlots(linked).map((slot, i) =>
    `@location(${first + i}) @interpolate(flat) u${slot}: vec4u`
  );
}

export function sendRepeat(linked: Linked): string[] {
  const { slots } = linked;
  return [
    ...Array.from(
      { length: slots },
      (_, slot) => `degl_u[${slot}] = degl_all[instance * ${slots}u + ${slot}u];`,
    ),
    ...passedSlots(linked).map((slot) => `passed.u${slot} = degl_u[${slot}];`),
  ];
}

export function receiveRepeat(linked: Linked): string[] {
  return passedSlots(linked).map((slot) => `degl_u[${slot}] = passed.u${slot};`);
}
