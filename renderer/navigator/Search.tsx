import * as Dialog from "@radix-ui/react-dialog";
import { Command as Palette } from "cmdk";
import { type ReactNode, useMemo, useState } from "react";
import { counted } from "../../core/scene/figure-overlays.ts";
import { nameOf, type Place, pathAt } from "../../core/scene/place.ts";
import { searchInstances } from "../../core/scene/search.ts";
import { ask } from "../dialogs/dialog.tsx";
import { selectAndShow } from "./actions.ts";
import { currentShown, type Shown } from "./store.ts";

const MOST_FOUND = 30;

export async function openSearch(): Promise<void> {
  const shown = currentShown();
  const place = await ask<Place>((choose) => <Search shown={shown} choose={choose} />);
  if (place) selectAndShow(place);
}

function Search({ shown: { layout, instances }, choose }: { shown: Shown; choose(place: Place): void }): ReactNode {
  const [text, setText] = useState("");
  const found = useMemo(
    () => new Map(searchInstances(layout, text, MOST_FOUND).map((place) => [pathAt(layout, place).join("/"), place])),
    [layout, text],
  );
  return (
    <Dialog.Portal>
      <Dialog.Overlay className="overlay" />
      <Dialog.Content className="dialog command-palette instance-search" aria-describedby={undefined}>
        <Dialog.Title className="unseen">Find an instance</Dialog.Title>
        <Palette label="Name or path" shouldFilter={false} loop vimBindings={false}>
          <Palette.Input placeholder="Type a name, or a path with /" value={text} onValueChange={setText} />
          <Palette.List>
            <Palette.Empty className="hint">Nothing matches.</Palette.Empty>
            {[...found].map(([path, place]) => {
              const count = instances.get(nameOf(place));
              return (
                <Palette.Item key={path} className="menu-item" value={path} onSelect={() => choose(place)}>
                  {nameOf(place)}
                  <span className="hint">{path}</span>
                  {count !== undefined && <kbd>{counted(count, "instance")}</kbd>}
                </Palette.Item>
              );
            })}
          </Palette.List>
        </Palette>
      </Dialog.Content>
    </Dialog.Portal>
  );
}
