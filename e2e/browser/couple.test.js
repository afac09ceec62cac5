import assert from "node:assert/strict";
import { test } from "node:test";

import { Group, accessOf, call, person, stayInOneMonth, userPath } from "./stack.js";
import { button, dialog, focused, hears, sees, visit } from "./visitor.js";

const couple = async () => (await Group.of("couple")).grant("standard");

test("the payer makes a link, cancels it, makes another, and parts from the partner who used it", async () => {
  const [group, bob] = [await couple(), person("Bob Baker")];
  await stayInOneMonth();
  await call(`POST ${userPath(group.owner)}/usage`, { program: "couple", meter: "voice_minutes", amount: 45 });
  const page = await visit(group.owner, group.page);
  await sees(page, "45 of 60 this month");
  await button(page, "Create invitation link").click();
  await button(page, "Cancel invitation").click();
  await button(page, "Create invitation link").click();
  await focused(button(page, "Copy link"));
  await page.keyboard.press("Enter");
  await hears(page, "The link is copied");

  const partner = await visit(bob, await page.evaluate(() => navigator.clipboard.readText()));
  await button(partner, "Accept invitation").click();
  await sees(partner, "Welcome to Acme");
  assert.deepEqual(await group.invitations(), ["revoked", "accepted"]);

  await page.reload();
  await button(page, "Unlink…").click();
  const breakup = dialog(page, "Part ways with Bob Baker?");
  await sees(breakup, "Your subscription goes on");
  await breakup.getByLabel("Type “goodbye”").fill("good");
  assert.equal(await button(breakup, "Unlink").isDisabled(), true);
  await breakup.getByLabel("Type “goodbye”").fill("Goodbye ");
  await page.route(/\/part$/, async (route) => {
    await hears(breakup, "Untying the knot");
    await route.continue();
  });
  await button(breakup, "Unlink").click();
  await sees(dialog(page, "All done"), "you can invite a new partner");
  await button(page, "Done").click();
  await button(page, "Create invitation link").waitFor();
  assert.equal((await accessOf(bob, "couple")).has_access, false);
});

test("the partner has their own usage, and their own words for parting", async () => {
  const group = await couple();
  await stayInOneMonth();
  await call(`POST ${userPath(group.owner)}/usage`, { program: "couple", meter: "voice_minutes", amount: 45 });
  const page = await visit(await group.add("partner"), group.page);
  await sees(page, /^0 of 60 this month/);
  await button(page, "Unlink…").click();
  await sees(dialog(page, "Part ways with Ann Archer?"), "you need a subscription of your own");
  await page.getByLabel("Type “goodbye”").fill("goodbye");
  await page.keyboard.press("Enter");
  await sees(dialog(page, "All done"), "You now need a subscription of your own");
  await button(page, "Done").click();
  await sees(page, "You are not in a group yet");
  assert.equal((await accessOf(group.owner, "couple")).has_access, true);
});

test("parting promises a lapsed payer no subscription, and asks none of a partner who has their own", async () => {
  const group = await couple();
  const bob = await group.add("partner");
  await (await Group.of("couple", "Bob’s", bob)).grant("standard");
  await call(`DELETE ${group.api}/grant`);
  for (const [user, truth, untruth] of /** @type {const} */ ([
    [group.owner, "once your subscription is active", /goes on|sharing/],
    [bob, "Your subscription goes on", /you need|sharing/],
  ])) {
    const page = await visit(user, group.page);
    await button(page, "Unlink…").click();
    await sees(dialog(page, "Part ways"), truth);
    assert.doesNotMatch(await dialog(page, "Part ways").innerText(), untruth);
  }
});
