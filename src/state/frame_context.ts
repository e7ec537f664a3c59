/** What every callback is told. It is one object whose values change: copy what you keep. */
export interface FrameContext {
  /** Frames since the loop began, from 0. */
  readonly tick: number;
  /** Seconds since the loop's first frame. */
  readonly time: number;
  /** Seconds since the previous frame; 0 in the first. */
  readonly deltaTime: number;
  /** The current viewport's width in pixels. */
  readonly viewportWidth: number;
  /** The current viewport's height in pixels. */
  readonly viewportHeight: number;
  /** The current target's width in pixels. */
  readonly framebufferWidth: number;
  /** The current target's height in pixels. */
  readonly framebufferHeight: number;
  /** The screen's width in pixels. */
  readonly drawingBufferWidth: number;
  /** The screen's height in pixels. */
  readonly drawingBufferHeight: number;
  /** Pixels per unit of the window's size and of pointer positions. */
  readonly pixelRatio: number;
}
