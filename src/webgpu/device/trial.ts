/** After so many submits of its own, a pipeline shares them, lest a long task become slow. */
const MOST_ISOLATED = 32;

/**
 * A pipeline that the device may yet refuse. It says so only after the running task, and would then
 * drop all that was submitted with it. So until the verdict, its work is submitted apart.
 */
export class Trial<Pipeline> {
  readonly pipeline: Pipeline;
  /** What the device said, if it has refused the pipeline. */
  refusal: string | undefined = undefined;
  /** The submits of its own that it may still have. */
  chances: number = MOST_ISOLATED;

  /** `report` is called with a refusal. */
  constructor(device: GPUDevice, make: () => Pipeline, report: (refusal: string) => void) {
    device.pushErrorScope("internal");
    device.pushErrorScope("validation");
    try {
      this.pipeline = make();
    } finally {
      Promise.all([device.popErrorScope(), device.popErrorScope()]).then(([invalid, internal]) => {
        this.chances = 0;
        this.refusal = (invalid ?? internal)?.message;
        if (this.refusal !== undefined) report(this.refusal);
      }, () => this.chances = 0);
    }
  }
}
