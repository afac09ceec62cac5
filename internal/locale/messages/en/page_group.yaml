page.seats.ask_owner: Only the owner can change this.
page.sharing.plan: You have the {{.Plan}} plan
page.sharing.access: You have access
page.sharing.elsewhere: It comes from another subscription than this group’s.
page.sharing.ends: It ends on {{.Date}}.
page.sharing.none: You have no access at the moment
page.sharing.none_text: You are still a member. The owner can restore your access.

page.members.you: '(you)'
page.members.state: '{{.Name}} is a member'
page.members.more: More members
page.remove.title: Remove {{.Name}}?
page.remove.text: They lose the access that {{.Group}} gives them, and their seat is free at once. Their account stays.
page.remove.button: Remove
page.remove.done: The member was removed.
page.leave.title: Leave {{.Group}}?
page.leave.text: You lose the access that it gives you. To come back, you need a new invitation.
page.leave.button: Leave
page.close.title: Close {{.Group}}?
page.close.hint: Ends the group for everyone in it.
page.close.open: Close…
page.close.members: Every member loses the access that it gives, and open invitations end.
page.close.billing: The subscription is canceled now, unless another of your groups uses it.
page.close.final: This cannot be undone.
page.close.button: Close the group

page.invite.open: Invite
page.invite.title: Invite to {{.Group}}
page.invite.one: One person
page.invite.several: A list
page.invite.email: E-mail address
page.invite.hint: Only someone with this address can accept.
page.invite.link_hint: Leave it empty to get a link that you pass on yourself.
page.invite.no_seat: This role takes no seat.
page.invite.send: Send Invitation
page.invite.sent: The invitation to {{.Email}} is on its way.
page.invite.linked: The link is ready. Copy it and pass it on.
page.invite.existing: An invitation is already open, so no new one was made.
page.invite.stale: The seats shown here were out of date. What you typed is kept.
page.invite.recheck: Refresh
page.invite.rechecked: The seats are up to date.

page.bulk.list: Addresses
page.bulk.hint: One person a line, or rows from a spreadsheet. A row without a role gets the one below.
page.bulk.file: Or a CSV file in their place
page.bulk.empty: Paste some addresses, or choose a file.
page.bulk.title: Your list
page.bulk.progress: '{{.Done}} of {{.Total}} rows are done. The rest go on if you close this.'
page.bulk.summary: 'Invited: {{.Invited}}. Repeated: {{.Duplicates}}. Refused: {{.Refused}}.'
page.bulk.skipped: Line {{.Line}} was taken for a title, and left out.
page.bulk.line: Line {{.Line}}
page.bulk.back: Back to the list
page.row.invited: Invited
page.row.duplicate: Repeated
page.row.refused: Refused

page.usage.title: Your usage this month
page.usage.resets: Each of you has your own allowance. It starts again on {{.Date}}.
page.usage.over: This is over the plan’s limit. To add more, free some or upgrade the plan.
page.usage.over_until_reset: This is over the plan’s limit. To use more, wait until it starts again or upgrade the plan.

page.invitation.title: Invitations
page.invitation.more: More invitations
page.invitation.link: Invitation link
page.invitation.copy: Copy link
page.invitation.copied: The link is copied.
page.invitation.resend: Resend
page.invitation.renew: Renew
page.invitation.resent: '{{if .Email}}The invitation to {{.Email}} is on its way again.{{else}}The link is renewed.{{end}}'
page.invitation.revoke: Revoke
page.invitation.revoked: The invitation is withdrawn, and its link no longer works.
page.delivery.awaiting_payment: Awaiting payment
page.delivery.pending_send: Sending
page.delivery.pending: Sent
page.delivery.ready: Ready to share
page.delivery.delayed: Delivery delayed
page.delivery.failed: Not delivered
page.delivery.expired: Expired
page.delivery.expires: Expires on {{.Date}}
page.delivery.expired_text: Expired on {{.Date}}
page.delivery.delayed_text: We keep trying, and the link already works
page.delivery.failed_text: The mail server did not take it
page.delivery.unpaid_text: It goes out once its seat is paid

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

page.unlink.open: Unlink…
page.unlink.title: Part ways with {{.Name}}?
page.unlink.text: Sometimes it is time for a new chapter. Here is what changes.
page.unlink.payer.access: '{{.Name}} stops sharing your plan at once, and is told by e-mail.'
page.unlink.payer.plan: Your subscription goes on as it is.
page.unlink.payer.after: You can invite someone again whenever you are ready.
page.unlink.partner.access: You stop sharing {{.Name}}’s plan at once, and they are told by e-mail.
page.unlink.partner.plan: To carry on, you need a subscription of your own.
page.unlink.partner.after: Your account stays yours, and you can link again later.
page.unlink.ends: Your link with {{.Name}} ends at once, and they are told by e-mail.
page.unlink.lapsed: You can invite someone again once your subscription is active.
page.unlink.type: Type “{{.Word}}” to confirm
page.unlink.stay: Stay linked
page.unlink.button: Unlink
page.unlink.working: Untying the knot…
page.unlink.done: All done. Take care.
