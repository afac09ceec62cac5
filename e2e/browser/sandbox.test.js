import assert from "node:assert/strict";
import { test } from "node:test";

import { call, mailTo, origin, setFaults, until } from "./stack.js";
import { button, link, sees, visit } from "./visitor.js";

test("a newcomer plays the main job by mouse", async () => {
  const page = await visit(null, "/");
  const home = () => link(page, "Back to the sandbox").click();
  await sees(page, "This page stands in for your app");
  for (const program of (await call("GET /v1/programs")).data) await page.getByRole("region", { name: program.name }).waitFor();

  await button(page, "Sign in as Cleo Stone").click();
  await link(page, "Subscribe").click();
  await button(page, "Choose Pro").click();
  await button(page, "Pay $29.00").click();
  await link(page, "Start inviting").waitFor();

  await home();
  await button(page, "Invite Dev Stone").click();
  await button(page, "Send Invitation").click();
  await sees(page, /^Sent$/);
  await home();
  await button(page, "Open its link as Dev Stone").click();
  await button(page, "Accept invitation").click();
  await link(page, "Go to Stone Organization").click();
  await sees(page, "You have the Pro plan");

  await home();
  await button(page, "Billing portal of Cleo Stone").click();
  await button(page, "Cancel now").click();
  await until(async () => (await mailTo("dev@example.com")).length === 2);
  await link(page, "Go back").click();
  await button(page, "Open its link as Dev Stone").first().click();
  await sees(page, "You have no access at the moment");
});

test("the fault switches are thrown, and show how they stand", async (t) => {
  t.after(() => setFaults({ stripe: "up" }));
  const page = await visit(null, "/sandbox");
  const stripe = page.getByRole("group", { name: "Stripe", exact: true });
  await button(stripe, "down").click();
  await stripe.getByRole("button", { name: "down", pressed: true }).waitFor();
  const { stripe_url: url, stripe_key: key } = JSON.parse(process.env.SEATSHARE_SANDBOX ?? "");
  assert.equal((await fetch(`${url}/v1/prices`, { headers: { Authorization: `Bearer ${key}` } })).status, 503);
});

test("a sample alert shows on the dashboard", async () => {
  const page = await visit(null, "/sandbox");
  await button(page, "Sign in as Femi Meadows").click();
  await page.waitForURL(/\/portal\/groups\/\w+$/);
  await call(`PUT /v1/groups/${page.url().split("/").pop()}/grant`, { plan: "guard" });
  await page.goto(`${origin}/sandbox`);
  await button(page, "Alert about Femi Meadows").click();
  await button(page, "Sign in as Femi Meadows").click();
  await link(page, "Dashboard").click();
  await sees(page, "1 alert in the last 30 days");
});
