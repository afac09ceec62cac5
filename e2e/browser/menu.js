import { button } from "./visitor.js";

/**
 * @param {import("playwright-core").Page} page
 * @param {string} row The name or the address in a row of members or invitations. An address may follow a name.
 */
export const menuButton = (page, row) => button(page, `Actions for ${row}`).or(page.getByRole("button", { name: `Actions for ${row} (` }));

/**
 * @param {import("playwright-core").Page} page
 * @param {string | RegExp} name
 */
export const menuItem = (page, name) => page.getByRole("menuitem", { name, exact: true });

/**
 * Chooses an action from the menu of a row.
 * @param {import("playwright-core").Page} page
 * @param {string} row
 * @param {string} action
 */
export async function choose(page, row, action) {
  await menuButton(page, row).click();
  await menuItem(page, action).click();
}
