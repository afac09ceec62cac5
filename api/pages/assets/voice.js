// The page and each dialog have live regions of their own, since a screen reader hears nothing from
// behind an open dialog.

import { topDialog } from "./dialog.js";

const goodNewsMilliseconds = 10_000;

/** @param {string} selector */
function region(selector) {
  return (topDialog() ?? document.body).querySelector(`:scope > .voice ${selector}`);
}

/**
 * Shows a message and announces it, in place of the last one. Only good news goes away by itself.
 * @param {"success" | "info" | "error"} tone
 * @param {string} text
 */
export function say(tone, text) {
  const template = document.getElementById(`say-${tone}`);
  if (!(template instanceof HTMLTemplateElement)) return;
  const notice = document.importNode(template.content, true);
  notice.querySelector("p")?.append(text);
  hush();
  const shown = notice.firstElementChild;
  if (tone === "success" && !topDialog()) window.setTimeout(() => shown?.remove(), goodNewsMilliseconds);
  const live = region(tone === "error" ? "[role=alert]" : "[role=status]");
  live?.append(notice);
  live?.scrollIntoView({ block: "nearest" });
}

/**
 * Announces a change that others can see for themselves.
 * @param {string} text
 */
export function announce(text) {
  if (text) region("[aria-live]")?.replaceChildren(text);
}

/** Takes the last message away. */
export function hush() {
  for (const notice of document.querySelectorAll(".voice .notice")) notice.remove();
}
