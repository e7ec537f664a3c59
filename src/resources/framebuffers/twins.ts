// A texture cannot be multisampled, so draws go to a renderbuffer that stands in for it: its twin.

import { own } from "../resource.ts";
import type { Attachable, Attachment } from "./attachment.ts";
import { GpuRenderbuffer } from "./renderbuffer.ts";

export interface Twin {
  readonly renderbuffer: GpuRenderbuffer;
  users: number;
  /** Ends one framebuffer's use of it. The last one destroys it. */
  release(): void;
}

const twinsByTexture = new WeakMap<Attachable, Map<string, Twin>>();

/**
 * The twin of a texture's image. Framebuffers that draw to the same image share it, because with
 * one each, resolving either would overwrite what the other drew.
 */
export function takeTwin(image: Attachment, samples: number, label: string | undefined): Twin {
  const { resource, z, level, width, height } = image;
  const format = resource.format.name;
  const twins = twinsByTexture.get(resource) ?? new Map<string, Twin>();
  twinsByTexture.set(resource, twins);
  const key = `${[z, level, samples, format]}`;
  const twin: Twin = twins.get(key) ?? {
    renderbuffer: own(
      new GpuRenderbuffer(resource.device, { width, height, format, samples, label }),
    ),
    users: 0,
    release(): void {
      if (--twin.users > 0) return;
      twins.delete(key);
      twin.renderbuffer.destroy();
    },
  };
  // The texture may have been resized since the twin was made.
  twin.renderbuffer.setSize(width, height);
  twin.users++;
  twins.set(key, twin);
  return twin;
}
