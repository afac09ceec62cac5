// The features of team products. Each page and dialog is audited on the way, and the tests take turns
// between the two readers. Those in French find controls by id.

import assert from "node:assert/strict";
import { test } from "node:test";

import { audit, readers } from "./audit.js";
import { choose, menuButton } from "./menu.js";
import { Group, call, person, signIn, userPath } from "./stack.js";
import { button, dialog, focused, gone, hears, link, sees, tabTo, visit } from "./visitor.js";

const [english, french] = readers;

/**
 * @param {import("playwright-core").Page} page
 * @param {string} name
 */
const planCard = (page, name) => page.locator(".plan").filter({ has: page.getByRole("heading", { name, exact: true }) });

test("a free workspace subscribes, switches back to Free, and resumes", async () => {
  const group = await Group.of("team");
  await group.add("member");
  const page = await visit(group.owner, `${group.page}/subscription`, english);
  const [free, pro] = [planCard(page, "Free"), planCard(page, "Pro")];
  await sees(free, "Your plan");
  await sees(free, "Single sign-on: not included");
  assert.equal(await free.getByRole("button").count(), 0);
  await sees(pro, "$8/month for each member");
  await sees(pro, "Projects: unlimited");
  await audit(page, "team-free");
  await button(page, "Choose Pro").click();
  await button(page, "Pay $16.00").click();

  await button(page, "Switch to Free").click();
  const cancellation = dialog(page, "Switch to Free?");
  await sees(cancellation, /The Pro subscription will not renew. It stays active until \w+ \d+/);
  await button(cancellation, "Switch to Free").click();
  await sees(page, "The group then moves to the Free plan");
  await sees(free, /^From /);
  assert.ok((await group.subscription()).ends_at);
  await audit(page, "team-ending");
  await button(page, "Resume subscription").click();
  await sees(page, "renew as before, at $16/month");
  await page.click("#confirm-button");
  await button(page, "Switch to Free").waitFor();
  assert.equal((await group.subscription()).ends_at, null);
});

test("a manager is told what a member costs before inviting, promoting or making a link", async () => {
  const group = await (await Group.of("team")).subscribe("pro");
  const [admin] = await Promise.all([group.add("admin"), group.add("viewer", "Vera Vale")]);
  const page = await visit(admin, group.page, english);
  const cost = "Each member who joins adds $8/month to the bill";

  await button(page, "Invite").click();
  await sees(dialog(page, "Invite to Acme"), cost);
  await audit(page, "team-invite");
  await page.getByLabel("Role").selectOption("Viewer");
  assert.doesNotMatch(await dialog(page, "Invite to Acme").innerText(), /\$8/);
  await button(page, "A list").click();
  await sees(page, `A row that names another role may be billed. ${cost}`);
  await page.keyboard.press("Escape");

  await choose(page, "Vera Vale", "Change role");
  await focused(page.getByRole("radio", { name: /^Member This adds \$8\/month to the bill. \$(8|7\.\d\d) is added to your next invoice/ }));
  await audit(page, "team-role");
  await page.keyboard.press("Enter");
  await hears(page, "The role is now Member");
  await focused(menuButton(page, "Vera Vale"));
  await sees(page.getByRole("listitem").filter({ hasText: "Vera Vale" }), "Member");
  assert.equal(await button(page, /Ann Archer|^Transfer/).count(), 0);

  await button(page, "Create a link").click();
  const form = dialog(page, "Create a join link");
  await sees(form, cost);
  assert.equal(await form.getByRole("radio").count(), 2, "no link makes an admin");
  await form.getByLabel("Maximum uses").fill("5");
  await form.getByLabel("Email domains").fill("*.example.com");
  await button(form, "Create link").click();
  await hears(form, "no wildcard");
  await form.getByLabel("Email domains").fill("@team.example.com, example.org");
  await page.keyboard.press("Enter");
  await focused(button(page, /^Copy link Member/));
  await page.keyboard.press("Enter");
  await hears(page, "Link copied");

  const joiner = await visit(person("Jo Joyce"), await page.evaluate(() => navigator.clipboard.readText()));
  await button(joiner, "Join").click();
  await sees(joiner, "You are now a member");
  await page.reload();
  await sees(page, /Uses: 1 of 5 · Expires on .* example\.org/);
  await audit(page, "team-group");
  await button(page, /^Revoke Member/).click();
  await button(dialog(page, "Revoke this link?"), "Revoke").click();
  await sees(page, /^Revoked$/);
  await gone(button(page, /^Copy link/));
});

test("an owner hands a workspace over and leaves, and its new owner is asked for a card", async () => {
  const group = await (await Group.of("team")).subscribe("pro");
  const bob = await group.add("member");
  const owner = await visit(group.owner, group.page, english);
  const offer = async () => {
    await button(owner, "Transfer…").click();
    await owner.getByLabel("New owner").selectOption(bob.id);
    await button(owner, "Send offer").click();
    await focused(button(owner, "Withdraw offer"));
  };
  await offer();
  await owner.keyboard.press("Enter");
  await hears(owner, "The offer was withdrawn");
  await offer();

  const page = await visit(bob, group.page, english);
  await sees(page, "Ann Archer wants to transfer this group to you");
  await tabTo(button(page, "Review offer"));
  await page.keyboard.press("Enter");
  await sees(dialog(page, "Take over Acme?"), "The subscription will cost $16/month");
  await audit(page, "team-accept");
  await button(page, "Accept ownership").click();
  await sees(page, "The subscription has no payment method");
  await button(page, "Add a payment method").click();
  await sees(page, "everyone moves to the Free plan");
  await button(page, "Continue to Stripe").click();
  await button(page, "Save card").waitFor();

  await owner.reload();
  await button(owner, "Leave").click();
  await button(dialog(owner, "Leave Acme?"), "Leave").click();
  await sees(owner, "You are not in a group yet");
});

