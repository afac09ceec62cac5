// This module keeps the page's main content up to date without a reload, also behind an open dialog.

import { topDialog } from "./dialog.js";
import { rememberPlace } from "./place.js";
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
 * [data-unsettled] element, which marks something that is expected to change soon. With the value "briefly",
 * the change may never come, so the refreshes stop after about half a minute.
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
  const unsettled = delay < maxDelay ? "[data-unsettled]" : "[data-unsettled]:not([data-unsettled=briefly])";
  if (!main?.querySelector(unsettled) || document.hidden) return;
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
 * Refreshes the page, and returns the data-state texts that are new. A row that comes into a list with pages is left
 * out, because it has usually just moved up from another page.
 */
export async function refreshPage(nextDelay = firstDelay) {
  const before = listStates();
  const paged = document.getElementById("pager") !== null;
  if ((await loadContent(nextDelay)) !== "shown") return [];
  return listStates()
    .filter(({ text }) => !before.some((state) => state.text === text))
    .filter(({ row }) => !paged || !row || before.some((state) => state.row === row))
    .map(({ text }) => text);
}

/**
 * Fetches the page at its current URL and updates its main content. The content stays as it is if the fetch
 * fails, or is outdated because a later one has started or the URL has changed meanwhile.
 * @returns {Promise<"shown" | "failed" | "outdated">}
 */
export async function loadContent(nextDelay = firstDelay) {
  const [thisRefresh, { search }] = [++latestRefresh, location];
  const html = await fetch(location.href, { redirect: "error" })
    .then((response) => (response.ok ? response.text() : ""))
    .catch(() => "");
  if (thisRefresh !== latestRefresh) return "outdated";
  const outdated = search !== location.search;
  const page = new DOMParser().parseFromString(html, "text/html");
  const fresh = page.querySelector("main");
  if (main && fresh && !outdated && fresh.innerHTML !== lastHTML) {
    lastHTML = fresh.innerHTML;
    document.title = page.title;
    const focused = main.contains(document.activeElement) ? document.activeElement : null;
    const findPlace = focused && rememberPlace(focused);
    patchChildren(main, fresh);
    if (findPlace && !focused.isConnected) (findPlace() ?? main).focus({ preventScroll: true });
  }
  scheduleRefresh(nextDelay);
  if (outdated) return "outdated";
  return fresh ? "shown" : "failed";
}

/** @param {Node} node */
const idOf = (node) => (node instanceof Element && node.getAttribute("id")) || "";

/**
 * Makes the children of `shown` equal to those of `fresh`. It replaces only the nodes that differ, so
 * that forms keep what was typed, menus stay open and buttons stay under the pointer. A child with an id is
 * compared with the one that has the same id, even if others have come or gone before it.
 * @param {Element} shown
 * @param {Element} fresh
 */
function patchChildren(shown, fresh) {
  const [before, after] = [[...shown.childNodes], [...fresh.childNodes]];
  const ids = new Set(after.map(idOf));
  for (const next of after) {
    const id = idOf(next);
    // Nodes are never moved, because that takes the focus away. Those that come before the match are dropped.
    const at = before.findIndex((node) => (id ? idOf(node) === id : !idOf(node) || ids.has(idOf(node))));
    if (at < 0 || idOf(before[at]) !== id) {
      shown.insertBefore(next, before[0] ?? null);
      continue;
    }
    for (const dropped of before.splice(0, at)) dropped.remove();
    patchNode(before.splice(0, 1)[0], next);
  }
  for (const dropped of before) dropped.remove();
}

/**
 * @param {ChildNode} node
 * @param {ChildNode} next
 */
function patchNode(node, next) {
  if (node.isEqualNode(next)) return;
  if (node instanceof Element && next instanceof Element && node.cloneNode().isEqualNode(next.cloneNode())) patchChildren(node, next);
  else node.replaceWith(next);
}

/** Returns the data-state texts of the page, each with the id of the list's row that it is in, if any. */
function listStates() {
  return [...document.querySelectorAll("main [data-state]")].map((element) => ({
    text: element.getAttribute("data-state"),
    row: element.closest(".rows > li")?.id,
  }));
}
