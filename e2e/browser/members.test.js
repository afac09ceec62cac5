// A large group: its tabs, search, paging and menus.

import assert from "node:assert/strict";
import { test } from "node:test";

import { audit, readers } from "./audit.js";
import { choose, menuButton, menuItem } from "./menu.js";
import { Group, call, person } from "./stack.js";
import { button, dialog, focused, gone, hears, hold, link, sees, tabTo, visit } from "./visitor.js";

/** Imports an organization whose members are listed in the order of their numbers. Every tenth is an admin. */
async function largeOrganization() {
  const { owner } = await (await Group.of("organization", "Studio")).grant("premium");
  const members = Array.from({ length: 120 }, (_, i) => {
    const n = String(i + 1).padStart(3, "0");
    return { id: `${owner.id}/${n}`, email: `n${n}.${owner.email}`, name: `Mia ${n}`, role: i % 10 === 9 ? "admin" : "member" };
  });
  return new Group((await call("POST /v1/groups", { program: "organization", name: "Northwind", owner, members })).id, owner);
}

const organization = await largeOrganization();

/** @param {import("playwright-core").Page} page */
const refresh = (page) => page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));

test("a search and a filter last through paging and a refresh, which keeps the focus and what is being typed", async () => {
  const page = await visit(organization.owner, organization.page);
  const field = page.getByRole("searchbox");
  await link(page, "Members 121").waitFor();

  // The answer to the first letters comes only after more have been typed.
  const slow = await hold(page, /\?q=mi$/);
  await Promise.all([page.waitForRequest(/\?q=mi$/), field.pressSequentially("mi")]);
  await field.pressSequentially("a 1");
  slow.release();
  await hears(page, "1–10 of 21");
  await page.keyboard.press("Backspace");
  await page.getByLabel("Filter by role").selectOption("Admin");
  await hears(page, /1–10 of 12$/);

  await tabTo(link(page, "Next"));
  await page.keyboard.press("Enter");
  await hears(page, "11–12 of 12");
  await focused(link(page, "Next"));
  await page.goBack();
  await hears(page, /1–10 of 12$/);
  await link(page, "Next").click();
  await sees(page, "Mia 120");
  await page.reload();
  assert.equal(await field.inputValue(), "mia ");

  // A menu stays open while the row before it goes.
  await menuButton(page, "Mia 120").click();
  await focused(menuItem(page, "Change role"));
  await call(`PATCH ${organization.api}/members/${encodeURIComponent(`${organization.owner.id}/110`)}`, { role: "member" });
  await refresh(page);
  await sees(page, "11 of 11");
  await focused(menuItem(page, "Change role"));

  // The last page loses its only row, and the one before it is shown.
  await page.keyboard.press("Enter");
  await button(dialog(page, "Change Mia 120’s role"), "Change role").click();
  await sees(page, "1–10 of 10");

  await field.fill("nobody");
  await hears(page, "No members found");
  await link(page, "Show all").click();
  await hears(page, "1–10 of 121");
  await focused(field);
  assert.equal(await field.inputValue(), "");
});

