import type { IpcMainEvent, WebContents } from "electron";

// A scheme of its own gives the window an origin, which module workers and the content policy need.
export const SCHEME = "netloom";
export const HOME = `${SCHEME}://app/`;

const PERMITTED = ["clipboard-read", "clipboard-sanitized-write"];

/** Keeps the page where it is, alone, and with no permission but the clipboard's. */
export function confine(page: WebContents): void {
  page.setWindowOpenHandler(() => ({ action: "deny" }));
  page.on("will-navigate", (event) => event.preventDefault());
  page.on("will-attach-webview", (event) => event.preventDefault());
  page.session.setPermissionCheckHandler((_, permission) => PERMITTED.includes(permission));
  page.session.setPermissionRequestHandler((_, permission, grant) => grant(PERMITTED.includes(permission)));
}

export function isFrom(
  page: WebContents,
  { sender, senderFrame }: Pick<IpcMainEvent, "sender" | "senderFrame">,
): boolean {
  return sender === page && senderFrame?.parent === null && senderFrame.url.startsWith(HOME);
}
