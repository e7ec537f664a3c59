import { Downloads } from "./device/downloads.ts";
import { Timeline } from "./device/timeline.ts";
import type { Validator } from "./device/validator.ts";
import { Drawer } from "./drawing/drawer.ts";
import { Setup } from "./drawing/setup.ts";
import { State } from "./drawing/state.ts";
import { Blitter } from "./passes/blitter.ts";
import { Cover } from "./passes/cover.ts";
import { Screen, type ScreenOptions } from "./passes/screen.ts";
import { BufferCopier } from "./resources/buffer_copier.ts";
import { Samplers } from "./resources/texture.ts";

/** All that is kept for one device. When that is lost, the next one gets a new backend. */
export class Backend {
  readonly timeline: Timeline;
  readonly blitter: Blitter;
  readonly copier: BufferCopier;
  readonly downloads: Downloads;
  readonly samplers: Samplers;
  readonly screen: Screen;
  readonly state: State;
  readonly drawer: Drawer;

  constructor(
    readonly device: GPUDevice,
    readonly validator: Validator,
    screenOptions: ScreenOptions,
    onRecord: () => void,
  ) {
    const timeline = this.timeline = new Timeline(device, onRecord);
    this.blitter = new Blitter(new Cover(timeline));
    this.copier = new BufferCopier(timeline);
    this.downloads = new Downloads(timeline);
    this.samplers = new Samplers(device);
    this.screen = new Screen(this.blitter, screenOptions);
    this.state = new State(this.screen);
    this.drawer = new Drawer(new Setup(timeline, this.state, this.screen));
  }

  /** Frees what it has made for itself. It resolves once the reads that are under way have ended. */
  destroy(): Promise<void> {
    this.timeline.submit();
    for (const part of [this.screen, this.copier, this.drawer.lists, this.timeline.ring]) {
      part.destroy();
    }
    return this.downloads.finish();
  }
}
