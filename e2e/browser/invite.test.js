import assert from "node:assert/strict";
import { test } from "node:test";

import { audit } from "./audit.js";
import { Group, call, mailTo, person, until } from "./stack.js";
import { button, dialog, focused, gone, hears, hold, link, newTab, sees, settled, tabTo, visit } from "./visitor.js";

const address = "zoë@example.com";

/** Opens the payment overlay of a group with no free seat, over an invitation that is half typed. */
async function aboutToPay(card = "ok") {
  const group = await (await Group.of("advisor_seats")).subscribe("base");
  await group.inStripe("card", { outcome: card });
  const page = await visit(group.owner, group.page);
  const [invite, overlay] = [dialog(page, "Invite to Acme"), page.locator("#purchase")];
  await button(page, "Invite").click();
  await invite.getByLabel("Email address").fill(address);
  await invite.getByLabel("Role").selectOption("External consul");
  const purchase = button(invite, "Purchase Advisor Seat ($50/month)");
  await purchase.click();

  const send = button(invite, "Send Invitation");
  /** @param {number} seats */
  const endsWith = async (seats) => {
    await gone(overlay);
    await focused(seats ? send : purchase);
    assert.equal(await send.isEnabled(), seats > 0);
    assert.equal(await invite.getByLabel("Email address").inputValue(), address);
    assert.equal(await invite.getByLabel("Role").inputValue(), "external_consul");
    const { add_ons: bought, open_purchase_id: open } = await group.subscription();
    assert.deepEqual([bought, open], [seats ? [{ role: "external_consul", quantity: seats }] : [], null]);
  };
  return { group, page, invite, overlay, purchase, pay: button(overlay, /^Pay \$/), endsWith };
}

test("by keyboard alone: a full pool, a purchase and the invitation, with no reload", async () => {
  const group = await (await Group.of("advisor_seats")).subscribe("base");
  const { email } = person("Cara");
  const page = await visit(group.owner, group.page);
  const { keyboard } = page;
  page.on("framenavigated", () => assert.fail("the page was reloaded"));

  await tabTo(button(page, "Invite"));
  await keyboard.press("Enter");
  const invite = dialog(page, "Invite to Acme");
  const send = button(invite, "Send Invitation");
  await focused(invite.getByLabel("Email address"));
  await sees(invite, "Active Advisors: 0 / Purchased Seats: 0");
  await button(invite, "Purchase Advisor Seat ($30/month)").waitFor();
  const [status, field, purchaseBox, sendBox] = await Promise.all(
    [invite.locator("#invite-seats"), invite.getByLabel("Email address"), button(invite, /Purchase/), send].map((part) => part.boundingBox()),
  );
  assert.ok(status && field && status.y < field.y, "the warning is at the top");
  assert.equal(purchaseBox?.y, sendBox?.y, "the purchase button is beside Send");
  await keyboard.type(email);
  await keyboard.press("Enter");
  assert.equal(await send.isDisabled(), true);

  await tabTo(invite.getByLabel("Role"));
  await keyboard.press("e");
  await hears(invite, "$50/month");
  await tabTo(button(invite, "Purchase Advisor Seat ($50/month)"));
  await keyboard.press("Enter");
  await tabTo(button(dialog(page, "Add seats"), /^Pay \$(50|49\.\d\d)$/));
  await keyboard.press("Enter");

  await hears(invite, "Paid. The seat was added.");
  await focused(send);
  await sees(invite, "Available Advisor Seats: 1 of 1");
  assert.equal(await invite.locator(".warning:visible").count() + await button(invite, /Purchase/).count(), 0);
  assert.deepEqual(await group.invitations(), []);
  await keyboard.press("Enter");
  await gone(invite);
  await until(async () => (await mailTo(email)).length === 1);
});

test("a decline and a cancel keep what was typed, and another card is entered on Stripe's page", async () => {
  const { page, invite, overlay, purchase, pay, endsWith } = await aboutToPay("declined");
  await button(overlay, "Cancel").click();
  await endsWith(0);
  await purchase.click();
  await pay.click();
  await hears(invite, "The card was declined");
  await endsWith(0);
  await sees(invite, "Active Advisors: 0 / Purchased Seats: 0");
  await audit(page, "invite-declined");

  const stripe = await newTab(page, () => button(invite, /Use another card/).click());
  await stripe.getByLabel("A card that works").check();
  await button(stripe, "Save card").click();
  await stripe.getByRole("status").waitFor();
  await stripe.close();
  await purchase.click();
  await pay.click();
  await endsWith(1);
});

