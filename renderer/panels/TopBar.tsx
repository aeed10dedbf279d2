import type { ReactNode } from "react";
import { SHELL } from "../commands/shell.ts";
import { COMPARE } from "../compare/commands.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import logo from "../logo.svg";
import { desktop } from "../shell/bridge.ts";
import { isImported, isUnsaved, useDesign } from "../state/design.ts";
import { useView } from "../state/view.ts";
import { MenuBar } from "./MenuBar.tsx";
import { NetField } from "./NetField.tsx";

const TABS = ["editor", "text", "navigator"] as const;

export function TopBar(): ReactNode {
  const mode = useView((view) => view.mode);
  const name = useDesign(({ document }) => document?.source.name);
  const path = useDesign((state) => state.path);
  const imported = useDesign(isImported);
  const unsaved = useDesign(isUnsaved);
  return (
    <header className="top-bar">
      <nav aria-label="Menus">
        <img src={logo} alt="Netloom" width={22} height={22} />
        {!desktop && <MenuBar />}
        {name && (
          <span className="file-name" title={path}>
            <span>{name}</span>
            {unsaved && <span className="unsaved" role="img" aria-label="Unsaved changes" title="Unsaved changes" />}
          </span>
        )}
      </nav>
      <div className="modes">
        {name && (
          <>
            <div className="tabs">
              {TABS.filter((tab) => !imported || tab !== "editor").map((tab) => (
                <CommandButton key={tab} command={SHELL[tab]} look="tab" pressed={mode === tab} />
              ))}
              {!imported && <CommandButton command={COMPARE.compare} look="tab" pressed={mode === "compare"} />}
            </div>
            {!imported && <NetField />}
          </>
        )}
      </div>
      <div className="tools">
        {name &&
          !imported &&
          [SHELL.undo, SHELL.redo, SHELL.save].map((c) => <CommandButton key={c.label} command={c} />)}
        <CommandButton command={SHELL.theme} />
      </div>
    </header>
  );
}
