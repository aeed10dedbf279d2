import { type ComponentProps, type ReactNode, useId, useMemo } from "react";
import { TextField } from "../controls/fields.tsx";
import { type Catalogue, suggestions } from "./nets.ts";

interface Props extends ComponentProps<typeof TextField> {
  readonly catalogue: Catalogue;
  /** The first argument of the nets that it suggests. */
  readonly argument: string;
}

/** A field for any net, which suggests the design's and the library's families. */
export function NetInput({ catalogue, argument, ...field }: Props): ReactNode {
  const list = useId();
  const offered = useMemo(() => suggestions(catalogue, argument), [catalogue, argument]);
  return (
    <>
      <TextField {...field} list={list} />
      <datalist id={list}>
        {offered.map(({ net, origin }) => (
          <option key={net} value={net} label={origin} />
        ))}
      </datalist>
    </>
  );
}