test("a trial that ends under the open dialog offers the upgrade", async () => {
  const group = await (await Group.of("advisor_portfolio")).subscribe("premium");
  const page = await visit(group.owner, group.page);
  const invite = dialog(page, "Invite to Acme");
  await button(page, "Invite").click();
  await invite.getByLabel("Email address").fill(address);
  await group.inStripe("cancel", { at: "now" });
  await group.becomes("canceled");
  await button(invite, "Send Invitation").click();
  await hears(invite, "The invitation was not sent");
  await sees(invite, "Your trial has ended");
  await focused(link(invite, "Upgrade to Premium"));
  assert.equal(await button(invite, "Send Invitation").isDisabled(), true);
  assert.equal(await invite.getByLabel("Email address").inputValue(), address);
});

test("the way to another card warns an owner who has members", async () => {
  const { group, page, overlay } = await aboutToPay();
  await group.add("council");
  const tab = await newTab(page, () => button(overlay, /Use another card/).click());
  await sees(tab, "they lose access when it ends");
  await link(tab, "Continue to Stripe").click();
  await button(tab, "Save card").waitFor();
});

test("3-D Secure opens Stripe's page while the dialog waits", async () => {
  const { page, invite, overlay, purchase, pay, endsWith } = await aboutToPay("needs_3ds");
  const confirm = link(overlay, /Confirm payment/);
  await pay.click();
  await focused(confirm);
  await page.keyboard.press("Escape");
  await hears(invite, "The payment was canceled");
  await endsWith(0);

  await purchase.click();
  await pay.click();
  const stripe = await newTab(page, () => confirm.click());
  await button(stripe, "Confirm and pay").click();
  await sees(stripe, "Invoice paid");
  await stripe.close();
  await endsWith(1);
});

test("a cancellation that polling also learns of ends the overlay once", async () => {
  const { group, page, invite, overlay, pay, endsWith } = await aboutToPay("needs_3ds");
  await pay.click();
  await sees(overlay, "Your bank needs confirmation");
  const cancel = await hold(page, /\/cancel\?/);
  await button(overlay, "Cancel payment").click();
  await call(`POST /v1/seat-purchases/${(await group.subscription()).open_purchase_id}/cancel`);

  // Polling stops once it has closed the overlay, so a further request shows that it has left that to the button.
  await page.waitForResponse(async (response) => response.url().includes("shown=") && "close" in (await response.json()));
  await page.waitForRequest(/shown=/);
  cancel.release();
  await hears(invite, "The payment was canceled");
  await endsWith(0);
});

test("a payment that was left waiting is taken up again after a reload", async () => {
  const { page, overlay, pay, group } = await aboutToPay("needs_3ds");
  await pay.click();
  await sees(overlay, "Your bank needs confirmation");
  await page.reload();
  await button(page, /Purchase Advisor Seat/).click();
  await button(overlay, "Cancel payment").click();
  await hears(page, "The payment was canceled");
  assert.equal((await group.subscription()).open_purchase_id, null);
});

test("paying again after a lost answer buys one seat, not two", async () => {
  const { page, overlay, pay, endsWith } = await aboutToPay();
  await pay.waitFor();
  await page.route(/\/seats\?/, async (route) => {
    await route.fetch();
    await route.abort();
  }, { times: 1 });
  await pay.click();
  await hears(overlay, "We could not reach the server");
  await pay.dblclick();
  await endsWith(1);
});

test("paying again after a lost answer and a new sign-in buys one seat, not two", async () => {
  const { page, overlay, pay, group, endsWith } = await aboutToPay();
  await pay.waitFor();
  await page.route(/\/seats\?/, async (route) => {
    await route.fetch();
    await until(async () => (await group.subscription()).add_ons.length);
    await route.abort();
  }, { times: 1 });
  await pay.click();
  await hears(overlay, "We could not reach the server");
  const session = await page.context().cookies();
  await page.context().clearCookies();
  await pay.click();
  await hears(overlay, "Your session has ended");
  await page.context().addCookies(session);
  await pay.click();
  await endsWith(1);
});

