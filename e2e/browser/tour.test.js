// Every page and dialog, in each language. Controls are found by id, since their words differ.

import assert from "node:assert/strict";
import { test } from "node:test";

import { audit, readers } from "./audit.js";
import { Group, call, mailTo, person, until, userPath } from "./stack.js";
import { newTab, visit } from "./visitor.js";

for (const reader of readers) {
  test(`joining and an organization (${reader.locale})`, async () => {
    const group = await (await Group.of("organization", "Northwind Studio")).grant("pro");
    const [bob, cara] = [await group.add("admin"), person("Cara Cole")];
    await group.add("member", "Dina Diaz");
    const invitation = await call(`POST ${group.api}/invitations`, { role: "member", email: cara.email, locale: reader.locale });
    await until(async () => (await group.invitations()).includes("pending"));

    const guest = await visit(null, invitation.url, reader);
    assert.equal(await guest.locator("html").getAttribute("lang"), reader.locale);
    await audit(guest, "join-signed-out");
    await guest.goto("/portal/sign-in?ticket=used");
    await audit(guest, "message");
    await guest.goto("about:blank");
    await guest.setContent((await mailTo(cara.email))[0].html);
    await audit(guest, "mail");

    const page = await visit(group.owner, group.page, reader);
    await audit(page, "group");
    await page.locator("[id^=menu-member-]").first().click();
    await page.locator("[id^=part-]").first().click();
    await audit(page, "remove", "#confirm");
    await page.keyboard.press("Escape");
    await page.click("#invite-open");
    await page.click("[data-way=several]");
    await page.fill("#invite-list", [person("Eli").email, "eve@", bob.email].join("\n"));
    await audit(page, "invite-list");
    await page.route(/\/lists\//, (route) => route.abort());
    await page.click("#invite-send");
    await audit(page, "invite-progress", "#bulk");
    await page.unrouteAll();
    await audit(page, "invite-results", "#bulk .badge");
    await page.click("[data-close]:not([id]) >> nth=-1");
    await page.click("[data-way=one]");
    await page.fill("#invite-email", "fay@example.com");
    await page.click("#invite-send");
    await audit(page, "invite-stale", "#invite-recheck");
    await page.goto(invitation.url);
    await audit(page, "join-refused");
    await page.goto("/portal/groups");
    await audit(page, "groups");

    const invitee = await visit(cara, invitation.url, reader);
    await audit(invitee, "join");
    await invitee.click("#accept");
    await audit(invitee, "joined", "#onward");
    await invitee.click("#onward");
    await audit(invitee, "group-member", "#members-title");
  });

  test(`paying (${reader.locale})`, async () => {
    const group = await (await Group.of("advisor_seats", "Archer Family Office")).subscribe("base");
    await group.add("council");
    await group.buy("personal_advisor", 2);
    await Promise.all([group.add("personal_advisor", "Cara Cole"), group.add("personal_advisor", "Dina Diaz")]);
    await group.inStripe("card", { outcome: "needs_3ds" });

    const page = await visit(group.owner, group.page, reader);
    await page.click("#invite-open");
    await page.fill("#invite-email", "eli@example.com");
    await audit(page, "invite-full");
    await page.click("#action-invitepersonal_advisor");
    await audit(page, "quote", "#quote-accept");
    await page.click("#quote-accept");
    await audit(page, "bank", "#purchase-confirm");
    const stripe = await newTab(page, () => page.click("#purchase-confirm"));
    await audit(stripe, "stripe-invoice");
    await stripe.click("#confirm");
    await audit(page, "invite-paid", "#invite-send:enabled");

    await page.goto(`${group.page}/subscription`);
    await audit(page, "subscription");
    await page.click("#release-personal_advisor");
    await audit(page, "release", "#quote-accept");
    await page.keyboard.press("Escape");
    await page.click("#close-group");
    await audit(page, "close", "#confirm");
    await page.keyboard.press("Escape");
    await page.click("#billing");
    await audit(page, "billing-warning", "#confirm");
    await page.click("#confirm-button");
    await audit(page, "stripe-portal", "#back");
  });

  test(`a couple (${reader.locale})`, async () => {
    const group = await Group.of("couple", "Ann & Bob");
    const page = await visit(group.owner, `${group.page}/subscription`, reader);
    await audit(page, "plans");
    await page.click("#plan-standard");
    await audit(page, "stripe-checkout", "#pay");
    await page.click("#pay");
    await page.click("#plan-unlimited[data-get]");
    await audit(page, "plan-change", "#confirm");

    for (const [meter, amount] of Object.entries({ text_messages: 1240, voice_minutes: 45, level_tests: 10, games: 7 })) {
      await call(`POST ${userPath(group.owner)}/usage`, { program: "couple", meter, amount });
    }
    await page.goto(group.page);
    await audit(page, "couple-prompt");
    await page.click("#pair-create");
    await audit(page, "couple-link", ".voice .success");
    await page.click("#pair-cancel");
    await page.click("#confirm-button");
    await page.locator("#pair-create").waitFor();
    await group.add("partner");
    await page.reload();
    await audit(page, "couple");
    await page.click("#part");
    await page.click("#confirm-next");
    await page.fill("#confirm-word", "goodbye");
    await audit(page, "breakup");
    await page.click("#confirm-button");
    await audit(page, "breakup-done", ".voice .success");
  });

  test(`a family (${reader.locale})`, async () => {
    const group = await (await Group.of("family", "The Archers")).subscribe("fortress");
    const [bob, kit] = await Promise.all([group.add("adult", "Bob Archer"), group.add("child", "Kit Archer"), group.add("adult", "Rose Quill")]);
    for (const [user, score] of /** @type {const} */ ([[group.owner, 24], [bob, 62], [kit, 0]])) await call(`PUT ${userPath(user)}/score`, { score });
    for (const [type, severity] of [["spam", "info"], ["broker_listing", "warning"], ["data_breach", "critical"]]) {
      const alert = { type, severity, summary: "Your address was found where it should not be.", details: { source: "example.org" } };
      await call(`POST ${userPath(bob)}/alerts`, alert);
    }

    const page = await visit(group.owner, `${group.page}/dashboard`, reader);
    await audit(page, "dashboard");
    await page.goto(`${group.page}/members/${encodeURIComponent(bob.id)}`);
    await audit(page, "member-by-owner");
    await page.goto(group.page);
    await audit(page, "family-members");
    await group.inStripe("card", { outcome: "declined" });
    await group.inStripe("advance", { days: 32 });
    await group.becomes("past_due");
    await page.click("#tab-subscription");
    await audit(page, "subscription-unpaid", "#pay-now");

    const adult = await visit(bob, `${group.page}/members/me`, reader);
    await adult.fill("#watch-value", "bob@example.org");
    await adult.click("#watch-add");
    await audit(adult, "member-own", ".voice .success");
    await audit(await visit(kit, "/portal", reader), "child");
  });

  test(`the sandbox (${reader.locale})`, async () => {
    const page = await visit(null, "/sandbox", reader);
    await audit(page, "sandbox");
    await page.goto("/sandbox/sign-in");
    await audit(page, "sandbox-sign-in");
  });
}
