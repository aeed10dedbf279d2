import type { ReactNode } from "react";
import { DialogOutlet } from "./dialogs/dialog.tsx";
import { Gallery } from "./panels/Gallery.tsx";
import { NoticeBar } from "./panels/NoticeBar.tsx";
import { TopBar } from "./panels/TopBar.tsx";
import { Workbench } from "./panels/Workbench.tsx";
import { useView } from "./state/view.ts";

export function App(): ReactNode {
  const mode = useView((view) => view.mode);
  return (
    <>
      <TopBar />
      {mode === "gallery" ? <Gallery /> : <Workbench />}
      <NoticeBar />
      <DialogOutlet />
    </>
  );
}
