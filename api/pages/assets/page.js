// Keeps the page behind the dialogs true, without a reload.

import { announce } from "./voice.js";

const firstDelay = 500;
const longestDelay = 15_000;

const main = document.querySelector("main");
let served = main?.innerHTML;
let latest = 0;
/** @type {number | undefined} */
let timer;

/** Refreshes the page when the visitor comes back to it, and while it waits for something. */
export function watchPage() {
  if (!main?.hasAttribute("data-live")) return;
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) void refreshPage();
  });
  schedule(firstDelay);
}

/** @param {number} delay */
function schedule(delay) {
  window.clearTimeout(timer);
  if (!main?.querySelector("[data-unsettled]") || document.hidden) return;
  timer = window.setTimeout(() => refreshPage(Math.min(delay * 1.5, longestDelay)), delay);
}

/** Reads the page again. If that fails, what is shown stays. */
export async function refreshPage(nextDelay = firstDelay) {
  const turn = ++latest;
  const html = await fetch(location.href, { redirect: "error" })
    .then((response) => (response.ok ? response.text() : ""))
    .catch(() => "");
  if (turn !== latest) return;
  const fresh = new DOMParser().parseFromString(html, "text/html").querySelector("main");
  if (main && fresh && fresh.innerHTML !== served) {
    served = fresh.innerHTML;
    const before = states(main);
    const focused = main.contains(document.activeElement) ? document.activeElement : null;
    main.replaceChildren(...fresh.childNodes);
    if (focused) (document.getElementById(focused.id) ?? main).focus({ preventScroll: true });
    announce(states(main).filter((state) => !before.includes(state)).join(". "));
  }
  schedule(nextDelay);
}

/**
 * Lists the states that a page shows, each as a sentence.
 * @param {HTMLElement} page
 */
function states(page) {
  return [...page.querySelectorAll("[data-state]")].map((element) => element.getAttribute("data-state"));
}
