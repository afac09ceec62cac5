// Takes a payer through every plan of a program, and compares each price on the page with the invoice that follows.
// The invoices are read from Stripe, and nothing here knows a price.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Group, call, until } from "./stack.js";
import { button, gone, visit } from "./visitor.js";

const day = 86_400_000;

/** @typedef {{key: string, name: string, for_sale: boolean, add_ons: unknown[], per_member: {included: number} | null}} Plan */
/** @typedef {{key: string, plans: Plan[], roles: {key: string, pool: string | null}[]}} Program */

/**
 * Returns the first amount in an element's text, in cents.
 * @param {import("playwright-core").Locator} element
 */
async function cents(element) {
  const text = await element.innerText();
  const [amount] = text.match(/(?<=\$)[\d,]+(\.\d\d)?/) ?? assert.fail(`no amount in: ${text}`);
  return Math.round(Number(amount.replaceAll(",", "")) * 100);
}

class Payer {
  daysAhead = 0;

  /**
   * @param {Group} group
   * @param {import("playwright-core").Page} page
   */
  constructor(group, page) {
    this.group = group;
    this.page = page;
  }

  /** @param {Plan} plan */
  card(plan) {
    return this.page.locator(".plan").filter({ has: this.page.getByRole("heading", { name: plan.name, exact: true }) });
  }

  async open() {
    await this.page.goto(`${this.group.page}/subscription`);
    await gone(this.page.locator("#no-figures"));
  }

  async lastInvoice() {
    return (await this.group.invoicesInStripe())[0];
  }

  /**
   * Pays for a plan at Checkout, and returns its card's price.
   * @param {Plan} plan
   */
  async checkOut(plan) {
    const { page } = this;
    await this.open();
    const price = await cents(this.card(plan).locator(".figure"));
    const text = await this.card(plan).innerText();
    const dueToday = text.includes("Due today") ? await cents(this.card(plan).getByText("Due today")) : price;
    await this.card(plan).getByRole("button").click();
    if (plan.add_ons.length) await button(page, "Continue to Stripe").click();
    await page.click("#pay");
    await page.locator("#subscribed").waitFor();
    assert.equal((await this.lastInvoice()).amount_due, text.includes("Free for the first") ? 0 : dueToday, `Checkout of ${plan.key}`);
    return price;
  }

  /**
   * Changes to a plan, and returns its card's price.
   * @param {Plan} plan
   */
  async switchTo(plan) {
    const price = await cents(this.card(plan).locator(".figure"));
    await this.card(plan).getByRole("button").click();
    assert.equal(await cents(this.page.locator("#confirm").getByText(/ costs .*\/month/)), price);
    await this.page.click("#confirm-button");
    await gone(this.page.locator("#confirm"));
    return price;
  }

  /** @param {string} role */
  async buySeat(role) {
    await this.page.click(`#add-${role}`);
    const shown = await cents(this.page.locator("#quote-accept"));
    await this.page.click("#quote-accept");
    await gone(this.page.locator("#purchase"));
    assert.equal((await this.lastInvoice()).amount_due, shown, `a seat for ${role}`);
  }

  /** Moves Stripe's clock past the next invoice, and returns that invoice. */
  async renew() {
    const { current_period_end: end } = await this.group.subscription();
    const days = Math.ceil((Date.parse(end) - Date.now()) / day) + 1 - this.daysAhead;
    await this.group.inStripe("advance", { days });
    this.daysAhead += days;
    await until(async () => (await this.group.subscription()).current_period_end !== end);
    return this.lastInvoice();
  }

  /**
   * Checks that the total is this price, that the next bill is as shown, and that a period with no changes costs the total.
   * @param {number} price
   */
  async checkBills(price) {
    const [total, next] = [await cents(this.page.locator("#bill-total")), await cents(this.page.locator("#bill-next"))];
    assert.equal(total, price, "the total");
    assert.equal((await this.renew()).amount_due, next, "the next bill");
    if (next !== total) assert.equal((await this.renew()).total, total, "the bill after it");
    await this.open();
  }

  /**
   * Adds members to the first pool until it is full or has four, and waits until Stripe bills for them.
   * @param {Program} program
   * @param {Plan} plan
   */
  async grow(program, plan) {
    const { key: role } = program.roles.find((r) => r.key !== "owner" && r.pool) ?? assert.fail("no role takes a seat");
    if (plan.add_ons.length) await this.buySeat(role);
    const seats = await call(`GET ${this.group.api}/seats?role=${role}`);
    const room = Math.min(seats.available ?? 4, plan.per_member ? 4 : 2);
    await Promise.all(Array.from({ length: room }, () => this.group.add(role)));
    if (plan.per_member) {
      const billed = seats.used + room - plan.per_member.included;
      const isBilled = (/** @type {{kind: string, quantity: number}} */ line) => line.kind === "per_member" && line.quantity === billed;
      await until(async () => (await call(`GET ${this.group.api}/bill`)).lines.some(isBilled));
    }
    await this.open();
  }
}

export async function testEveryProgram() {
  for (const program of /** @type {Program[]} */ ((await call("GET /v1/programs")).data)) {
    test(`each price shown in ${program.key} is the one that is invoiced`, async () => {
      const group = await Group.of(program.key);
      const payer = new Payer(group, await visit(group.owner, "/portal/groups"));
      const [lowest, ...higher] = program.plans.filter((plan) => plan.for_sale);
      const highest = higher.at(-1) ?? lowest;

      const first = await payer.checkOut(lowest);
      await group.inStripe("card", { outcome: "ok" });
      await payer.open();
      await payer.checkBills(first);
      for (const plan of higher) await payer.checkBills(await payer.switchTo(plan));

      const whenFull = payer.card(highest).locator(".when-full");
      const fullPrice = (await whenFull.count()) ? await cents(whenFull) : undefined;
      await payer.grow(program, highest);
      await payer.checkBills(fullPrice ?? (await cents(payer.card(highest).locator(".figure"))));
      if (higher.length && (await payer.card(lowest).getByRole("button").count())) await payer.checkBills(await payer.switchTo(lowest));

      await group.inStripe("cancel", { at: "now" });
      await group.becomes("canceled");
      const again = await payer.checkOut(highest);
      assert.equal(await cents(payer.page.locator("#bill-total")), again);
    });
  }
}
