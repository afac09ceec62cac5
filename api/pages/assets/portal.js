// The server words and renders everything. This script sends forms without leaving the page and
// applies the updates that come back. Templates ask for it, and for the modules it imports, with
// these attributes (invite.js has a few of its own):
//
//   form[data-async]    post it, and apply the update; with data-clear, empty it once it has gone through
//   [data-get=URL]      on click, fetch an update, which is usually a dialog
//   [data-open=URL]     the same, once, when the page loads
//   [data-poll=URL]     the same, again and again; with data-lasting, also after its dialog is closed
//   [data-working=TEXT] say this while the control's request is on its way
//   [data-close]        close the dialog, or with "all" every one
//   [data-escape]       press this button when Escape is pressed in its dialog
//   dialog[data-next]   go to that address when it is closed
//   [data-copy=TEXT]    copy the text, and say data-done
//   [data-hush]         take the last message away
//   [data-word=WORD]    enable the form's button once this word is typed
//   [data-requote=URL]  fetch a new quote as the field changes
//   main[data-live]     refresh it when the visitor comes back, and while it holds a [data-unsettled]
//   [data-state=TEXT]   announce the text when it is new

import { closeDialog } from "./dialog.js";
import { watchInviteForm } from "./invite.js";
import { keepUp, watchPage } from "./page.js";
import { apply, fetchUpdate, post } from "./update.js";
import { hush, say } from "./voice.js";

/**
 * Marks a control as working until the task ends, and ignores it meanwhile. It is not disabled,
 * because that would take the keyboard's focus away.
 * @param {HTMLElement} control
 * @param {() => Promise<import("./update.js").Update>} task
 */
async function work(control, task) {
  if (control.ariaDisabled === "true") return;
  const scope = control.closest("dialog") ?? control;
  if (scope.dataset.busy) return;
  control.ariaDisabled = "true";
  scope.dataset.busy = "true";
  hush();
  if (control.dataset.working) say("info", control.dataset.working);
  const update = await task();
  hush();
  // A request without an answer may have had its effect, which the page behind the dialog must show.
  if (update.unknown) scope.addEventListener("close", () => keepUp());
  await apply(update, control);
  if (update.location) return; // The page stays until the next has come.
  delete scope.dataset.busy;
  control.ariaDisabled = null;
}

/** @param {HTMLElement} button */
async function copy({ dataset: { copy: text = "", done = "" } }) {
  try {
    await navigator.clipboard.writeText(text);
    say("success", done);
  } catch {
    say("info", text); // The browser keeps its clipboard to itself, so show what to copy.
  }
}

document.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (!(form instanceof HTMLFormElement) || !form.hasAttribute("data-async")) return;
  event.preventDefault();
  void work(submitter ?? form, async () => {
    const update = await post(form, submitter);
    if (form.hasAttribute("data-clear") && !update.problem) form.reset();
    return update;
  });
});

document.addEventListener("click", ({ target }) => {
  const control = target instanceof Element ? target.closest("[data-get], [data-close], [data-copy], [data-hush]") : null;
  if (!(control instanceof HTMLElement)) return;
  const { get: url } = control.dataset;
  if (url) void work(control, () => fetchUpdate(url));
  else if (control.dataset.copy) void copy(control);
  else if (control.hasAttribute("data-hush")) hush();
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

  // Nobody can pay for a number that has not been quoted.
  button.disabled = true;
  const { value } = field;
  window.clearTimeout(requoteTimer);
  requoteTimer = window.setTimeout(async () => {
    if (!field.reportValidity()) return;
    const update = await fetchUpdate(`${requote}&quantity=${encodeURIComponent(value)}`);
    if (field.value !== value || !field.isConnected) return;
    hush();
    await apply(update, field);
  }, 300);
});

// A page that the Back button restores would still have its control working.
window.addEventListener("pageshow", ({ persisted }) => {
  if (persisted) location.reload();
});

watchInviteForm();
watchPage();
document.dispatchEvent(new Event("listening"));

const opener = document.querySelector("[data-open]");
if (opener instanceof HTMLElement && opener.dataset.open) {
  history.replaceState(null, "", location.pathname);
  await apply(await fetchUpdate(opener.dataset.open), opener);
}
