import { closeDialog, openDialog } from "./dialog.js";
import { announceChanges, refreshAndAnnounce, refreshPage } from "./page.js";
import { announce, showFlash, showOnNextPage } from "./voice.js";

/**
 * An Update is the server's response to a script's request. update.go describes each field.
 * @typedef {object} Update
 * @property {string} [location]
 * @property {string} [html]
 * @property {string} [close]
 * @property {boolean} [refresh]
 * @property {string} [focus]
 * @property {string} [notice]
 * @property {string} [problem]
 * @property {string} [field]
 * @property {string} [outcome]
 * @property {boolean} [unknown]
 */

const pollMilliseconds = 700;

/**
 * Fetches an update. It never rejects: a network failure or a response that is not JSON becomes an
 * update with a problem and an unknown outcome.
 * @param {string} url
 * @param {RequestInit & {headers?: Record<string, string>}} [init]
 * @returns {Promise<Update>}
 */
export async function fetchUpdate(url, init) {
  try {
    const response = await fetch(url, { ...init, headers: { ...init?.headers, Accept: "application/json" } });
    return await response.json();
  } catch {
    return { problem: document.body.dataset.offline ?? "", unknown: true };
  }
}

/**
 * Maps each request whose outcome is unknown to its idempotency key. A retry uses the same key, so that
 * it cannot pay a second time.
 * @type {Map<string, string>}
 */
const retryKeys = new Map();

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement | null} submitter
 */
export async function postForm(form, submitter) {
  const url = submitter?.getAttribute("formaction") ?? form.getAttribute("action") ?? "";
  const body = new FormData(form, submitter);
  const request = JSON.stringify([url, ...body], (_, value) => (value instanceof File ? [value.name, value.size] : value));
  const key = retryKeys.get(request) ?? crypto.getRandomValues(new Uint32Array(4)).join("-");
  const headers = { "Idempotency-Key": key, "X-CSRF-Token": document.body.dataset.csrf ?? "" };
  const update = await fetchUpdate(url, { method: "POST", body, headers });
  if (update.unknown) retryKeys.set(request, key);
  else retryKeys.delete(request);
  return update;
}

/**
 * @param {Update} update
 * @param {HTMLElement} source The control that requested the update.
 */
export async function applyUpdate(update, source) {
  if (update.location) {
    if (update.outcome) showOnNextPage(update.outcome);
    return location.assign(update.location);
  }
  const changes = update.refresh ? await refreshPage() : [];
  if (update.close) closeDialog(document.querySelector(`dialog#${update.close}`));
  if (update.html) insertFragments(update.html, source);
  if (update.focus) focus(document.getElementById(update.focus));
  if (update.notice) showFlash("success", update.notice);
  if (update.outcome) showFlash("success", update.outcome, { stays: true });
  if (update.problem) showFlash("error", update.problem);
  announceChanges(changes);

  const field = update.field ? source.closest("form")?.elements.namedItem(update.field) : null;
  if (field instanceof HTMLInputElement && field.type !== "hidden") {
    field.ariaInvalid = "true";
    field.focus();
  }
}

/**
 * Focuses an element. If it is a disabled button, the focus goes to the next step that its form shows for
 * the chosen role, or else to the form's first enabled field.
 * @param {HTMLElement | null} element
 */
function focus(element) {
  const form = element instanceof HTMLButtonElement && element.disabled ? element.form : null;
  const target = form ? (form.querySelector("[data-role]:not([hidden]) .button") ?? form.querySelector(".input:enabled")) : element;
  if (target instanceof HTMLElement) target.focus();
}

/**
 * Opens the dialogs in the HTML. Every other element replaces the one on the page that has the same id.
 * @param {string} html
 * @param {HTMLElement} source
 */
function insertFragments(html, source) {
  const template = document.createElement("template");
  template.innerHTML = html;
  for (const fragment of [...template.content.children]) {
    if (fragment instanceof HTMLDialogElement) openDialog(fragment, source);
    else document.getElementById(fragment.id)?.replaceWith(fragment);
    if (fragment.hasAttribute("data-state")) announce(fragment.getAttribute("data-state") ?? "");
    fragment.dispatchEvent(new Event("fragment-inserted", { bubbles: true }));
    const poller = fragment.querySelector("[data-poll]");
    if (poller instanceof HTMLElement) void poll(poller);
  }
}

/**
 * Polls for updates while the element is on the page or, with data-lasting, after its dialog was
 * closed. The server responds with an empty update until something has changed. A dialog applies one
 * update at a time, because two updates that both close it would also close the dialog that replaces
 * it.
 * @param {HTMLElement} poller
 */
async function poll(poller) {
  const pollsInBackground = () => poller.hasAttribute("data-lasting") && poller.closest("dialog")?.open === false;
  while (poller.isConnected || pollsInBackground()) {
    await new Promise((resolve) => setTimeout(resolve, pollMilliseconds));
    const update = await fetchUpdate(poller.dataset.poll ?? "");
    if (update.unknown) continue;
    if (pollsInBackground() && (update.refresh || update.problem)) return refreshAndAnnounce();
    const dialog = poller.closest("dialog");
    if (!dialog?.isConnected || dialog.dataset.busy) continue;
    dialog.dataset.busy = "true";
    await applyUpdate(update, poller);
    delete dialog.dataset.busy;
    if (update.problem) return;
  }
}
