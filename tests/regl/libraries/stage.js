/** An element of 600 x 400 pixels, in place of the one before. */
export function stage(tag = "div") {
  const element = document.createElement(tag);
  Object.assign(element.style, { display: "block", width: "600px", height: "400px" });
  document.body.replaceChildren(element);
  return element;
}

/** Values that are the same in each run. `value` gets a number from 0 to 1, and the index. */
export function column(length, value = (random) => random, seed = 1) {
  return Array.from({ length }, (_, i) => {
    const hash = Math.sin(i * 12.9898 + seed * 78.233) * 43758.5453;
    return value(hash - Math.floor(hash), i);
  });
}
