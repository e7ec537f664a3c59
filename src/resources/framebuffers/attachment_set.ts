import { choice, type Fields, integer, withinLimit } from "../../diagnostics/checks.ts";
import * as C from "../../gl/constants.ts";
import { type Attachable, Attachment, incomplete } from "./attachment.ts";
import type { Device } from "../device/device.ts";
import { sampleCount } from "../device/format_support.ts";
import { FORMATS, isColor } from "../data/formats.ts";
import { GpuRenderbuffer } from "./renderbuffer.ts";
import { own } from "../resource.ts";
import { GpuTexture } from "../textures/texture.ts";
import { takeTwin, type Twin } from "./twins.ts";

type Request = [what: string, point: number, source: unknown];

/** What to attach where. Depth and stencil share a point, as most devices demand. */
function requests(device: Device, options: Fields): Request[] {
  const { color = true, stencil = false, depthStencil = false } = options;
  const { depth = stencil === true || (!stencil && !depthStencil) } = options;
  const { maxColorAttachments, maxDrawBuffers } = device.capabilities.limits;
  const list = Array.isArray(color) ? color : color === false ? [] : [color];
  const most = Math.min(maxColorAttachments, maxDrawBuffers);
  withinLimit(list.length, "the number of colour attachments", 0, most, "maxColorAttachments");
  const colors = Array.from(
    list,
    (
      source,
      i,
    ): Request => [Array.isArray(color) ? `color[${i}]` : "color", C.COLOR_ATTACHMENT0 + i, source],
  );

  if (depthStencil !== false) {
    if (typeof depth !== "boolean" || typeof stencil !== "boolean") {
      incomplete("depthStencil cannot be combined with a depth or stencil resource");
    }
    return [...colors, ["depthStencil", C.DEPTH_STENCIL_ATTACHMENT, depthStencil]];
  }
  if (depth !== false && stencil !== false) {
    if (depth !== true && stencil !== true && depth !== stencil) {
      incomplete(
        'depth and stencil cannot be separate resources; give one of format "depth24 stencil8" as depthStencil',
      );
    }
    return [...colors, [
      "depth with stencil",
      C.DEPTH_STENCIL_ATTACHMENT,
      depth === true ? stencil : depth,
    ]];
  }
  if (depth !== false) return [...colors, ["depth", C.DEPTH_ATTACHMENT, depth]];
  return stencil === false ? colors : [...colors, ["stencil", C.STENCIL_ATTACHMENT, stencil]];
}

/** A framebuffer's attachments, with the twins that multisampling needs. */
export class AttachmentSet {
  /** As the user sees them: colours first. */
  readonly given: Attachment[] = [];
  /** What draws go to. */
  readonly drawn: Attachment[] = [];
  /** What multisampled contents are resolved into; empty with no multisampling. */
  readonly resolved: Attachment[] = [];
  readonly #owned: Attachable[] = [];
  readonly #twins: Twin[] = [];
  #samples = 0;

  constructor(readonly device: Device, readonly label: string | undefined) {}

  get all(): Attachment[] {
    return [...this.drawn, ...this.resolved];
  }

  fill(options: Fields): void {
    const { device } = this;
    const colorFormat = choice(options.colorFormat ?? "rgba", FORMATS, "colorFormat").name;
    const wanted = requests(device, options);
    if (wanted.length === 0) incomplete("it has no attachments");
    const borrowed = wanted.map(([what, point, source]) =>
      source === true ? undefined : Attachment.borrow(device, what, point, source)
    );
    const model = borrowed.find(Boolean) ?? device.targets.screen;
    const size = {
      width: withinLimit(
        options.width ?? model.width,
        "width",
        1,
        device.capabilities.limits.maxTextureSize,
        "maxTextureSize",
      ),
      height: withinLimit(
        options.height ?? model.height,
        "height",
        1,
        device.capabilities.limits.maxTextureSize,
        "maxTextureSize",
      ),
    };
    this.#samples = sampleCount(
      device.capabilities,
      options.samples ?? borrowed.find((entry) => entry?.samples)?.samples,
    );

