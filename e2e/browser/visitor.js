// One browser for a file of tests, and a fresh visitor for each.

import assert from "node:assert/strict";
import { after, afterEach } from "node:test";
import { chromium } from "playwright-core";

import { origin, patience, signIn } from "./stack.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {import("playwright-core").Locator} Locator */

const browser = await chromium.launch({ executablePath: process.env.SEATSHARE_CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
after(() => browser.close());

/**
 * What no page may ever do. Every test is held to it.
 * @type {string[]}
 */
const offences = [];

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  assert.deepEqual(offences.splice(0), []);
});

/**
 * Opens a path in a new browser profile, signed in as that user or as nobody.
 * @param {import("./stack.js").User | null} user
 * @param {string} path
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export async function visit(user, path, options) {
  const context = await browser.newContext({
    baseURL: origin, locale: "en-US", reducedMotion: "reduce", permissions: ["clipboard-read", "clipboard-write"], ...options,
  });
  context.setDefaultTimeout(patience);
  context.on("weberror", (error) => offences.push(`script error: ${error.error().stack}`));
  context.on("console", (message) => {
    if (/Content.Security.Policy/i.test(message.text())) offences.push(message.text());
  });
  context.on("request", (request) => {
    const { referer } = request.headers();
    if (referer?.includes("/join/") || referer?.includes("ticket=")) offences.push(`a token in a Referer: ${referer}`);
    if (new URL(request.url()).hostname !== new URL(origin).hostname) offences.push(`a request to ${request.url()}`);
  });
  const page = await context.newPage();
  await page.goto(user ? (await signIn(user, path)).url : path);
  return page;
}

/**
 * @param {Page | Locator} within
 * @param {string | RegExp} name
 */
export const button = (within, name) => within.getByRole("button", { name, exact: true });

/**
 * @param {Page | Locator} within
 * @param {string | RegExp} name
 */
export const link = (within, name) => within.getByRole("link", { name, exact: true });

/**
 * @param {Page} page
 * @param {string | RegExp} name
 */
export const dialog = (page, name) => page.getByRole("dialog", { name });

/**
 * Waits until that text is visible.
 * @param {Page | Locator} within
 * @param {string | RegExp} text
 */
export const sees = (within, text) => within.getByText(text).filter({ visible: true }).first().waitFor();

/**
 * Waits until a live region holds that text, which is what a screen reader then says.
 * @param {Page | Locator} within
 * @param {string | RegExp} text
 */
export const hears = (within, text) => within.locator("[role=status], [role=alert], [aria-live]").filter({ hasText: text }).first().waitFor();

/** @param {Locator} control */
export const gone = (control) => control.waitFor({ state: "hidden" });

/** @param {Locator} control */
export const focused = (control) => control.and(control.page().locator(":focus")).waitFor();

/**
 * Waits until the page waits for nothing more, so that no refresh replaces a control under a click.
 * @param {Page} page
 */
export const settled = (page) => page.locator("[data-unsettled]").first().waitFor({ state: "detached" });

/**
 * Presses Tab until the control has the focus.
 * @param {Locator} control
 */
export async function tabTo(control) {
  await control.waitFor();
  for (let presses = 0; !(await control.evaluate((element) => element === document.activeElement)); presses++) {
    assert.ok(presses < 30, `Tab does not reach ${control}`);
    await control.page().keyboard.press("Tab");
  }
}

/**
 * Returns the tab that an action opens.
 * @param {Page} page
 * @param {() => Promise<void>} action
 */
export async function newTab(page, action) {
  const [tab] = await Promise.all([page.context().waitForEvent("page"), action()]);
  return tab;
}

/**
 * Keeps the page's requests for an address waiting until they are released.
 * @param {Page} page
 * @param {RegExp} address
 */
export async function hold(page, address) {
  let release = () => {};
  const released = new Promise((resolve) => (release = () => resolve(null)));
  await page.route(address, (route) => released.then(() => route.fallback()));
  return { release };
}
