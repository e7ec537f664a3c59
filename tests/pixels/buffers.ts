import { test } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertFilled,
  assertPixel,
  fill,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  SQUARE,
} from "../support/scene.ts";

test("a buffer takes every form of data", (degl) => {
  const sizes: [Loose, number][] = [
    [undefined, 0],
    [[], 0],
    [24, 24],
    [[1, 2, 3], 12],
    [[[[1, 2]], [[3, 4]]], 16],
    [[new Float32Array(2), new Float32Array(2)], 16],
    [new Int16Array(10).subarray(2, 5), 6],
    [new Float64Array(3), 12],
    [{ data: [1, 2], type: "uint8" }, 2],
    [{ data: [1], byteLength: 40, usage: "stream" }, 40],
  ];
  for (const [source, bytes] of sizes) assert.equal(degl.buffer(source).byteLength, bytes);
});

test("update and subdata change what is drawn, and a new buffer is zeros", (degl) => {
  const position = degl.buffer(48);
  const paint = fill(degl, { attributes: { position } });
  paint({ color: RED });
  assertFilled(degl, NOTHING);
  position.subdata(SQUARE.slice(3), 24);
  paint({ color: RED });
  assertPixel(degl, 0, 0, NOTHING);
  assertPixel(degl, 7, 7, RED);
  position.update(new Int8Array([9, 9, -1, -1, 0, -1, -1, 3]).subarray(2));
  paint({ color: GREEN });
  assertPixel(degl, 0, 0, GREEN);
  assertPixel(degl, 5, 0, NOTHING);
});

test("the type of elements fits the largest index", (degl) => {
  assert.deepEqual(
    [[0, 65534], [0, 65535], new Uint8Array(2)].map((data) => degl.elements(data).byteLength),
    [4, 8, 2],
  );
  const position = new Float32Array(2 * 70000);
  position.set([-1, -1, 3, -1, -1, 3], 2 * 65534);
  const elements = degl.elements([0, 1, 2]);
  const paint = fill(degl, { attributes: { position }, elements });
  paint({ color: RED });
  elements.update([[0, 0, 0], [65534, 65535, 65536]]);
  assert.equal(elements.count, 6);
  paint({ color: GREEN });
  assertFilled(degl, GREEN);
});

test("bad data is refused, and leaves the old contents", (degl) => {
  const position = degl.buffer({ data: SQUARE, label: "quad" });
  const detached = new Float32Array(4);
  structuredClone(detached.buffer, { transfer: [detached.buffer] });
  const cyclic: Loose[] = [];
  cyclic.push(cyclic);
  assertFails(
    () => position.update([[1, 2], [3]]),
    "invalid-value",
    'update buffer "quad"',
    "data[1]",
  );
  assertFails(() => position.update([[1, "2"]] as Loose), "invalid-value", "data[0][1]");
  assertFails(() => position.update({ data: [300], type: "uint8" }), "invalid-value", "uint8");
  assertFails(() => position.update({ usage: "dinamic" as Loose }), "invalid-value", '"dynamic"');
  assertFails(() => position.update(detached), "invalid-value", "detached");
  assertFails(() => position.update(cyclic), "limit", "nested");
  assertFails(() => position.subdata([1, 2], 44), "out-of-range", "offset 44");
  assertFails(() => degl.elements([0, 1.5]), "invalid-value", "data[1]");
  assertFails(() => degl.elements([-1]), "invalid-value", "data[0]");
  assertFails(() => degl.elements([0, 1]).subdata([70000]), "invalid-value", "uint16");
  fill(degl, { attributes: { position } })({ color: RED });
  assertFilled(degl, RED);
});
