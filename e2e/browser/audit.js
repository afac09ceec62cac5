import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

const axeSource = readFileSync(new URL(import.meta.resolve("axe-core/axe.min.js")), "utf8");

/** Between them, these two see each language, each colour scheme and each width. */
export const readers = /** @type {const} */ ([
  { locale: "en", colorScheme: "light", viewport: { width: 1100, height: 760 } },
  { locale: "fr", colorScheme: "dark", viewport: { width: 360, height: 740 } },
]);

const wcag22AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

/**
 * Holds what a page shows now, once the selector is there, to WCAG 2.2 AA. It must also fit its
 * window, and show no message id or Go value in the place of words.
 * @param {import("playwright-core").Page} page
 * @param {string} name
 */
export async function audit(page, name, selector = "h1") {
  await page.locator(selector).first().waitFor();
  await page.waitForLoadState();
  await photograph(page, name);
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axeSource);
  const found = await page.evaluate(async (tags) => {
    const checker = /** @type {typeof import("axe-core")} */ (Reflect.get(window, "axe"));
    const { violations } = await checker.run({ runOnly: tags, resultTypes: ["violations"], preload: false });
    const boxes = [document.documentElement, ...document.querySelectorAll("dialog")];
    return [
      ...violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
      ...boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => `${box.tagName} scrolls sideways`),
      ...(document.documentElement.outerHTML.match(/\bpage\.[a-z_]+\.\w+|&lt;(no value|nil)&gt;|\b0x[0-9a-f]{8,}|ZgotmplZ/g) ?? []),
    ];
  }, wcag22AA);
  assert.deepEqual(found, [], name);
}

/**
 * Saves a picture in each scheme, if SEATSHARE_SCREENSHOTS names a folder.
 * @param {import("playwright-core").Page} page
 * @param {string} name
 */
async function photograph(page, name) {
  const folder = process.env.SEATSHARE_SCREENSHOTS;
  if (!folder) return;
  const reader = readers.find(({ viewport }) => viewport.width === page.viewportSize()?.width) ?? readers[0];
  const fullPage = (await page.locator("dialog").count()) === 0;
  for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
    await page.emulateMedia({ colorScheme });
    await page.screenshot({ path: join(folder, `${name}.${reader.locale}.${colorScheme}.png`), fullPage });
  }
  await page.emulateMedia({ colorScheme: reader.colorScheme });
}