    wanted.forEach(([what, point], i) => {
      // A depth buffer of its own has room for the stencil values that `addStencil` may want.
      const format = point === C.STENCIL_ATTACHMENT ? "stencil index8" : "depth24 stencil8";
      const isColorPoint = point >= C.COLOR_ATTACHMENT0 && point < C.DEPTH_ATTACHMENT;
      const attachment = borrowed[i] ??
        new Attachment(
          what,
          point,
          isColorPoint ? this.#texture(size, colorFormat) : this.#renderbuffer(size, format),
        );
      attachment.check(size.width, size.height);
      const twice = this.given.find(({ resource, z, level }) =>
        resource === attachment.resource && z === attachment.z && level === attachment.level
      );
      if (twice) incomplete(`${what} and ${twice.what} are the same image`);
      this.#add(attachment, size);
    });
  }

  #add(attachment: Attachment, size: Fields): void {
    const { what, point, resource, samples } = attachment;
    this.given.push(attachment);
    if (samples === this.#samples) {
      this.drawn.push(attachment);
      if (!samples || !isColor(resource.format)) return;
      this.resolved.push(new Attachment(what, point, this.#texture(size, resource.format.name)));
    } else if (resource instanceof GpuTexture) {
      const twin = takeTwin(attachment, this.#samples, this.label);
      this.#twins.push(twin);
      this.drawn.push(new Attachment(what, point, twin.renderbuffer));
      this.resolved.push(attachment);
    } else incomplete(`${what} has ${samples} samples, but the framebuffer has ${this.#samples}`);
  }

  #keep<R extends Attachable>(resource: R): R {
    this.#owned.push(own(resource));
    return resource;
  }

  #texture(size: Fields, format: string): GpuTexture {
    return this.#keep(
      new GpuTexture(this.device, C.TEXTURE_2D, { ...size, format, label: this.label }),
    );
  }

  #renderbuffer(size: Fields, format: string): GpuRenderbuffer {
    return this.#keep(
      new GpuRenderbuffer(this.device, {
        ...size,
        format,
        samples: this.#samples,
        label: this.label,
      }),
    );
  }

  /** The resource at one of the given points. */
  at(...points: number[]): Attachable | undefined {
    return this.given.find(({ point }) => points.includes(point))?.resource;
  }

  addStencil(): void {
    const depth = this.drawn.find(({ point }) => point === C.DEPTH_ATTACHMENT);
    const { width, height } = this.given[0];
    if (!depth) {
      const size = { width, height };
      return this.#add(
        new Attachment("stencil", C.STENCIL_ATTACHMENT, this.#renderbuffer(size, "stencil index8")),
        size,
      );
    }
    const { format } = depth.resource;
    if (!format.stencil) {
      incomplete(
        `this draw needs a stencil buffer, and "${format.name}" has no room for one; use "depth24 stencil8"`,
      );
    }
    for (const attachment of this.all) {
      if (attachment.point === C.DEPTH_ATTACHMENT) attachment.point = C.DEPTH_STENCIL_ATTACHMENT;
    }
  }

  check(): void {
    const { width, height } = this.given[0];
    for (const attachment of this.all) attachment.check(width, height);
    for (const { what, point, resource } of this.resolved) {
      const twin = this.drawn.find((other) => other.point === point)!;
      if (twin.resource.format !== resource.format) {
        incomplete(`${what} is multisampled, and its format has changed`);
      }
    }
  }

  resize(width: unknown, height: unknown): void {
    const size = [integer(width, "width", 1), integer(height, "height", 1)] as const;
    for (const step of this.all.map((attachment) => attachment.planResize(...size))) step();
  }

  destroy(): void {
    for (const resource of this.#owned) resource.destroy();
    for (const twin of this.#twins) twin.release();
  }
}