test("the team's dialogs on a phone, and a declined offer (fr)", async () => {
  const group = await (await Group.of("team", "Studio Nord")).subscribe("pro");
  const vera = await group.add("viewer", "Véra Valette");
  await Group.of("team", "Chez Véra", vera);
  const owner = await visit(group.owner, group.page, french);
  await owner.click("#link-open");
  await audit(owner, "team-new-link", "#link-create");
  await owner.click("#link-create");
  await owner.click("#transfer-open");
  await owner.selectOption("#transfer-user", vera.id);
  await owner.check("#transfer-card");
  await audit(owner, "team-transfer");
  await owner.click("#transfer-send");
  await audit(owner, "team-group", "#end-transfer");

  const page = await visit(vera, "/portal", french);
  await sees(link(page, /^Chez Véra/), "Forfait Gratuit");
  await sees(link(page, /^Studio Nord/), "Forfait Pro");
  await link(page, /^Studio Nord/).click();
  await page.click("#review-transfer");
  await sees(page, "Ann Archer laisse son moyen de paiement");
  await sees(page, "L’abonnement coûtera");
  await page.keyboard.press("Escape");
  await page.click("#end-transfer");
  await gone(page.locator("#review-transfer"));
  assert.equal((await call(`GET ${group.api}`)).owner_id, group.owner.id);
});

test("prepaid seats are chosen and quoted before Checkout", async () => {
  const group = await Group.of("prepaid_seats");
  const page = await visit(group.owner, `${group.page}/subscription`, english);
  await sees(page, "$5/month for each seat");
  await button(page, "Try Standard").click();
  const seats = dialog(page, "Choose your seats");
  await sees(seats, "Free for the first 7 days");
  await seats.getByLabel("Seats: Member").fill("0");
  await sees(seats, "That number of seats cannot be bought");
  assert.equal(await button(seats, "Continue to Stripe").isDisabled(), true);
  await seats.getByLabel("Seats: Member").fill("10");
  await sees(seats, /^\$50\/month$/);
  await audit(page, "team-seats");
  await button(seats, "Continue to Stripe").click();
  await button(page, "Start trial").click();
  await sees(page, "10 seats · $5/month each");
  await button(page, "Remove seats Member").click();
  await button(page, "Remove 1 seat").click();
  await sees(page, "9 seats · $5/month each");

  await group.inStripe("cancel", { at: "now" });
  await group.becomes("canceled");
  await page.goto(`${group.page}/subscription`);
  await button(page, "Choose Standard").click();
  await sees(seats, "Due today");
  assert.doesNotMatch(await page.locator("body").innerText(), /Free for|After the trial/);
});

test("a downgrade waits for the renewal and can be taken back, and usage is this group's", async () => {
  const group = await (await Group.of("tiers")).subscribe("pro");
  const page = await visit(group.owner, `${group.page}/subscription`, english);
  await sees(page, "Credits: 1,000 a month from your billing day, shared by all members");
  await button(page, "Switch to Plus").click();
  await sees(page, "The change takes effect on");
  await sees(page, "Nothing is charged or credited now");
  await button(page, "Switch plan").click();
  await sees(page, /the subscription changes to Plus. Everyone keeps Pro until then/);
  await audit(page, "team-pending");
  await button(page, "Keep Pro").click();
  await sees(page, "The plan then costs $90/month");
  await button(dialog(page, "Keep Pro?"), "Keep Pro").click();
  await button(page, "Switch to Plus").waitFor();
  assert.equal((await group.subscription()).pending_change, null);

  const smaller = await (await Group.of("tiers", "Small", person("Sam"))).subscribe("plus");
  await call(`POST /v1/join/${(await smaller.invite("member", group.owner.email)).token}/accept`, {}, (await signIn(group.owner)).token);
  await call(`POST ${userPath(smaller.owner)}/usage`, { program: "tiers", meter: "credits", amount: 40 });
  await page.goto(smaller.page);
  await sees(page, "You have the Plus plan");
  await sees(page, "40 of 1,000 this period");
  await sees(page, "Shared by all members");
});

test("the recipient of a group whose own plan covers one is offered to replace theirs", async () => {
  const group = await (await Group.of("tiers")).subscribe("plus");
  const bob = await group.add("member");
  await (await Group.of("tiers", "Bob’s", bob)).subscribe("plus");
  await call(`POST ${group.api}/transfer`, { user_id: bob.id }, (await signIn(group.owner)).token);
  const page = await visit(bob, group.page);
  await button(page, "Review offer").click();
  await sees(page, "The group moves to your own subscription");
  await button(page, "Accept ownership").click();
  await button(dialog(page, "Replace your own group?"), "Close my group and accept").click();
  await sees(page, "Renews on");
  assert.equal((await call(`GET ${group.api}`)).owner_id, bob.id);
});

test("a trial needs no card, and someone who only pays adds one and invites nobody", async () => {
  const group = await Group.of("trial_first");
  const owner = await visit(group.owner, `${group.page}/subscription`);
  await sees(owner, "No card needed");
  await button(owner, "Try Standard").click();
  await button(owner, "Start trial").click();
  await group.becomes("trialing");

  const page = await visit(await group.add("billing"), group.page, french);
  await sees(page, "1 sur 10 membres");
  assert.deepEqual(await page.getByRole("main").getByRole("button").allInnerTexts(), ["Quitter"]);
  await page.click("#tab-subscription");
  await audit(page, "team-trial", "#add-card");
  assert.equal(await page.locator("#close-group, #end-trial").count(), 0);
  await page.click("#add-card");
  await page.click("#confirm-button");
  await button(page, "Save card").waitFor();
});
