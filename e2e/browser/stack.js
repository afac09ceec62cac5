// Sets scenes through the public API of the stack that browser_test.go has started.

import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { basename } from "node:path";
import { setTimeout } from "node:timers/promises";

/** @type {{api_url: string, admin_key: string, stripe_url: string, stripe_key: string}} */
const sandbox = JSON.parse(process.env.SEATSHARE_SANDBOX ?? assert.fail("run these with: go test ./e2e/browser"));

export const origin = sandbox.api_url;
export const patience = 60_000;

/**
 * Calls a route, such as "GET /v1/groups", and fails if it is refused. A 503 is repeated under the same key.
 * @param {string} route
 * @param {unknown} [body]
 * @returns {Promise<any>}
 */
export async function call(route, body, token = sandbox.admin_key) {
  const [method, path] = route.split(" ");
  const headers = { Authorization: `Bearer ${token}`, "Idempotency-Key": randomUUID() };
  const deadline = Date.now() + patience;
  let response, text;
  do {
    if (response) await setTimeout(500);
    response = await fetch(origin + path, { method, body: JSON.stringify(body), headers });
    text = await response.text();
  } while (response.status === 503 && Date.now() < deadline);
  assert.ok(response.ok, `${route}: ${response.status} ${text}`);
  return text && JSON.parse(text);
}

/**
 * Waits until a check returns something.
 * @template T
 * @param {() => Promise<T>} check
 * @returns {Promise<NonNullable<T>>}
 */
export async function until(check) {
  for (const deadline = Date.now() + patience; Date.now() < deadline; await setTimeout(50)) {
    const result = await check();
    if (result) return result;
  }
  return assert.fail(`never true: ${check}`);
}

/**
 * Is for a test that counts usage, which starts again from zero each month. In the last five minutes of a month it
 * waits for the next one, and at any other time it returns at once.
 */
export async function stayInOneMonth() {
  const now = new Date();
  const left = Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + 1) - now.getTime();
  if (left <= 5 * 60_000) await setTimeout(left + 1000);
}

/** @typedef {{id: string, email: string, name: string}} User */

const domain = `${basename(process.argv[1], ".test.js")}.example.com`;
/** @type {Map<string, number>} */
const namesakes = new Map();

/**
 * Makes up someone whom no other test knows. Their id needs escaping in a path, as some hosts' do.
 * @param {string} name
 * @returns {User}
 */
export function person(name) {
  const first = name.toLowerCase().match(/[a-z]+/)?.[0] ?? "someone";
  const n = namesakes.get(first) ?? 0;
  namesakes.set(first, n + 1);
  const email = `${first}${n || ""}@${domain}`;
  return { id: `host|a/${email}`, email, name };
}

/**
 * @param {User} user
 * @param {string} [returnTo]
 * @returns {Promise<{token: string, url: string}>}
 */
export const signIn = (user, returnTo) => call("POST /v1/user-tokens", { user, return_to: returnTo });

/** @param {User} user */
export const userPath = (user) => `/v1/users/${encodeURIComponent(user.id)}`;

/**
 * @param {User} user
 * @param {string} program
 */
export const accessOf = (user, program) => call(`GET ${userPath(user)}/access?program=${program}`);

/**
 * @param {string} address
 * @returns {Promise<{subject: string, text: string, html: string}[]>}
 */
export const mailTo = async (address) => (await call(`GET /sandbox/mail?to=${encodeURIComponent(address)}`)).data;

/** @param {{mail?: string, stripe?: string, webhooks?: string}} faults */
export const setFaults = (faults) => call("PUT /sandbox/faults", faults);

export class Group {
  /**
   * @param {string} id
   * @param {User} owner
   */
  constructor(id, owner) {
    this.owner = owner;
    this.api = `/v1/groups/${id}`;
    this.page = `/portal/groups/${id}`;
  }

  /** @param {string} program */
  static async of(program, name = "Acme", owner = person("Ann Archer")) {
    return new Group((await call("POST /v1/groups", { program, name, owner })).id, owner);
  }

  subscription() {
    return call(`GET ${this.api}/subscription`);
  }

  /** @param {string} status */
  async becomes(status) {
    await until(async () => (await this.subscription()).status === status);
  }

  /** @param {string} plan */
  async subscribe(plan) {
    await call(`POST ${this.api}/checkout`, { plan });
    await this.inStripe("pay-checkout");
    await until(async () => (await this.subscription()).billed_plan);
    return this;
  }

  /**
   * @param {string} plan
   * @param {object} [terms]
   */
  async grant(plan, terms) {
    await call(`PUT ${this.api}/grant`, { plan, ...terms });
    return this;
  }

  /**
   * Uses one of the sandbox's controls on the payer: "card", "cancel", "advance"…
   * @param {string} control
   * @param {object} [body]
   */
  async inStripe(control, body) {
    await call(`POST /sandbox/customers/${(await this.subscription()).stripe_customer_id}/${control}`, body);
  }

  /** @returns {Promise<{total: number, amount_due: number}[]>} the payer's invoices as Stripe has them, newest first */
  async invoicesInStripe() {
    const url = `${sandbox.stripe_url}/v1/invoices?limit=100&customer=${(await this.subscription()).stripe_customer_id}`;
    return (await (await fetch(url, { headers: { Authorization: `Bearer ${sandbox.stripe_key}` } })).json()).data;
  }

  /**
   * Buys add-ons, and waits until they are paid.
   * @param {string} role
   */
  async buy(role, quantity = 1) {
    const { id } = await call(`POST ${this.api}/seat-purchases`, { role, quantity });
    await until(async () => (await call(`GET /v1/seat-purchases/${id}`)).status === "paid");
  }

  /**
   * @param {string} role
   * @param {string} [email]
   * @returns {Promise<{id: string, url: string, token: string}>}
   */
  invite(role, email) {
    return call(`POST ${this.api}/invitations`, { role, email });
  }

  /**
   * Has someone new invited and accept.
   * @param {string} role
   */
  async add(role, name = "Bob Baker") {
    const user = person(name);
    const invitation = await this.invite(role, user.email);
    await call(`POST /v1/join/${invitation.token}/accept`, {}, (await signIn(user)).token);
    return user;
  }

  /** @returns {Promise<string[]>} the status of each invitation, oldest first */
  async invitations() {
    const { data } = await call(`GET ${this.api}/invitations`);
    return data.map((/** @type {{status: string}} */ invitation) => invitation.status).reverse();
  }
}
