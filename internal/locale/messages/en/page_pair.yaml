page.sharing.plan: You have the {{.Plan}} plan
page.sharing.access: You have access
page.sharing.elsewhere: It comes from another subscription than this group’s.
page.sharing.ends: It ends on {{.Date}}.
page.sharing.none: You have no access at the moment
page.sharing.none_text: You are still a member. The owner can restore your access.

page.pair.prompt: Better with two
page.pair.prompt_text: Your plan covers your partner too, at no extra cost.
page.pair.create: Create invitation link
page.pair.by_mail: Invite by e-mail
page.pair.waiting: Waiting for your partner
page.pair.share: Send them this link. It works once, so keep it between the two of you.
page.pair.mailed: The invitation is for {{.Email}}. You can also pass the link on yourself.
page.pair.cancel: Cancel invitation
page.pair.partner: Your partner
page.pair.linked: You are linked with {{.Name}}
page.pair.since: Sharing your plan since {{.Date}}
