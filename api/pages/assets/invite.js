// The invite dialog holds the seats of every role, as they were when it opened. Choosing a role only
// switches between those, without a request, so the numbers do not change while the visitor fills in the form.

import { announce } from "./voice.js";

/**
 * Shows the fields of the chosen mode (one address or several) and the seats and next step of the chosen
 * role. Enables Send if that role has room. Returns the element that shows the role's seats.
 */
function syncInviteForm() {
  const form = document.forms.namedItem("invite-form");
  const send = document.getElementById("invite-send");
  if (!form || !(send instanceof HTMLButtonElement)) return undefined;

  const mode = form.querySelector("[data-way][aria-pressed=true]")?.getAttribute("data-way") ?? "one";
  for (const fields of form.querySelectorAll("fieldset")) {
    const inactive = fields.name !== mode;
    fields.disabled = inactive;
    fields.hidden = inactive;
  }
  for (const note of form.querySelectorAll("[data-list-only]")) note.toggleAttribute("hidden", mode !== "several");

  const role = new FormData(form).get("role");
  for (const part of form.querySelectorAll("[data-role]")) part.toggleAttribute("hidden", part.getAttribute("data-role") !== role);
  const chosen = form.querySelector("#invite-seats [data-role]:not([hidden])");
  send.disabled = !chosen?.hasAttribute("data-can-invite");
  return chosen;
}

export function watchInviteForm() {
  document.addEventListener("fragment-inserted", syncInviteForm);
  document.addEventListener("change", ({ target }) => {
    if (!(target instanceof Element) || target.id !== "invite-role") return;
    const seats = syncInviteForm();
    if (seats instanceof HTMLElement) announce(`${seats.innerText} ${document.getElementById("invite-actions")?.innerText ?? ""}`);
  });
  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof Element) || !target.hasAttribute("data-way")) return;
    for (const button of document.querySelectorAll("[data-way]")) button.ariaPressed = String(button === target);
    syncInviteForm();
  });
}
