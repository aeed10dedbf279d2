import { X } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { useView } from "../state/view.ts";

const SHOWN_FOR_MS = 2500;

const dismiss = (): void => useView.setState({ notice: undefined });

/** A passing message. An error stays until it is dismissed or replaced. */
export function NoticeBar(): ReactNode {
  const notice = useView((view) => view.notice);
  useEffect(() => {
    if (!notice || notice.isError) return;
    const timer = setTimeout(dismiss, SHOWN_FOR_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  if (!notice) return null;
  return (
    <div className={notice.isError ? "notice failed" : "notice"} role={notice.isError ? "alert" : "status"}>
      {notice.text}
      {notice.isError && (
        <button type="button" className="button icon" aria-label="Dismiss" onClick={dismiss}>
          <X />
        </button>
      )}
    </div>
  );
}
