// Modules run only after the page is shown. This script runs before, and keeps a press of one of
// their buttons until portal.js can take it. Enter in a field presses its form's button too.

{
  /** @type {HTMLElement | undefined} */
  let pressed;

  /** @param {Event} event */
  const keep = (event) => {
    const button = event.target instanceof Element && event.target.closest("[data-get], [data-copy], [data-async] button");
    if (!(button instanceof HTMLElement)) return;
    event.preventDefault();
    pressed = button;
  };

  document.addEventListener("click", keep);
  document.addEventListener("listening", () => {
    document.removeEventListener("click", keep);
    pressed?.click();
  });
}
