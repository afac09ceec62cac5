// This module finds where the keyboard focus belongs after a refresh has replaced or removed a control.

/**
 * Notes where a control is, and returns a function that finds it again. If its row has left a list by then, that
 * finds the menu of the next row, or else of the row before, or else a control above the list.
 * @param {Element} control
 * @returns {() => HTMLElement | null}
 */
export function rememberPlace(control) {
  const id = control.closest("[role=menu]")?.getAttribute("aria-labelledby") ?? control.id;
  const row = control.closest(".rows > li");
  const list = row?.parentElement;
  if (!row || !list) return () => document.getElementById(id);
  const at = [...list.children].indexOf(row);
  return () => document.getElementById(id) ?? menuNear(list.id, at) ?? document.getElementById("list-q") ?? document.getElementById("invite-open");
}

/**
 * @param {string} listID
 * @param {number} at The position of a row, counting from 0.
 */
function menuNear(listID, at) {
  const menus = [...(document.getElementById(listID)?.children ?? [])].map((row) => row.querySelector("[aria-haspopup=menu]"));
  return [...menus.slice(at), ...menus.slice(0, at).reverse()].find((menu) => menu instanceof HTMLElement);
}
