// This module keeps the page's main content up to date without a reload, also behind an open dialog.

import { topDialog } from "./dialog.js";
import { announce } from "./voice.js";

const firstDelay = 500;
const maxDelay = 15_000;
const maxAnnounced = 4;

const main = document.querySelector("main");
let lastHTML = main?.innerHTML;
let latestRefresh = 0;
/** @type {number | undefined} */
let timer;

/**
 * Refreshes the page when its tab becomes visible again, and repeatedly while it holds a
 * [data-unsettled] element, which marks something that is expected to change soon.
 */
export function watchPage() {
  if (!main?.hasAttribute("data-live")) return;
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) void refreshAndAnnounce();
  });
  scheduleRefresh(firstDelay);
}

/** @param {number} delay */
function scheduleRefresh(delay) {
  window.clearTimeout(timer);
  if (!main?.querySelector("[data-unsettled]") || document.hidden) return;
  timer = window.setTimeout(() => refreshAndAnnounce(Math.min(delay * 1.5, maxDelay)), delay);
}

/** Refreshes the page, and announces what has changed. */
export async function refreshAndAnnounce(nextDelay = firstDelay) {
  announceChanges(await refreshPage(nextDelay));
}

/**
 * Announces the first few changes to screen readers, unless a dialog is open.
 * @param {(string | null)[]} changes
 */
export function announceChanges(changes) {
  if (!topDialog()) announce(changes.slice(0, maxAnnounced).join(". "));
}

/**
 * Fetches the page again and updates its main content. Returns the data-state texts that are new. If
 * the fetch fails, or a later refresh has started meanwhile, the content stays as it is.
 */
export async function refreshPage(nextDelay = firstDelay) {
  const thisRefresh = ++latestRefresh;
  const html = await fetch(location.href, { redirect: "error" })
    .then((response) => (response.ok ? response.text() : ""))
    .catch(() => "");
  if (thisRefresh !== latestRefresh) return [];
  const before = listStates();
  const fresh = new DOMParser().parseFromString(html, "text/html").querySelector("main");
  if (main && fresh && fresh.innerHTML !== lastHTML) {
    lastHTML = fresh.innerHTML;
    const focused = main.contains(document.activeElement) ? document.activeElement : null;
    patchChildren(main, fresh);
    if (focused && !focused.isConnected) (document.getElementById(focused.id) ?? main).focus({ preventScroll: true });
  }
  scheduleRefresh(nextDelay);
  return listStates().filter((state) => !before.includes(state));
}

/**
 * Makes the children of `shown` equal to those of `fresh`. It replaces only the nodes that differ, so
 * that other forms keep what was typed and other buttons stay under the pointer.
 * @param {Element} shown
 * @param {Element} fresh
 */
function patchChildren(shown, fresh) {
  const [before, after] = [[...shown.childNodes], [...fresh.childNodes]];
  if (before.length !== after.length) return shown.replaceChildren(...after);
  before.forEach((node, i) => {
    const next = after[i];
    if (node.isEqualNode(next)) return;
    if (node instanceof Element && next instanceof Element && node.cloneNode().isEqualNode(next.cloneNode())) patchChildren(node, next);
    else node.replaceWith(next);
  });
}

/** Returns the data-state texts of the page, each of which describes one element's state. */
function listStates() {
  return [...document.querySelectorAll("main [data-state]")].map((element) => element.getAttribute("data-state"));
}
