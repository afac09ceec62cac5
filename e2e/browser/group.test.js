import assert from "node:assert/strict";
import { test } from "node:test";

import { choose, menuButton } from "./menu.js";
import { Group, accessOf, call, mailTo, person, setFaults, until } from "./stack.js";
import { button, dialog, focused, gone, hears, hold, link, sees, settled, visit } from "./visitor.js";

test("the status card shows every state with its button", async () => {
  const group = await Group.of("advisor_portfolio");
  const page = await visit(group.owner, group.page);
  /** @type {(state: string, headline: string, action?: string) => Promise<void>} */
  const shows = async (state, headline, action) => {
    await page.reload();
    const card = page.locator(`[data-seats=${state}]`);
    assert.equal(await card.getByRole("heading").innerText(), headline);
    assert.deepEqual(await card.locator(".button").allInnerTexts(), action ? [action] : []);
    await button(page, "Invite").click();
    const open = ["trial", "available", "unlimited"].includes(state);
    assert.equal(await button(page, "Send Invitation").isEnabled(), open, `Send when ${state}`);
  };

  await shows("subscription_required", "Subscription Required", "Subscribe");
  await group.grant("standard");
  await shows("upgrade_required", "Upgrade Required", "Upgrade to Premium");
  await group.grant("enterprise");
  await shows("unlimited", "Unlimited families");
  await group.grant("premium", { trial_ends_at: "2099-01-01T00:00:00Z" });
  await shows("trial", "Family Portfolio: 0/1 families (Trial)");
  await group.grant("premium", { extra_seats: 2 });
  await group.add("family");
  await shows("available", "Family Portfolio: 1/3 families");
  await group.add("family");
  await group.grant("premium", { extra_seats: 1 });
  // Seats cannot be bought for a grant, so the next step is to subscribe.
  await shows("limit_reached", "Family Portfolio: 2/2 families - Limit Reached", "Subscribe");
  await group.grant("premium");
  await shows("over_limit", "Family Portfolio: 2/1 families - Limit Reached", "Subscribe");

  await call(`DELETE ${group.api}/grant`);
  await group.subscribe("premium");
  await shows("limit_reached", "Family Portfolio: 2/2 families - Limit Reached", "Add Family Seats");
  await group.inStripe("card", { outcome: "declined" });
  await group.inStripe("advance", { days: 32 });
  await group.becomes("past_due");
  await shows("past_due", "Payment Overdue", "Update payment method");
  await group.inStripe("cancel", { at: "now" });
  await group.becomes("canceled");
  await shows("expired", "Subscription Expired", "Renew Subscription");
});

test("the bar is green, yellow from 80% and red when full", async () => {
  const group = await (await Group.of("organization")).grant("pro");
  const page = await visit(group.owner, group.page);
  for (const [percent, tone] of [[40, "success"], [60, "success"], [80, "warning"], [100, "error"]]) {
    await group.invite("member", person("Cara").email);
    await page.reload();
    await page.locator(`progress.${tone}[value="${percent}"]`).waitFor();
  }
  await sees(page, "5 of 5 members");
  await link(page, "Upgrade to Premium").waitFor();
});

test("an invitation shows its delivery as it changes, and can be copied, resent and revoked", async (t) => {
  const group = await (await Group.of("organization")).grant("pro");
  const { email } = person("Cara");
  t.after(() => setFaults({ mail: "up" }));
  await setFaults({ mail: "down" });

  const page = await visit(group.owner, group.page);
  await button(page, "Invite").click();
  await page.getByLabel("Email address").fill(email);
  await button(page, "Send Invitation").click();
  await hears(page, `The invitation to ${email} is on its way`);
  await focused(button(page, "Invite"));
  await sees(page, "2 of 5 members");
  await hears(page, `${email}: Delivery delayed`);
  await setFaults({ mail: "up" });
  await hears(page, `${email}: Sent`);
  await focused(button(page, "Invite"));

  await choose(page, email, "Copy link");
  await hears(page, "Link copied");
  assert.ok((await mailTo(email))[0].text.includes(`${await page.evaluate(() => navigator.clipboard.readText())}\n`));

  await setFaults({ mail: "reject" });
  await choose(page, email, "Resend");
  await sees(page, "Not delivered");
  await setFaults({ mail: "up" });
  await choose(page, email, "Resend");
  await hears(page, "is on its way again");
  await until(async () => (await mailTo(email)).length === 2);
  await settled(page);

  await choose(page, email, "Revoke");
  await button(dialog(page, `Revoke the invitation to ${email}?`), "Revoke").click();
  await hears(page, "The invitation was revoked");
  await sees(page, "1 of 5 members");
  assert.deepEqual(await group.invitations(), ["revoked"]);
});

test("a manager removes a member, and a member, who has no other control, leaves", async () => {
  const group = await (await Group.of("organization")).grant("pro");
  const [bob, cara] = [await group.add("member"), await group.add("member", "Cara Cole")];

  const page = await visit(group.owner, group.page);
  await choose(page, "Bob Baker", "Remove");
  await dialog(page, "Remove Bob Baker?").press("Escape");
  await focused(menuButton(page, "Bob Baker"));
  await choose(page, "Bob Baker", "Remove");
  await button(dialog(page, "Remove Bob Baker?"), "Remove").click();
  await hears(page, "The member was removed");
  await gone(page.getByText(bob.email));
  assert.equal((await accessOf(bob, "organization")).has_access, false);

  const member = await visit(cara, "/portal");
  assert.deepEqual(await member.getByRole("main").getByRole("button").allInnerTexts(), ["Leave"]);
  await button(member, "Leave").click();
  await button(dialog(member, "Leave Acme?"), "Leave").click();
  await sees(member, "You are not in a group yet");
  assert.equal((await accessOf(cara, "organization")).has_access, false);
});

test("someone new starts a group, closes it and signs out", async () => {
  const page = await visit(person("Nia"), "/portal");
  await page.getByLabel("Program").selectOption("Organization");
  await page.getByLabel("Name").fill("Nia’s team");
  await button(page, "Create group").click();
  await link(page, "Subscribe").click();
  await button(page, "Close…").click();
  await button(dialog(page, /^Permanently close Nia’s team/), /^Close/).click();
  await sees(page, "You are not in a group yet");
  await button(page, "Sign out").click();
  await sees(page, "You are signed out");
  await page.goto("/portal");
  await sees(page, "Who are you?");
});

test("a button that is pressed before the script has come takes effect once it has", async () => {
  const page = await visit(person("Nia"), "/portal");
  /** @type {(path: string, press: () => Promise<void>) => Promise<void>} */
  const early = async (path, press) => {
    const script = await hold(page, /portal\.js$/);
    await page.goto(path, { waitUntil: "commit" });
    await press();
    script.release();
  };

  await early("/portal/groups", async () => {
    await button(page, "Create group").waitFor();
    await page.getByLabel("Name").press("Enter");
  });
  await page.waitForURL(/\/portal\/groups\/\w+$/);
  await early(`${page.url()}/subscription`, () => button(page, "Close…").click());
  await dialog(page, /^Permanently close/).waitFor();
});

test("a button takes no second press while the next page is on its way", async () => {
  const page = await visit(person("Nia"), "/portal");
  const next = /\/portal\/groups\/\w+$/;
  await page.route(next, (route) => route.fulfill({ status: 204 })); // The browser stays where it is.
  await Promise.all([page.waitForResponse(next), button(page, "Create group").click()]);
  assert.equal(await button(page, "Create group").isDisabled(), true);
});
