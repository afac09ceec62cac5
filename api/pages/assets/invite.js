// The invite dialog comes with the seats of every role, as they were when it opened. Choosing a role
// only shows another of those, so nothing changes under the visitor's hands.

import { announce } from "./voice.js";

/** Shows what belongs to the chosen role and way of inviting, and enables Send if that role has room. */
function sync() {
  const form = document.forms.namedItem("invite-form");
  const send = document.getElementById("invite-send");
  if (!form || !(send instanceof HTMLButtonElement)) return undefined;

  const way = form.querySelector("[data-way][aria-pressed=true]")?.getAttribute("data-way") ?? "one";
  for (const fields of form.querySelectorAll("fieldset")) fields.hidden = fields.disabled = fields.name !== way;

  const role = new FormData(form).get("role");
  const panels = [...form.querySelectorAll("[data-role]")];
  const chosen = panels.find((panel) => panel.getAttribute("data-role") === role);
  for (const panel of panels) panel.toggleAttribute("hidden", panel !== chosen);
  send.disabled = !chosen?.hasAttribute("data-can-invite");
  return chosen;
}

export function watchInviteForm() {
  document.addEventListener("placed", sync);
  document.addEventListener("change", ({ target }) => {
    if (!(target instanceof Element) || target.id !== "invite-role") return;
    const seats = sync();
    if (seats instanceof HTMLElement) announce(seats.innerText);
  });
  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof Element) || !target.hasAttribute("data-way")) return;
    for (const button of document.querySelectorAll("[data-way]")) button.ariaPressed = String(button === target);
    sync();
  });
}
