import { rememberPlace } from "./place.js";

/**
 * Maps each dialog to a function that finds the control that opened it. The browser remembers that element
 * too, but a refresh may have replaced or removed it by the time the dialog closes.
 * @type {WeakMap<HTMLDialogElement, (() => HTMLElement | null) | undefined>}
 */
const openers = new WeakMap();

/**
 * Shows a dialog above any others. If a dialog with the same id is open, the new one replaces it and
 * inherits its opener.
 * @param {HTMLDialogElement} dialog
 * @param {HTMLElement} opener
 */
export function openDialog(dialog, opener) {
  const earlier = document.querySelector(`dialog#${dialog.id}`);
  document.body.append(dialog);
  if (earlier instanceof HTMLDialogElement) {
    earlier.remove();
    openers.set(dialog, openers.get(earlier));
  } else {
    openers.set(dialog, rememberPlace(opener));
  }
  dialog.addEventListener("cancel", (event) => {
    // If the dialog has a [data-escape] button, Escape presses it, for example to cancel a payment.
    // Escape never closes a dialog whose request is in flight.
    const escapeButton = dialog.querySelector("[data-escape]");
    if (escapeButton || dialog.dataset.busy) event.preventDefault();
    if (escapeButton instanceof HTMLElement) escapeButton.click();
  });
  dialog.addEventListener("close", () => closeDialog(dialog));
  dialog.showModal();
}

/**
 * Closes a dialog, and returns the focus to the control that opened it.
 * @param {Element | null} dialog
 */
export function closeDialog(dialog) {
  if (!(dialog instanceof HTMLDialogElement) || !dialog.isConnected) return;
  dialog.close();
  dialog.remove();
  const opener = openers.get(dialog)?.();
  (opener ?? topDialog() ?? document.querySelector("main"))?.focus();
}

/** Returns the topmost open dialog, if there is one. The rest of the page is inert while it is open. */
export function topDialog() {
  return [...document.querySelectorAll("dialog")].findLast((dialog) => dialog.open);
}
