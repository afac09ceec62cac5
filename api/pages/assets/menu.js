// A menu is a [popover][role=menu]. The browser opens it, and closes it on Escape or a click elsewhere. Whether it
// is open is in no attribute, so a refresh of the page leaves it as it is. This module adds the keys of a menu.

/** @param {Element} menu */
const itemsOf = (menu) => [...menu.querySelectorAll("[role=menuitem]")].filter((item) => item instanceof HTMLElement);

/**
 * Closes the menu that a control is in, and focuses and returns the menu's button, which stands for the control
 * from then on. A control that is in no menu is returned as it is.
 * @param {HTMLElement} control
 */
export function leaveMenu(control) {
  const menu = control.closest("[role=menu]");
  const button = document.getElementById(menu?.getAttribute("aria-labelledby") ?? "");
  if (!(menu instanceof HTMLElement) || !button) return control;
  menu.hidePopover();
  button.focus();
  return button;
}

/** @param {KeyboardEvent} event */
function handleKey(event) {
  const { target, key } = event;
  if (!(target instanceof HTMLElement)) return;
  const opens = target instanceof HTMLButtonElement ? target.popoverTargetElement : null;
  const menu = opens ?? target.closest("[role=menu]");
  if (!(menu instanceof HTMLElement)) return;
  if (key === "Tab") return void (opens ? menu.hidePopover() : leaveMenu(target));

  const items = itemsOf(menu);
  const at = items.indexOf(target);
  const next = opens ? { ArrowDown: 0, ArrowUp: -1 }[key] : { ArrowDown: (at + 1) % items.length, ArrowUp: at - 1, Home: 0, End: -1 }[key];
  if (next === undefined) return;
  event.preventDefault();
  if (opens && !menu.matches(":popover-open")) target.click();
  items.at(next)?.focus();
}

export function watchMenus() {
  document.addEventListener("keydown", handleKey);
  // The toggle event does not bubble, so it is caught on its way down.
  document.addEventListener("toggle", ({ target: menu }) => {
    if (menu instanceof Element && menu.matches("[role=menu]:popover-open:not(:focus-within)")) itemsOf(menu)[0]?.focus();
  }, true);
}
