import type { ReactNode } from "react";
import { Circle, Group, Line, Rect } from "react-konva";
import { SPELLINGS } from "../../../core/calculus/orientation.ts";
import { OPPOSITE } from "../../../core/calculus/side.ts";
import type { DrawnItem } from "../../../core/figure/geometry.ts";
import { endKey } from "../../../core/figure/model.ts";
import { boundsOf, rectAt, STEPS, shifted } from "../../../core/figure/plane.ts";
import { GateShape } from "./GateShape.tsx";
import { Label } from "./Label.tsx";
import { LooseEnd } from "./LooseEnd.tsx";
import { STROKES, type Styled, strokeOf } from "./style.ts";

interface ItemProps extends Styled {
  readonly item: DrawnItem;
}

export function ItemShape(props: ItemProps): ReactNode {
  const { item, colours, mark } = props;
  const { x, y, width, height } = item.rect;
  const Body = item.shape === "split" ? SplitBody : BoxBody;
  return (
    <>
      <Group id={item.item.id} x={x + width / 2} y={y + height / 2}>
        {item.gate ? <GateShape {...props} gate={item.gate} /> : <Body {...props} />}
      </Group>
      {item.pins.map(({ end, point, facing, label, wired, load }) => (
        <Group key={endKey(end)} id={endKey(end)} {...point}>
          {!wired && <LooseEnd {...{ load, colours, mark }} />}
          <Label text={label} at={{ x: 0, y: 0 }} towards={OPPOSITE[facing]} colour={colours.muted} />
        </Group>
      ))}
    </>
  );
}

// Each body is drawn about the item's middle.

function BoxBody({ item: { item, rect, shape, label, count }, colours, mark }: ItemProps): ReactNode {
  const { width, height } = rect;
  const isCell = shape === "cell";
  const sheet = {
    width,
    height,
    cornerRadius: isCell ? 0.15 : 0.4,
    fill: isCell ? colours.cell : colours.box,
    stroke: mark ?? (isCell ? colours.cellLine : colours.boxLine),
    strokeWidth: mark ? 2 * STROKES.outline : STROKES.outline,
    dash: shape === "unknown" || shape === "wiring" ? [0.4, 0.25] : undefined,
  };
  const note = [count && `× ${count}`, ...SPELLINGS[item.orientation]].filter(Boolean).join(" ");
  const room = width - 0.6;
  return (
    <>
      {count && [0.5, 0.25].map((back) => <Rect key={back} {...sheet} x={back - width / 2} y={-back - height / 2} />)}
      <Rect {...sheet} x={-width / 2} y={-height / 2} />
      <Label text={label} at={{ x: 0, y: 0 }} size={0.8} room={room} colour={colours.text} bold />
      <Label text={note} at={{ x: 0, y: 1 }} size={0.55} room={room} colour={colours.muted} />
    </>
  );
}

/** A bar across the bundle, with a stub to each pin and a dot beside the first part. */
function SplitBody({ item: { rect, pins }, colours, mark }: ItemProps): ReactNode {
  const stroke = mark ?? colours.wire;
  const depth = Math.min(rect.width, rect.height) / 2;
  const stubs = pins.map((pin) => ({ pin, foot: shifted(pin.point, STEPS[pin.facing], -depth) }));
  const bar = boundsOf(stubs.map(({ foot }) => rectAt(foot)));
  return (
    <Group offsetX={rect.x + rect.width / 2} offsetY={rect.y + rect.height / 2}>
      {stubs.map(({ pin, foot }) => (
        <Line
          key={pin.name}
          points={[pin.point.x, pin.point.y, foot.x, foot.y]}
          stroke={stroke}
          strokeWidth={strokeOf(pin.load)}
        />
      ))}
      <Rect {...bar} stroke={stroke} strokeWidth={0.36} lineJoin="round" />
      {stubs[1] && <Circle {...stubs[1].foot} radius={0.09} fill={colours.canvas} />}
    </Group>
  );
}
