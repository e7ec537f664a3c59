// Every cap (across) with every join (down), filled and with its mesh on top.

import { CapType, create, createLines, JoinType, type Line } from "@degl/degl";
import { hue, NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Caps and joins", samples: 4 });

const caps = [CapType.butt, CapType.square, CapType.round, CapType.arrow()];
const joins = [JoinType.bevel, JoinType.round, JoinType.miter(), JoinType.miterSquare];
const zigzag = [[-0.17, -0.09], [-0.07, 0.11], [0.04, -0.11], [0.16, 0.08]];

const cells = joins.flatMap((join, row) =>
  caps.flatMap((cap, column) => {
    const line: Line<2> = {
      points: zigzag.map(([x, y]) => [x + column / 2 - 0.76, y - row / 2 + 0.75]),
    };
    const style = { dimension: 2, width: 24, cap, join, joinCount: 6 } as const;
    const filled = createLines(degl, { ...style, color: hue(0.55 + row / 7, 0.55) });
    const wires = createLines(degl, { ...style, primitive: "line strip", color: [1, 1, 1, 0.3] });
    for (const lines of [filled, wires]) lines.setLines([line]);
    return [filled, wires];
  })
);

await degl.frame(() => {
  degl.clear({ color: NIGHT, depth: 1 });
  for (const lines of cells) lines.render();
});
