import assert from "node:assert/strict";
import { test } from "node:test";

import { audit } from "./audit.js";
import { Group } from "./stack.js";
import { button, dialog, gone, hears, link, newTab, sees, tabTo, visit } from "./visitor.js";

test("an owner picks a plan, pays, changes it, and is warned before the billing portal", async () => {
  const group = await Group.of("couple");
  const page = await visit(group.owner, `${group.page}/subscription`);
  await link(page, "Yearly").click();
  await sees(page, "$190");
  await button(page, "Choose Standard").click();
  await button(page, "Pay $190.00").click();
  await sees(page, "Thank you. You are subscribed to Standard.");
  await audit(page, "subscribed");
  await link(page, "Invite your partner").click();
  await page.getByRole("dialog").waitFor();
  await page.goto(`${group.page}/subscription`);
  assert.equal((await group.subscription()).interval, "year");

  await button(page, "Switch to Unlimited").click();
  const change = dialog(page, "Switch to Unlimited?");
  await sees(change, /charged \$(200|199\.\d\d) now/);
  await button(change, "Switch plan").click();
  await hears(page, "You are on the Unlimited plan");
  await button(page, "Switch to Standard").waitFor();

  const partner = await visit(await group.add("partner"), `${group.page}/subscription`);
  await sees(partner, "You have the Unlimited plan");
  await sees(partner, "through Ann Archer’s plan");
  assert.equal(await partner.getByRole("main").getByRole("button").count(), 0);

  await button(page, "Manage billing").click();
  await sees(dialog(page, "Manage billing"), "If you cancel there, they lose access");
  await button(page, "Continue to Stripe").click();
  await button(page, "Cancel at period end").click();
  await link(page, "Go back").click();
  await sees(page, /^Ending$/);
  await sees(page, "Ends on");

  await tabTo(button(page, "Resume subscription"));
  await page.keyboard.press("Enter");
  await button(dialog(page, "Resume your subscription?"), "Resume subscription").click();
  await tabTo(button(page, "Cancel subscription"));
  await page.keyboard.press("Enter");
  const cancellation = dialog(page, "Cancel your subscription?");
  await sees(cancellation, "You and your partner then lose access, but stay linked");
  await audit(page, "cancel", "#confirm");
  await button(cancellation, "Cancel subscription").click();
  await hears(page, "Your subscription is canceled");
  assert.ok((await group.subscription()).ends_at);
});

test("a plan change that needs 3-D Secure waits on the subscription page", async () => {
  const group = await (await Group.of("couple")).subscribe("standard");
  await group.inStripe("card", { outcome: "needs_3ds" });
  const page = await visit(group.owner, `${group.page}/subscription?interval=year`);
  await button(page, "Switch to Unlimited").click();
  await button(page, "Switch plan").click();
  await sees(page, "Your bank needs you to confirm the payment for Unlimited");
  await audit(page, "unpaid-change", "#confirm-change");
  assert.equal((await group.subscription()).plan, "standard");

  const confirm = link(page, /Confirm payment/);
  const stripe = await newTab(page, () => confirm.click());
  await button(stripe, "Confirm and pay").click();
  await sees(stripe, "Invoice paid");
  await stripe.close();
  await gone(confirm);
  assert.equal((await group.subscription()).plan, "unlimited");
});

test("a trial is ended, and seats are added and released", async () => {
  const group = await (await Group.of("advisor_portfolio")).subscribe("premium");
  const page = await visit(group.owner, `${group.page}/subscription`);
  await sees(page, "Seats cannot be bought during a trial");
  await button(page, "End trial and start paying").click();
  await sees(page, "charged $99 now");
  await button(page, "End trial and pay").click();

  await button(page, "Add seats Family").click();
  await page.getByLabel("Number of seats").fill("3");
  await button(page, /^Pay \$(75|74\.\d\d)$/).click();
  await hears(page, "3 seats were added");
  await sees(page, "3 seats · $25/month each");

  await button(page, "Remove seats Family").click();
  await sees(page, "is credited for the unused time");
  await button(page, "Remove 1 seat").click();
  await gone(dialog(page, "Remove seats"));
  await sees(page, "2 seats · $25/month each");
  assert.deepEqual((await group.subscription()).add_ons, [{ role: "family", quantity: 2 }]);

  const family = await visit(await group.add("family"), `${group.page}/subscription`);
  await sees(family, "You have access");
  assert.doesNotMatch(await family.content(), /premium/i);
});

test("a manager who does not pay buys seats, and cannot touch the plan", async () => {
  const group = await (await Group.of("advisor_seats")).subscribe("base");
  const page = await visit(await group.add("council"), `${group.page}/subscription`);
  await sees(page, "Only the owner can choose the plan");
  assert.equal(await button(page, /Manage billing|Switch|Close|Cancel/).count(), 0);
  await button(page, "Add seats Personal advisor").click();
  await button(page, /^Pay/).click();
  await sees(page, /^1 seat$/);
});