test("a row's menu works by keyboard, and the group can be offered to a member on any page", async () => {
  const page = await visit(organization.owner, organization.page);
  await tabTo(menuButton(page, "Mia 001"));
  for (const [key, item] of [["ArrowUp", "Remove"], ["ArrowDown", "Change role"], ["End", "Remove"], ["ArrowUp", "Transfer ownership"]]) {
    await page.keyboard.press(key);
    await focused(menuItem(page, item));
  }
  await page.keyboard.press("Escape");
  await focused(menuButton(page, "Mia 001"));
  await page.keyboard.press("Enter");
  await focused(menuItem(page, "Change role"));
  await page.keyboard.press("Tab");
  await focused(menuButton(page, "Mia 002"));
  await gone(page.getByRole("menu"));

  await choose(page, "Mia 002", "Transfer ownership");
  assert.match(await page.getByLabel("New owner").inputValue(), /\/002$/);
  await page.keyboard.press("Escape");
  await focused(menuButton(page, "Mia 002"));

  await button(page, "Transfer…").click();
  await dialog(page, "Transfer ownership").getByRole("searchbox").fill("N119.");
  await hears(page, "Mia 119");
  await audit(page, "members-transfer");
  await button(page, "Send offer").click();
  await sees(page, "You have offered this group to Mia 119");
  await button(page, "Withdraw offer").click();
  await hears(page, "The offer was withdrawn");

  // The focus goes to the row that follows a removed one, even if that comes from the next page.
  for (const [removed, next] of [["007", "008"], ["010", "011"]]) {
    await choose(page, `Mia ${removed}`, "Remove");
    await sees(dialog(page, `Remove Mia ${removed}?`), `n${removed}.${organization.owner.email}`);
    await button(dialog(page, `Remove Mia ${removed}?`), "Remove").click();
    await focused(button(page, `Actions for Mia ${next} (n${next}.${organization.owner.email})`));
    assert.doesNotMatch(await page.locator("[aria-live]").innerText(), /is a member/);
  }

  // Someone else removes a member, first while their dialog is open and then before it opens.
  const remove = (/** @type {string} */ n) => call(`DELETE ${organization.api}/members/${encodeURIComponent(`${organization.owner.id}/${n}`)}`);
  await choose(page, "Mia 003", "Change role");
  await sees(dialog(page, "Change Mia 003’s role"), `n003.${organization.owner.email}`);
  await remove("003");
  await page.click("#role-save");
  await hears(page, "This person is no longer a member");
  await focused(menuButton(page, "Mia 004"));
  await remove("004");
  await choose(page, "Mia 004", "Remove");
  await focused(menuButton(page, "Mia 005"));
  await hears(page, "This person is no longer a member");
});

test("a new link opens the tab of the invitations, and the heading renames and switches groups", async () => {
  const group = await (await Group.of("family")).grant("guard");
  await Promise.all(Array.from({ length: 10 }, () => group.invite("child")));
  await Group.of("organization", "Studio", group.owner);
  const page = await visit(group.owner, group.page);
  await link(page, "Invitations 10").waitFor();
  await button(page, "Invite").click();
  await button(page, "Send Invitation").click();
  await focused(button(page, "Copy link Invitation link").first());
  await link(page, "Invitations 11").and(page.locator("[aria-current]")).waitFor();

  await button(page, "Rename group").click();
  await dialog(page, "Rename group").getByLabel("Name").fill("The Archers");
  await audit(page, "members-rename");
  await page.keyboard.press("Enter");
  await hears(page, "The group was renamed");
  assert.match(await page.title(), /The Archers/);

  await button(page, "Switch group").click();
  await menuItem(page, /^Studio/).click();
  await page.getByRole("heading", { name: "Studio" }).waitFor();
  assert.equal(await page.getByRole("searchbox").count(), 0, "a small group has no search");
});

for (const reader of readers) {
  test(`the lists, their menus and an invitation in the portal (${reader.locale})`, async () => {
    const { owner } = organization;
    await organization.invite("member", person("Cara").email);
    const couple = await (await Group.of("couple", "", person("Omar Okafor"))).grant("standard");
    await couple.invite("partner", owner.email);

    const page = await visit(owner, organization.page, reader);
    await page.locator("[id^=menu-member-]").first().click();
    await audit(page, "members", ":popover-open");
    await page.keyboard.press("Escape");
    await page.click("#list-invitations");
    await page.locator("[id^=menu-inv]").first().click();
    await audit(page, "members-invitations", ":popover-open");
    await page.keyboard.press("Escape");
    await page.click("#switcher");
    await audit(page, "members-switcher", ":popover-open");
    await page.click("#all-groups");
    await audit(page, "members-received", "#received");
    await page.locator("[id^=answer-]").first().click();
    await page.locator("#accept").waitFor();
  });
}
