/**
 * The id of the control that opened each dialog. The browser remembers the element, but a refresh
 * may have replaced that by the time the dialog closes.
 * @type {WeakMap<HTMLDialogElement, string>}
 */
const openers = new WeakMap();

/**
 * Shows a dialog above any others. If one with its id is open, that one takes its content.
 * @param {HTMLDialogElement} dialog
 * @param {HTMLElement} opener
 */
export function openDialog(dialog, opener) {
  const earlier = document.querySelector(`dialog#${dialog.id}`);
  document.body.append(dialog);
  if (earlier instanceof HTMLDialogElement) {
    earlier.remove();
    openers.set(dialog, openers.get(earlier) ?? "");
  } else {
    openers.set(dialog, opener.id);
  }
  dialog.addEventListener("cancel", (event) => {
    // Escape does what the dialog's own way out does, such as calling off a payment.
    const wayOut = dialog.querySelector("[data-escape]");
    if (wayOut || dialog.dataset.busy) event.preventDefault();
    if (wayOut instanceof HTMLElement) wayOut.click();
  });
  dialog.addEventListener("close", () => closeDialog(dialog));
  dialog.showModal();
}

/**
 * Closes a dialog, and then goes to its data-next or gives the focus back.
 * @param {Element | null} dialog
 */
export function closeDialog(dialog) {
  if (!(dialog instanceof HTMLDialogElement) || !dialog.isConnected) return;
  dialog.close();
  dialog.remove();
  const { next } = dialog.dataset;
  if (next) return location.assign(next);
  const opener = document.getElementById(openers.get(dialog) ?? "");
  (opener ?? topDialog() ?? document.querySelector("main"))?.focus();
}

/** Returns the dialog that has the visitor's attention. All else on the page is inert. */
export function topDialog() {
  return [...document.querySelectorAll("dialog")].findLast((dialog) => dialog.open);
}