test("the status card sells no second seat after a lost answer, or after someone else's purchase", async () => {
  const group = await (await Group.of("advisor_seats")).subscribe("base");
  const page = await visit(group.owner, group.page);
  const [purchase, overlay] = [button(page, /Purchase Advisor Seat/), page.locator("#purchase")];
  await purchase.click();
  await overlay.waitFor();
  await page.route(/\/seats\?/, async (route) => {
    await route.fetch();
    await until(async () => (await group.subscription()).add_ons.length);
    await route.abort();
  }, { times: 1 });
  await button(overlay, /^Pay/).click();
  await hears(overlay, "We could not reach the server");
  await button(overlay, "Cancel").click();
  await sees(page, "Available Advisor Seats: 1 of 1");

  await group.add("personal_advisor");
  await page.reload();
  await group.buy("personal_advisor");
  await purchase.click();
  await hears(page, "there is nothing to buy");
  await sees(page, "Available Advisor Seats: 1 of 2");
});

test("a seat that someone else has bought meanwhile is not bought again", async () => {
  const { group, invite, overlay, purchase, endsWith } = await aboutToPay();
  await button(overlay, "Cancel").click();
  await group.buy("external_consul");
  await purchase.click();
  await hears(invite, "there is nothing to buy");
  await endsWith(1);
});

test("the dialog does not change by itself, a stale form asks for a refresh, and each opening checks", async () => {
  const group = await (await Group.of("advisor_seats")).grant("base", { extra_seats: 1 });
  const page = await visit(group.owner, group.page);
  const invite = dialog(page, "Invite to Acme");
  await button(page, "Invite").click();
  await invite.getByLabel("Email address").fill(address);

  await group.invite("personal_advisor", person("Rival").email);
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await page.locator("#invitations-title").waitFor({ state: "attached" });
  await button(invite, "Send Invitation").click();
  await hears(invite, "No seat is available anymore");
  assert.equal(await invite.locator(".notice:visible").count(), 1);
  assert.equal(await button(invite, "Send Invitation").isDisabled(), true);
  await button(invite, "Refresh").click();
  await sees(invite, "Available Advisor Seats: 1 of 1");
  await button(invite, "Send Invitation").click();
  await hears(page, `The invitation to ${address} is on its way`);
  await sees(page.getByRole("main"), address);
  await settled(page);

  await group.add("personal_advisor");
  await button(page, "Invite").click();
  await sees(invite, "Active Advisors: 1 / Purchased Seats: 1");
  await invite.getByLabel("Role").selectOption("Relative");
  await invite.getByLabel("Email address").fill("not an address");
  await button(invite, "Send Invitation").click();
  await hears(invite, "must be one email address");
  await focused(invite.locator("#invite-email[aria-invalid=true]"));
});

test("a pasted list and a file get a result a row", async () => {
  const group = await (await Group.of("organization")).grant("pro");
  const [cara, dan, eve] = ["Cara", "Dan", "Eve"].map((name) => person(name).email);
  const page = await visit(group.owner, group.page);
  const results = dialog(page, "Your list");
  await button(page, "Invite").click();
  await button(page, "A list").click();
  await page.getByLabel("Addresses").fill([cara, "nobody@", cara, dan].join("\n"));
  await button(page, "Send Invitation").click();
  await sees(results, "Invited: 2. Duplicates: 1. Failed: 1.");
  assert.deepEqual(await results.locator(".badge").allInnerTexts(), ["Invited", "Failed", "Duplicate", "Invited"]);

  await button(results, "Back to the list").click();
  const buffer = Buffer.from(`\uFEFFemail;role\r\n${eve};admin\r\n${dan};member\r\n`, "utf16le");
  await page.getByLabel("CSV file").setInputFiles({ name: "team.csv", mimeType: "text/csv", buffer });
  await button(page, "Send Invitation").click();
  await sees(results, "This address already has an open invitation");
  await button(results, "Done").click();
  await focused(button(page, "Invite"));
  await sees(page, "4 of 5 members");
  assert.equal((await call(`GET ${group.api}/invitations`)).data[0].role, "admin");
});

test("the page shows what came of a list whose dialog was closed while it ran", async () => {
  const group = await (await Group.of("organization")).grant("pro");
  const page = await visit(group.owner, group.page);
  await button(page, "Invite").click();
  await button(page, "A list").click();
  await page.getByLabel("Addresses").fill(["Cara", "Dan"].map((name) => person(name).email).join("\n"));

  // The page learns nothing of a running list, not even its first rows, until the dialog is closed.
  const progress = await hold(page, /\/lists\//);
  await page.route(/\/invite$/, async (route) => {
    const { html } = await (await route.fetch()).json();
    await route.fulfill({ json: { html, refresh: !html.includes("data-poll") } });
  });
  await button(page, "Send Invitation").click();
  await button(dialog(page, "Your list"), "Done").click();
  progress.release();
  await sees(page, "3 of 5 members");
});
