import { create } from "@degl/degl";
import { fill, GREEN, RED } from "../../support/scene.ts";

await Promise.all(
  Object.entries({ red: RED, green: GREEN }).map(async ([title, color]) => {
    using degl = create({ title, width: 100, height: 100 });
    const paint = fill(degl);
    await degl.frame(() => paint({ color }));
    console.log(title);
  }),
);
