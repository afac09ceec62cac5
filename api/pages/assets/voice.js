// This module shows flash messages and makes announcements to screen readers. The page and each dialog have
// their own live regions, because a screen reader ignores everything behind an open dialog.

import { topDialog } from "./dialog.js";

const successMilliseconds = 10_000;
const carriedKey = "seatshare-outcome";

/** @param {string} selector */
function liveRegion(selector) {
  return (topDialog() ?? document.body).querySelector(`:scope > .voice ${selector}`);
}

/**
 * Shows a flash message in place of the previous one, and announces it. Only a success message outside
 * a dialog disappears by itself, unless it is told to stay.
 * @param {"success" | "info" | "error"} tone
 * @param {string} text
 */
export function showFlash(tone, text, { stays = false } = {}) {
  const template = document.getElementById(`say-${tone}`);
  if (!(template instanceof HTMLTemplateElement)) return;
  const notice = document.importNode(template.content, true);
  notice.querySelector("p")?.append(text);
  clearFlash();
  const shown = notice.firstElementChild;
  if (tone === "success" && !stays && !topDialog()) window.setTimeout(() => shown?.remove(), successMilliseconds);
  const live = liveRegion(tone === "error" ? "[role=alert]" : "[role=status]");
  live?.append(notice);
  live?.scrollIntoView({ block: "nearest" });
}

/**
 * Keeps a success message for the next page that this tab opens.
 * @param {string} text
 */
export function showOnNextPage(text) {
  tabStorage()?.setItem(carriedKey, text);
}

document.addEventListener("portal-ready", () => {
  const text = tabStorage()?.getItem(carriedKey);
  tabStorage()?.removeItem(carriedKey);
  if (text) showFlash("success", text, { stays: true });
});

/** Returns the tab's storage, unless the browser denies access to it. */
function tabStorage() {
  try {
    return window.sessionStorage;
  } catch {
    return undefined;
  }
}

/**
 * Announces a text to screen readers without showing it. It is for changes that sighted visitors can
 * see.
 * @param {string} text
 */
export function announce(text) {
  if (text) liveRegion("[aria-live]")?.replaceChildren(text);
}

/** Removes the flash message. */
export function clearFlash() {
  for (const notice of document.querySelectorAll(".voice .notice")) notice.remove();
}
