import type { FrameContext } from "../../state/frame_context.ts";
import type { ColorFormat } from "../data/formats.ts";
import type { Renderbuffer } from "./renderbuffer.ts";
import type { Resource } from "../resource.ts";
import type { AnyTexture, Texture } from "../textures/texture_api.ts";

/** One image of a texture. */
export interface TextureImage {
  /** The texture. */
  texture: AnyTexture;
  /** The face of a cube, 0 to 5: +x, -x, +y, -y, +z, -z. */
  face?: number;
  /** The layer of a 3D texture or an array. */
  layer?: number;
  /** The mipmap level. Default 0. */
  level?: number;
}

/** `true` for an attachment that the framebuffer makes and owns, or one that it borrows. */
export type AttachmentSource = boolean | AnyTexture | Renderbuffer | TextureImage;

/** The options of a framebuffer. */
export interface FramebufferOptions {
  /** Default: that of a borrowed attachment, else the drawing buffer's. */
  width?: number;
  /** Default: that of a borrowed attachment, else the drawing buffer's. */
  height?: number;
  /** One colour attachment or several. Default `true`, which makes a texture. */
  color?: AttachmentSource | readonly AttachmentSource[];
  /** Default `true`, which makes a renderbuffer. */
  depth?: AttachmentSource;
  /** Default `false`. */
  stencil?: AttachmentSource;
  /** Both in one attachment. Default `false`. */
  depthStencil?: AttachmentSource;
  /** The format of the colour attachments that it makes. Default `"rgba"`. */
  colorFormat?: ColorFormat;
  /** Samples per pixel. Its textures are brought up to date when sampled or read. */
  samples?: number;
  /** Its name in messages. */
  label?: string;
}

/** A target for draws other than the screen. */
export interface Framebuffer extends Resource {
  /** Tells it from other resources. */
  readonly kind: "framebuffer";
  /** Pixels in a row. */
  readonly width: number;
  /** Rows. */
  readonly height: number;
  /** The first colour attachment. */
  readonly colorAttachment: Texture | Renderbuffer | undefined;
  /** All colour attachments. */
  readonly colorAttachments: readonly (Texture | Renderbuffer)[];
  /** What holds its depths. */
  readonly depthAttachment: Texture | Renderbuffer | undefined;
  /** What holds its stencil values. */
  readonly stencilAttachment: Texture | Renderbuffer | undefined;
  /** What holds both, if one attachment does. */
  readonly depthStencilAttachment: Texture | Renderbuffer | undefined;
  /** Makes it the target while `body` runs, and returns what that returns. */
  use<T>(body: (context: FrameContext) => T): T;
  /** Makes it the target until `unbind`, or until the enclosing scope ends. */
  bind(): void;
  /** Undoes its latest `bind`. The target is then the latest that is still bound, or the screen. */
  unbind(): void;
  /** Resizes all its attachments, borrowed ones too, and so empties them. */
  resize(width: number, height?: number): this;
}
