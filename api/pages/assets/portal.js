// The server translates and renders everything. This script submits forms without leaving the page, and
// applies the updates that come back. Templates control it, and the modules that it imports, with these
// attributes (invite.js has a few more):
//
//   form[data-async]    Post the form and apply the update. With data-clear, reset the form after a success.
//   [data-get=URL]      On a click, fetch an update, which usually opens a dialog.
//   [data-open=URL]     Fetch an update once, when the page loads.
//   [data-poll=URL]     Fetch updates repeatedly. With data-lasting, go on after the dialog is closed.
//   [data-working=TEXT] Show the text while the control's request is in flight.
//   [data-close]        On a click, close the dialog. With the value "all", close every dialog.
//   [data-escape]       Click this button when Escape is pressed in its dialog.
//   [data-copy=TEXT]    On a click, copy the text and show the message in data-done.
//   [data-hush]         On a click, remove the flash message.
//   [data-word=WORD]    Enable the form's button once this word is typed into the field.
//   [data-requote=URL]  Fetch a new quote when the field changes, for the values of all such fields in its form.
//   form[data-search]   Show the rows that match, as the fields change.
//   a[data-list]        On a click, show the link's rows without a reload.
//   main[data-live]     Refresh the content when the tab becomes visible, and while it holds a [data-unsettled].
//   [data-state=TEXT]   Announce the text to screen readers when it is new.

import { closeDialog } from "./dialog.js";
import { watchInviteForm } from "./invite.js";
import { focusOnOtherTab, watchLists } from "./list.js";
import { leaveMenu, watchMenus } from "./menu.js";
import { refreshAndAnnounce, watchPage } from "./page.js";
import { applyUpdate, fetchUpdate, postForm } from "./update.js";
import { clearFlash, showFlash } from "./voice.js";

/**
 * Runs a control's request and applies the update. Meanwhile the control and its dialog are marked as
 * busy, and further clicks are ignored. The control is not disabled, because that would take the
 * keyboard focus away from it.
 * @param {HTMLElement} control
 * @param {() => Promise<import("./update.js").Update>} task
 */
async function runRequest(control, task) {
  if (control.ariaDisabled === "true") return;
  const scope = control.closest("dialog") ?? control;
  if (scope.dataset.busy) return;
  control.ariaDisabled = "true";
  scope.dataset.busy = "true";
  clearFlash();
  if (control.dataset.working) showFlash("info", control.dataset.working);
  const update = await task();
  clearFlash();
  // A request with an unknown outcome may have taken effect, so refresh the page when the dialog
  // closes.
  if (update.unknown) scope.addEventListener("close", () => refreshAndAnnounce());
  await applyUpdate(update, control);
  if (update.location) return; // The control stays busy until the next page has loaded.
  delete scope.dataset.busy;
  control.ariaDisabled = null;
  if (update.focus) await focusOnOtherTab(update.focus);
}

/** @param {HTMLElement} button */
async function copy({ dataset: { copy: text = "", done = "" } }) {
  try {
    await navigator.clipboard.writeText(text);
    showFlash("success", done);
  } catch {
    showFlash("info", text); // The browser denies access to the clipboard, so show the text to copy.
  }
}

document.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (!(form instanceof HTMLFormElement) || !form.hasAttribute("data-async")) return;
  event.preventDefault();
  void runRequest(leaveMenu(submitter ?? form), async () => {
    const update = await postForm(form, submitter);
    if (form.hasAttribute("data-clear") && !update.problem) form.reset();
    return update;
  });
});

document.addEventListener("click", ({ target }) => {
  const control = target instanceof Element ? target.closest("[data-get], [data-close], [data-copy], [data-hush]") : null;
  if (!(control instanceof HTMLElement)) return;
  const { get: url } = control.dataset;
  const source = leaveMenu(control);
  if (url) void runRequest(source, () => fetchUpdate(url));
  else if (control.dataset.copy) void copy(control);
  else if (control.hasAttribute("data-hush")) clearFlash();
  else if (control.dataset.close === "all") [...document.querySelectorAll("dialog")].reverse().forEach(closeDialog);
  else if (!control.closest("[data-busy]")) closeDialog(control.closest("dialog"));
});

/** @type {number | undefined} */
let requoteTimer;

document.addEventListener("input", ({ target: field }) => {
  if (!(field instanceof HTMLInputElement)) return;
  field.ariaInvalid = null;
  const { word, requote } = field.dataset;
  const button = field.form?.querySelector("button[type=submit]");
  if (!(button instanceof HTMLButtonElement)) return;
  if (word) button.disabled = field.value.trim().toLowerCase() !== word.toLowerCase();
  if (!requote) return;

  // The button stays disabled until the new quote arrives, so that nobody pays for an unquoted
  // quantity.
  button.disabled = true;
  const fields = [...(field.form?.querySelectorAll("input") ?? [])].filter((input) => input.dataset.requote);
  const readValues = () => new URLSearchParams(fields.map(({ name, value }) => [name, value])).toString();
  const values = readValues();
  window.clearTimeout(requoteTimer);
  requoteTimer = window.setTimeout(async () => {
    if (!fields.every((input) => input.reportValidity())) return;
    const update = await fetchUpdate(`${requote}&${values}`);
    if (readValues() !== values || !field.isConnected) return;
    clearFlash();
    await applyUpdate(update, field);
  }, 300);
});

// A page that the Back button restores from the cache would still have its control marked as busy.
window.addEventListener("pageshow", ({ persisted }) => {
  if (persisted) location.reload();
});

watchInviteForm();
watchLists();
watchMenus();
watchPage();
document.dispatchEvent(new Event("portal-ready"));

const opener = document.querySelector("[data-open]");
if (opener instanceof HTMLElement && opener.dataset.open) {
  history.replaceState(null, "", location.pathname);
  await applyUpdate(await fetchUpdate(opener.dataset.open), opener);
}
