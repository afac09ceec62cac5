import assert from "node:assert/strict";
import { test } from "node:test";

import { audit } from "./audit.js";
import { Group, accessOf, call, userPath } from "./stack.js";
import { button, gone, hears, link, sees, visit } from "./visitor.js";

test("each of a family sees, and changes, what is theirs", async () => {
  const group = await (await Group.of("family", "The Archers")).grant("guard");
  const [bob, kit] = [await group.add("adult"), await group.add("child", "Kit Archer")];
  const details = { password: "hunter2", found_on: [{ site: "<b>example.org</b>", verified: true }, { site: "example.net" }], data_types: ["name", "phone"] };
  const alert = { type: "data_breach", severity: "warning", summary: "An address was in a breach.", details };
  await call(`POST ${userPath(bob)}/alerts`, alert);
  await call(`POST ${userPath(kit)}/alerts`, { ...alert, severity: "critical" });
  await call(`PUT ${userPath(bob)}/score`, { score: 72 });

  const adult = await visit(bob, "/portal");
  await link(adult.getByRole("navigation", { name: "The Archers" }), "Bob Baker").click();
  await adult.getByText("Details (only you can see them)").click();
  for (const line of ["Password: hunter2", "Site: <b>example.org</b>", "Verified: Yes"]) await sees(adult, line);
  await adult.getByRole("checkbox", { name: "Spam" }).uncheck();
  for (const value of ["+1 555 0100", "secret@example.com"]) {
    await adult.getByLabel("What to watch").fill(value);
    await button(adult, "Add").click();
    await button(adult, `Remove ${value}`).waitFor();
    assert.equal(await adult.getByLabel("What to watch").inputValue(), "");
  }
  await button(adult, "Remove +1 555 0100").click();
  await gone(button(adult, "Remove +1 555 0100"));
  assert.equal(await adult.getByRole("checkbox", { name: "Spam" }).isChecked(), false, "an unsaved choice outlasts the other forms");
  await adult.getByLabel("What to watch").fill("half typed");
  await button(adult, "Save preferences").click();
  await hears(adult, "Preferences saved");
  assert.equal(await adult.getByLabel("What to watch").inputValue(), "half typed");
  assert.equal(await button(adult, "Save services").count(), 0);
  await audit(adult, "member-details");

  const owner = await visit(group.owner, `${group.page}/dashboard`);
  await sees(owner.getByRole("navigation", { name: "The Archers" }), "3 members");
  await sees(owner.getByRole("region", { name: "Family score" }), "72");
  await link(owner, /Bob Baker.*72.*1 alert in the last 30 days/).click();
  await sees(owner, alert.summary);
  await sees(owner, /^SpamOff$/);
  assert.doesNotMatch(await owner.content(), /hunter2|secret@|Watchlist/);
  await owner.getByLabel("HomeTitle").check();
  await button(owner, "Save services").click();
  await hears(owner, "Services saved");
  assert.ok((await accessOf(bob, "family")).services.includes("hometitle"));
  await link(owner, "Ann Archer").click();
  await owner.locator("#service-hometitle:disabled").waitFor();

  const child = await visit(kit, `${group.page}/members/${encodeURIComponent(bob.id)}`);
  await sees(child, "Attention needed");
  assert.doesNotMatch(await child.getByRole("main").innerText(), /breach|72|Bob/);
});
