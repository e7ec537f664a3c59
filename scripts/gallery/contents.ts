/** The examples by section, from the simplest on. */
export const SECTIONS: Readonly<Record<string, string[]>> = {
  "First steps": ["triangle", "batch", "scope", "instancing", "framebuffer"],
  "Lines": ["caps_and_joins", "dashes", "oscilloscope", "knot", "line_base", "nonlinear_camera"],
  "Plots and maps": [
    "live_plot",
    "noisy_series",
    "time_series",
    "scatter",
    "choropleth",
    "world_map",
    "globe",
  ],
  "Advanced rendering": ["particles", "fountain", "reflection", "shadows", "deferred", "volume"],
  "Compute, on WebGPU": ["webgpu/streamlines", "webgpu/flock"],
  "Only with Deno": ["desktop/chart_server", "desktop/webgpu"],
};
