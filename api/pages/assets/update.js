import { closeDialog, openDialog } from "./dialog.js";
import { keepUp, refreshPage, tellNews } from "./page.js";
import { announce, say } from "./voice.js";

/**
 * What the server wants changed. update.go describes each field.
 * @typedef {object} Update
 * @property {string} [location]
 * @property {string} [html]
 * @property {string} [close]
 * @property {boolean} [refresh]
 * @property {string} [focus]
 * @property {string} [notice]
 * @property {string} [problem]
 * @property {string} [field]
 * @property {boolean} [unknown]
 */

const pollMilliseconds = 700;

/**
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
 * Requests whose outcome is unknown, with their idempotency keys: trying again must not pay again.
 * @type {Map<string, string>}
 */
const unanswered = new Map();

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement | null} submitter
 */
export async function post(form, submitter) {
  const url = submitter?.getAttribute("formaction") ?? form.getAttribute("action") ?? "";
  const body = new FormData(form, submitter);
  const request = JSON.stringify([url, ...body], (_, value) => (value instanceof File ? [value.name, value.size] : value));
  const key = unanswered.get(request) ?? crypto.getRandomValues(new Uint32Array(4)).join("-");
  const headers = { "Idempotency-Key": key, "X-CSRF-Token": document.body.dataset.csrf ?? "" };
  const update = await fetchUpdate(url, { method: "POST", body, headers });
  if (update.unknown) unanswered.set(request, key);
  else unanswered.delete(request);
  return update;
}

/**
 * @param {Update} update
 * @param {HTMLElement} source the control that asked for it
 */
export async function apply(update, source) {
  if (update.location) return location.assign(update.location);
  const news = update.refresh ? await refreshPage() : [];
  if (update.close) closeDialog(document.querySelector(`dialog#${update.close}`));
  if (update.html) place(update.html, source);
  if (update.focus) focus(document.getElementById(update.focus));
  if (update.notice) say("success", update.notice);
  if (update.problem) say("error", update.problem);
  tellNews(news);

  const field = update.field ? source.closest("form")?.elements.namedItem(update.field) : null;
  if (field instanceof HTMLInputElement && field.type !== "hidden") {
    field.ariaInvalid = "true";
    field.focus();
  }
}

/**
 * Gives an element the focus or, if it is disabled, the first field of its form.
 * @param {HTMLElement | null} element
 */
function focus(element) {
  const disabled = element instanceof HTMLButtonElement && element.disabled;
  const target = disabled ? element.form?.querySelector(".input:enabled") : element;
  if (target instanceof HTMLElement) target.focus();
}

/**
 * Opens the dialogs in the HTML, and puts each other element in the place of the one with its id.
 * @param {string} html
 * @param {HTMLElement} source
 */
function place(html, source) {
  const template = document.createElement("template");
  template.innerHTML = html;
  for (const part of [...template.content.children]) {
    if (part instanceof HTMLDialogElement) openDialog(part, source);
    else document.getElementById(part.id)?.replaceWith(part);
    if (part.hasAttribute("data-state")) announce(part.getAttribute("data-state") ?? "");
    part.dispatchEvent(new Event("placed", { bubbles: true }));
    const waiting = part.querySelector("[data-poll]");
    if (waiting instanceof HTMLElement) void poll(waiting);
  }
}

/**
 * Asks for updates for as long as the element is on the page. The server answers with an empty one
 * until something has changed. A dialog takes one update at a time: two that both close it would
 * also close its successor.
 * @param {HTMLElement} waiting
 */
async function poll(waiting) {
  const goesOnUnseen = () => waiting.hasAttribute("data-lasting") && waiting.closest("dialog")?.open === false;
  while (waiting.isConnected || goesOnUnseen()) {
    await new Promise((resolve) => setTimeout(resolve, pollMilliseconds));
    const update = await fetchUpdate(waiting.dataset.poll ?? "");
    if (update.unknown) continue;
    if (goesOnUnseen() && (update.refresh || update.problem)) return keepUp();
    const dialog = waiting.closest("dialog");
    if (!dialog?.isConnected || dialog.dataset.busy) continue;
    dialog.dataset.busy = "true";
    await apply(update, waiting);
    delete dialog.dataset.busy;
    if (update.problem) return;
  }
}
