// This module searches, filters and pages lists without a reload. On a page it changes the URL and refreshes the
// content, so that every later refresh shows the same rows. In a dialog it fetches an update.

import { topDialog } from "./dialog.js";
import { loadContent } from "./page.js";
import { applyUpdate, fetchUpdate } from "./update.js";
import { announce } from "./voice.js";

const typingPause = 250;

/** @type {number | undefined} */
let timer;

/** Shows the rows that the page's URL asks for. If that fails, a reload shows why. */
async function showRows() {
  window.clearTimeout(timer);
  const outcome = await loadContent();
  if (outcome === "failed") location.reload();
  if (outcome === "shown") announce(document.getElementById("list-summary")?.textContent ?? "");
}

/** @param {HTMLAnchorElement} link */
async function follow(link) {
  history.pushState(null, "", link.href);
  await showRows();
  if (!link.isConnected && document.activeElement?.id === "main") document.getElementById("list-q")?.focus();
}

/**
 * Opens the tab of the invitations if the element with that id is not on the page, as when it belongs to an
 * invitation that has just been made, and focuses the element there.
 * @param {string} id
 */
export async function focusOnOtherTab(id) {
  const tab = document.getElementById("list-invitations");
  if (document.getElementById(id) || topDialog() || !(tab instanceof HTMLAnchorElement)) return;
  await follow(tab);
  document.getElementById(id)?.focus();
}

/** @param {HTMLFormElement} form */
function searchURL(form) {
  const url = new URL(form.action);
  for (const [name, value] of new FormData(form)) {
    if (value) url.searchParams.set(name, String(value));
  }
  return url.href;
}

/**
 * @param {HTMLFormElement} form
 * @param {number} delay
 */
function search(form, delay) {
  const url = searchURL(form);
  window.clearTimeout(timer);
  if (form.closest("dialog")) {
    timer = window.setTimeout(async () => {
      const update = await fetchUpdate(url);
      // The focus may have moved on to the field that the update replaces.
      if (form.isConnected && searchURL(form) === url) await applyUpdate({ ...update, focus: document.activeElement?.id ?? "" }, form);
    }, delay);
    return;
  }
  // The URL and the fields' attributes follow every key at once. Whenever a refresh comes, the fields that it
  // brings are then equal to those on the page, which it therefore leaves alone.
  for (const field of form.querySelectorAll("input")) field.defaultValue = field.value;
  for (const option of form.querySelectorAll("option")) option.defaultSelected = option.selected;
  history.replaceState(null, "", url);
  timer = window.setTimeout(showRows, delay);
}

export function watchLists() {
  document.addEventListener("input", ({ target }) => {
    const form = target instanceof Element && target.closest("[data-search]");
    if (form instanceof HTMLFormElement) search(form, target instanceof HTMLInputElement ? typingPause : 0);
  });
  document.addEventListener("submit", (event) => {
    if (!(event.target instanceof HTMLFormElement) || !event.target.hasAttribute("data-search")) return;
    event.preventDefault();
    search(event.target, 0);
  });
  document.addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest("[data-list]");
    if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    void follow(link);
  });
  window.addEventListener("popstate", () => {
    if (document.querySelector("main[data-live]")) void showRows();
  });

  // Something may have been typed before this module was loaded.
  const field = document.getElementById("list-q");
  if (field instanceof HTMLInputElement && field.form && field.value !== field.defaultValue) search(field.form, 0);
}
