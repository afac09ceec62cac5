import assert from "node:assert/strict";
import { test } from "node:test";

import { audit, readers } from "./audit.js";
import { Group, accessOf, call, person, stayInOneMonth, until, userPath } from "./stack.js";
import { button, dialog, focused, gone, hears, link, sees, visit } from "./visitor.js";

const couple = async () => (await Group.of("couple")).grant("standard");

test("the payer makes a link, cancels it, makes another, and parts from the partner who used it", async () => {
  const [group, bob] = [await couple(), person("Bob Baker")];
  await stayInOneMonth();
  await call(`POST ${userPath(group.owner)}/usage`, { program: "couple", meter: "voice_minutes", amount: 45 });
  const page = await visit(group.owner, group.page);
  await sees(page, "45 of 60 this month");
  await button(page, "Create invitation link").click();
  await button(page, "Revoke invitation").click();
  await button(dialog(page, "Revoke this invitation link?"), "Revoke").click();
  await button(page, "Create invitation link").click();
  await focused(button(page, "Copy link"));
  await page.keyboard.press("Enter");
  await hears(page, "Link copied");

  const partner = await visit(bob, await page.evaluate(() => navigator.clipboard.readText()));
  await button(partner, "Accept invitation").click();
  await sees(partner, "You are now linked with Ann Archer");
  assert.deepEqual(await group.invitations(), ["revoked", "accepted"]);

  await page.clock.install();
  await page.reload();
  await sees(page, /Your subscription\s*Active/);
  await button(page, "Unlink…").click();
  const breakup = dialog(page, "Part ways with Bob Baker?");
  await sees(breakup, "Your subscription continues");
  await audit(page, "breakup-first-step");
  await button(breakup, "Continue").click();
  await focused(breakup.getByLabel("Type “goodbye”"));
  await page.keyboard.type("good");
  assert.equal(await button(breakup, "Unlink").isDisabled(), true);
  await breakup.getByLabel("Type “goodbye”").fill("Goodbye ");
  await page.route(/\/part$/, async (route) => {
    await hears(breakup, "Untying the knot");
    await route.continue();
  });
  await button(breakup, "Unlink").click();
  await gone(breakup);
  await button(page, "Create invitation link").waitFor();
  await hears(page, "you can invite a new partner");
  await page.clock.fastForward("05:00");
  await sees(page, "you can invite a new partner");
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
  await button(page, "Continue").click();
  await page.getByLabel("Type “goodbye”").fill("goodbye");
  await page.keyboard.press("Enter");
  await sees(page, "You are not in a group yet");
  await hears(page, "You now need a subscription of your own");
  assert.equal((await accessOf(group.owner, "couple")).has_access, true);
});

test("a partner reads why their access ended, subscribes alone, and stays linked", async () => {
  const group = await (await Group.of("couple")).subscribe("standard");
  const bob = await group.add("partner");
  await call(`POST ${group.api}/subscription/cancel`);
  const page = await visit(bob, group.page);
  await sees(page, /Ann Archer’s subscription\s*Ending\s*Access until/);
  assert.equal(await button(page, "Subscribe on my own").count(), 0);

  await group.inStripe("cancel", { at: "now" });
  await group.becomes("canceled");
  await page.reload();
  await sees(page, "Ann Archer’s subscription ended on");
  await audit(page, "partner-lapsed");
  await button(page, "Subscribe on my own").click();
  await page.locator("#plan-standard").waitFor();

  // A second try finds the group that the first has made.
  const phone = await visit(bob, group.page, readers[1]);
  await sees(phone, "L’abonnement partagé par Ann Archer a pris fin");
  await audit(phone, "partner-lapsed");
  await phone.click("#own-group");
  await phone.waitForURL(page.url());

  await page.click("#plan-standard");
  await page.click("#pay");
  await until(async () => (await accessOf(bob, "couple")).source === "own");
  await page.goto(phone.url().replace("/subscription", ""));
  await sees(page, "You are already linked");
  assert.equal(await button(page, "Create invitation link").count(), 0);
  await link(page, "See your partner").click();
  await sees(page, "It comes from your own subscription");
  await sees(page, /Ann Archer’s subscription\s*Ended/);
});

test("parting promises a lapsed payer no subscription, and asks none of a partner who has their own", async () => {
  const group = await couple();
  const bob = await group.add("partner");
  await (await Group.of("couple", "Bob’s", bob)).grant("standard");
  await call(`DELETE ${group.api}/grant`);
  for (const [user, truth, untruth] of /** @type {const} */ ([
    [group.owner, "once your subscription is active", /continues|sharing/],
    [bob, "Your subscription continues", /you need|sharing/],
  ])) {
    const page = await visit(user, group.page);
    await button(page, "Unlink…").click();
    await sees(dialog(page, "Part ways"), truth);
    assert.doesNotMatch(await dialog(page, "Part ways").innerText(), untruth);
  }
});
