// Modules run only after the page is shown, so a visitor can click a button before portal.js listens.
// This classic script runs first. It holds back the last such click, and replays it once portal.js is
// ready. That covers Enter in a field too, because the browser turns it into a click on the form's button.

{
  /** @type {HTMLElement | undefined} */
  let clicked;

  /** @param {Event} event */
  const deferClick = (event) => {
    const button = event.target instanceof Element && event.target.closest("[data-get], [data-copy], [data-async] button");
    if (!(button instanceof HTMLElement)) return;
    event.preventDefault();
    clicked = button;
  };

  document.addEventListener("click", deferClick);
  document.addEventListener("portal-ready", () => {
    document.removeEventListener("click", deferClick);
    clicked?.click();
  });
}
