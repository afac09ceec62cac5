page.sharing.plan: You have the {{.Plan}} plan
page.sharing.access: You have access
page.sharing.elsewhere: It comes from a different subscription.
page.sharing.own: It comes from your own subscription.
page.sharing.ends: Your access ends on {{.Date}}.
page.sharing.none: You have no access at the moment
page.sharing.none_text: You are still a member, so you will not need a new invitation.
page.sharing.none_text.in_pairing: The two of you are still linked, so you will not need a new invitation.
page.sharing.alone_text: You can subscribe on your own, and the two of you stay linked.
page.sharing.alone: Subscribe on my own
page.sharing.manage_own: Manage my subscription

page.pair.prompt: Better with two
page.pair.prompt_text: Your plan covers your partner too, at no extra cost.
page.pair.create: Create invitation link
page.pair.by_mail: Invite by email
page.pair.waiting: Waiting for your partner
page.pair.share: Send them this link. It works once, so keep it between the two of you.
page.pair.mailed: The invitation is for {{.Email}}. You can also send them the link yourself.
page.pair.cancel: Revoke invitation
page.pair.partner: Your partner
page.pair.linked: You are linked with {{.Name}}
page.pair.since: Sharing your plan since {{.Date}}
page.pair.linked_since: Linked since {{.Date}}
page.pair.your_subscription: Your subscription
page.pair.your_grant: Your granted plan
page.pair.overdue_granted: The last payment failed, but the plan that was granted to you still covers you both. Update the payment method to keep your paid plan.
page.pair.overdue_stopped: The last payment failed, and the access that this subscription gives has stopped. Update the payment method to get it back.
page.pair.their_subscription: '{{.Name}}’s subscription'
page.pair.until: Access until {{.Date}}
page.pair.elsewhere: You are already linked with your partner
page.pair.elsewhere_text: A subscription that you buy here is for you alone. You can invite someone only after you unlink.
page.pair.elsewhere_open: See your partner
