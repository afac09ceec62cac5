// Keeps the page behind the dialogs true, without a reload.

import { topDialog } from "./dialog.js";
import { announce } from "./voice.js";

const firstDelay = 500;
const longestDelay = 15_000;
const mostAnnounced = 4;

const main = document.querySelector("main");
let served = main?.innerHTML;
let latest = 0;
/** @type {number | undefined} */
let timer;

/** Refreshes the page when the visitor comes back to it, and while it waits for something. */
export function watchPage() {
  if (!main?.hasAttribute("data-live")) return;
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) void keepUp();
  });
  schedule(firstDelay);
}

/** @param {number} delay */
function schedule(delay) {
  window.clearTimeout(timer);
  if (!main?.querySelector("[data-unsettled]") || document.hidden) return;
  timer = window.setTimeout(() => keepUp(Math.min(delay * 1.5, longestDelay)), delay);
}

/** Refreshes the page, and announces what has changed. */
export async function keepUp(nextDelay = firstDelay) {
  tellNews(await refreshPage(nextDelay));
}

/**
 * Announces the first few changes, unless the visitor is busy with a dialog.
 * @param {(string | null)[]} news
 */
export function tellNews(news) {
  if (!topDialog()) announce(news.slice(0, mostAnnounced).join(". "));
}

/** Reads the page again, and returns what has changed, in words. If that fails, what is shown stays. */
export async function refreshPage(nextDelay = firstDelay) {
  const turn = ++latest;
  const html = await fetch(location.href, { redirect: "error" })
    .then((response) => (response.ok ? response.text() : ""))
    .catch(() => "");
  if (turn !== latest) return [];
  const before = states();
  const fresh = new DOMParser().parseFromString(html, "text/html").querySelector("main");
  if (main && fresh && fresh.innerHTML !== served) {
    served = fresh.innerHTML;
    const focused = main.contains(document.activeElement) ? document.activeElement : null;
    bringUpToDate(main, fresh);
    if (focused && !focused.isConnected) (document.getElementById(focused.id) ?? main).focus({ preventScroll: true });
  }
  schedule(nextDelay);
  return states().filter((state) => !before.includes(state));
}

/**
 * Replaces only what differs, so that the other forms keep what was typed and the other buttons
 * stay under the pointer.
 * @param {Element} shown
 * @param {Element} fresh
 */
function bringUpToDate(shown, fresh) {
  const [before, after] = [[...shown.childNodes], [...fresh.childNodes]];
  if (before.length !== after.length) return shown.replaceChildren(...after);
  before.forEach((node, i) => {
    const next = after[i];
    if (node.isEqualNode(next)) return;
    if (node instanceof Element && next instanceof Element && node.cloneNode().isEqualNode(next.cloneNode())) bringUpToDate(node, next);
    else node.replaceWith(next);
  });
}

/** Lists the states that the page shows, in words. */
function states() {
  return [...document.querySelectorAll("main [data-state]")].map((element) => element.getAttribute("data-state"));
}
