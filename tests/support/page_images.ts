/// <reference lib="dom" />

// Image elements that a page shows at other sizes than their files'.

import type { Degl } from "@degl/degl";
import { assert, assertSamePixels, shade } from "./scene.ts";

const COLORS = ["red", "lime", "blue", "white"];
const BYTES = [[255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255], [255, 255, 255, 255]];

/** 8 x 8 pixels in four coloured quarters. */
function quarters(): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement("canvas"), { width: 8, height: 8 });
  const pen = canvas.getContext("2d")!;
  COLORS.forEach((fillStyle, i) =>
    Object.assign(pen, { fillStyle }).fillRect(4 * (i & 1), 4 * (i >> 1), 4, 4)
  );
  return canvas;
}

function svgText(size: string): string {
  const squares = COLORS.map((color, i) =>
    `<rect width="1" height="1" x="${i & 1}" y="${i >> 1}" fill="${color}"/>`
  );
  const start = `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 2 2">`;
  return `${start}${squares.join("")}</svg>`;
}

const svg = (size: string) => `data:image/svg+xml,${encodeURIComponent(svgText(size))}`;
/** Its URL does not tell that it is an SVG. */
const svgBlob = (size: string) =>
  URL.createObjectURL(new Blob([svgText(size)], { type: "image/svg+xml" }));

/** Asserts that each fills a texture with its whole picture. The context must be 8 x 8. */
export async function assertUploadsImages(degl: Degl) {
  const canvas = quarters();
  const [png, drawing] = [canvas.toDataURL(), svg('width="8" height="8"')];
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  const revoked = URL.createObjectURL(blob!);
  // Each has its markup, and its texture's width where that is the same in every browser.
  const images: [string, number?][] = [
    [`<img src="${png}" width="3" height="5">`, 8],
    [`<img src="${png}" style="width: 20px">`, 8],
    [`<img srcset="${png} 2x">`, 8],
    [`<img srcset="${png} 0.5x">`, 8],
    [`<img srcset="${png} 8w" sizes="16px">`, 8],
    [`<picture><source srcset="${png} 4x"><img src="${png}"></picture>`, 8],
    [`<img srcset="${revoked} 2x">`],
    [`<img src="${drawing}">`, 8],
    [`<img src="${drawing}" width="16" height="16">`],
    [`<img src="${drawing}" width="4" height="6">`],
    [`<img src="${drawing}" style="width: 32px">`],
    [`<img src="${svg("")}" width="16" height="16">`],
    [`<img src="${svg("")}">`],
    [`<img src="${svgBlob('width="8" height="8"')}" width="16" height="16">`],
    [`<img src="${svgBlob("")}" width="16" height="16">`],
    [`<img src="${svgBlob("")}" hidden>`],
    [`<img src="${svg("")}" hidden>`],
    [`<img src="${svg('width="100%" height="100%"')}" hidden>`],
    [`<img src="${svg('width="20"')}" hidden>`],
    [`<img src="${svg('width="7.6" height="7.6"')}">`],
  ];
  const holder = document.body.appendChild(document.createElement("div"));
  holder.innerHTML = images.map(([markup]) => markup).join("");
  const elements = [...holder.querySelectorAll("img")];
  await Promise.all(elements.map((image) => new Promise((resolve) => image.onload = resolve)));
  URL.revokeObjectURL(revoked);

  const texture = degl.texture({ width: 1, height: 1 });
  // The middle of each quarter, wherever a smooth scaling blurs their edges.
  const show = shade(degl, "uniform sampler2D t;", "round(texture(t, 0.25 + 0.5 * round(uv)))", {
    t: texture,
  });
  const problems: string[] = [];
  for (const [index, data] of elements.entries()) {
    const [markup, width] = images[index];
    const shown = { width: data.width, height: data.height };
    for (const options of [{}, { ...shown, flipY: true }]) {
      try {
        texture.update({ data, flipY: false, ...options });
        const isFlipped = "flipY" in options;
        assert.equal(texture.width, isFlipped ? shown.width : width ?? texture.width);
        show();
        assertSamePixels(
          await degl.readAsync({ x: 3, y: 3, width: 2, height: 2 }),
          BYTES.flatMap((_, i) => BYTES[isFlipped ? i ^ 2 : i]),
        );
      } catch (error) {
        const name = markup.replace(/(data:image\/\w+|blob:)[^" ]*/g, "$1");
        problems.push(`${name} with ${JSON.stringify(options)}: ${error}`);
      }
    }
  }
  holder.remove();
  assert.equal(problems.length, 0, problems.join("\n"));
}
