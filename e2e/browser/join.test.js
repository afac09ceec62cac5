import assert from "node:assert/strict";
import { test } from "node:test";

import { choose } from "./menu.js";
import { Group, accessOf, call, mailTo, person, until } from "./stack.js";
import { button, link, sees, settled, visit } from "./visitor.js";

const organization = async () => (await Group.of("organization")).grant("pro");

test("a signed-out invitee follows the mail, signs in at the host, comes back and accepts, without JavaScript", async () => {
  const group = await organization();
  const { email } = person("Cara");
  await group.invite("member", email);
  const mail = await until(async () => (await mailTo(email))[0]);
  await until(async () => (await group.invitations()).includes("pending"));

  const page = await visit(null, mail.text.match(/http\S+\/join\/\S+/)?.[0] ?? "", { javaScriptEnabled: false });
  await sees(page, "Ann Archer invites you to join Acme");
  await sees(page, /^Pro$/);
  await link(page, "Sign in to accept").click();
  await page.getByLabel("Sign in with any address").fill(email);
  await button(page, "Sign in").click();
  await sees(page, `Signed in as ${email}`);
  assert.deepEqual(await group.invitations(), ["pending"], "signing in accepts nothing");

  await button(page, "Accept invitation").click();
  await sees(page, "Welcome to Acme");
  assert.equal((await accessOf({ id: email, email, name: "" }, "organization")).source, "inherited");
  await link(page, "Go to Acme").click();
  await sees(page, "through Ann Archer’s plan");
});

test("declining says so", async () => {
  const [group, cara] = [await organization(), person("Cara")];
  const page = await visit(cara, (await group.invite("member", cara.email)).url);
  await button(page, "Decline").click();
  await sees(page, "This invitation was declined");
  assert.deepEqual(await group.invitations(), ["declined"]);
});

test("the wrong account, your own link, a revoked one, a used one and a broken one get plain answers", async () => {
  const [group, cara] = [await organization(), person("Cara")];
  const invitation = await group.invite("member", cara.email);

  const stranger = await visit(person("Sam"), invitation.url);
  await sees(stranger, "This invitation was sent to another address");
  assert.match((await link(stranger, "Use another account").getAttribute("href")) ?? "", /prompt=select_account/);
  assert.equal(await button(stranger, "Accept invitation").count(), 0);

  const owner = await visit(group.owner, invitation.url);
  await sees(owner, "This is your own invitation");
  assert.equal(await button(owner, "Accept invitation").count(), 0);

  const invitee = await visit(cara, invitation.url);
  await call(`POST /v1/invitations/${invitation.id}/revoke`);
  await button(invitee, "Accept invitation").click();
  await sees(invitee, "This invitation was revoked");

  const second = await group.invite("member", cara.email);
  await invitee.goto(second.url);
  await button(invitee, "Accept invitation").click();
  await sees(invitee, "Welcome to Acme");
  await stranger.goto(second.url);
  await sees(stranger, "This invitation has been used");

  await stranger.goto(second.url.slice(0, -3));
  await sees(stranger, "This link is not valid");
});

test("a full group says so and tells the inviter, and a hidden plan stays hidden", async () => {
  const [group, cara] = [await (await Group.of("advisor_portfolio")).grant("premium"), person("Cara")];
  const invitation = await group.invite("family", cara.email);
  await group.add("family");

  const page = await visit(cara, invitation.url);
  await button(page, "Accept invitation").click();
  await sees(page, "No seat is available for you right now");
  assert.doesNotMatch(await page.content(), /Premium/);
  await until(async () => (await mailTo(group.owner.email)).some((mail) => mail.text.includes(cara.email)));
});

test("names that hold markup are shown as text", async () => {
  const name = `<img src=x onerror="alert(1)"> & {{.}}`;
  const group = await (await Group.of("organization", `</title><b>${name}`, person(name))).grant("pro");
  await group.add("member", name);

  const page = await visit(null, (await group.invite("member", person("Cara").email)).url);
  await sees(page, `${name} invites you to join </title><b>${name}`);
  const owner = await visit(group.owner, group.page);
  await settled(owner);
  await choose(owner, name, "Remove");
  await sees(owner, `Remove ${name}?`);
  assert.equal(await page.locator("img, b").count() + await owner.locator("img, b").count(), 0);
});
