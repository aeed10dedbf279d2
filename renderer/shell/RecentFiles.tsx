import "./shell.css";
import { FileText } from "lucide-react";
import type { ReactNode } from "react";
import { openFile } from "../state/files.ts";
import { reporting } from "../state/view.ts";
import { desktop } from "./bridge.ts";
import { splitPath, useRecent } from "./recent.ts";

export function RecentFiles(): ReactNode {
  const { paths } = useRecent();
  if (paths.length === 0) return null;
  return (
    <section className="recent-files" aria-label="Recent files">
      <h2>Recent</h2>
      {paths.map((path) => (
        <button
          key={path}
          type="button"
          className="button plain"
          title={path}
          onClick={() => (desktop ? desktop.reopen(path) : reporting(() => openFile(path)))}
        >
          <FileText />
          {splitPath(path).name}
        </button>
      ))}
    </section>
  );
}
