import { expect, test } from "vitest";
import { layOut } from "../../../core/layout/lay-out.ts";
import { fitted } from "../../../core/scene/camera.ts";
import { firstExpansion, pick } from "../../../core/scene/expansion.ts";
import { frameOf, pathAt, placeOfCell, topPlace } from "../../../core/scene/place.ts";
import { PORT_MARGIN, portShapes } from "../../../core/scene/port-shapes.ts";
import { textWidth } from "../../../core/scene/shapes.ts";
import { expandText } from "../../support/designs.ts";

const NESTED = `
  net Half = beside[10](not)
  net Both = Half, Half
  net Wrapper = Both, not
  net Top = Wrapper, not
  net Small = Half, not`;

test.each([
  ["Both", "Both/Half:1"],
  ["Top", "Top/Wrapper/Both/Half:1"],
  ["Small", "Small/Half/not:1"],
])("%s first shows its first cell as %s", (net, path) => {
  const layout = layOut(expandText(NESTED, net));
  const { x, y, width, height } = frameOf(placeOfCell(layout, 0));
  expect(pathAt(layout, pick(layout, firstExpansion(layout), x + width / 2, y + height / 2)).join("/")).toBe(path);
});

test("the names of ports that lie close together all show, and none covers another", () => {
  const design = "ports Top { north in first: 1, in second: 1, in third: 1  south out y: 3 }  net Top = not, not, not";
  const layout = layOut(expandText(design, "Top"));
  const camera = fitted({ width: 2 * PORT_MARGIN + 40, height: 400 }, frameOf(topPlace(layout)), PORT_MARGIN);
  const names = portShapes(layout, camera).filter(({ text }) => /^(first|second|third)$/.test(text));
  expect(names).toHaveLength(3);
  for (const [at, one] of names.entries()) {
    for (const other of names.slice(at + 1)) {
      const reach = (textWidth(one.text, one.size) + textWidth(other.text, other.size)) / 2;
      expect(Math.abs(one.x - other.x) >= reach || Math.abs(one.y - other.y) >= one.size).toBe(true);
    }
  }
});
