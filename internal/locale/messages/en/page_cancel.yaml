page.cancellation.text: The {{.Plan}} subscription will not renew. It stays active until {{.Date}}.
page.cancellation.afterwards: The group then moves to the {{.Plan}} plan.
page.cancellation.afterwards.in_pairing: You then move to the {{.Plan}} plan.
page.cancellation.granted: The {{.Granted}} plan stays for as long as it is granted{{with .Plan}}, and the {{.}} plan follows it{{end}}.
page.cancellation.members: Nobody is removed. If the group is larger than {{.Plan}} allows, nobody else can join.
page.cancellation.members.in_pairing: If you are linked with a partner, you stay linked.
page.cancellation.resumable: You can resume the subscription until it ends.
page.cancellation.overdue:
  one: This cancels the {{.Plan}} subscription. The overdue invoice{{with .Amount}} of {{.}}{{end}} is still due.
  other: This cancels the {{.Plan}} subscription. The overdue invoices, {{.Amount}} in all, are still due.
page.cancellation.grace: Unless it is paid, the group moves to the {{.Plan}} plan on {{.Date}}. If it is paid, the group moves on {{.End}}.
page.cancellation.grace.in_pairing: Unless it is paid, you move to the {{.Plan}} plan on {{.Date}}. If it is paid, you move on {{.End}}.
page.cancellation.moves_on: The group moves to the {{.Plan}} plan on {{.Date}}.
page.cancellation.moves_on.in_pairing: You move to the {{.Plan}} plan on {{.Date}}.
page.cancellation.already: The group is already on the {{.Plan}} plan.
page.cancellation.already.in_pairing: You are already on the {{.Plan}} plan.
page.cancellation.title: Cancel your subscription?
page.cancellation.button: Cancel subscription
page.cancellation.keep: Keep subscription
page.cancellation.done: Your subscription is canceled and will not renew.
page.cancellation.trial: The {{.Plan}} trial continues until {{.Date}}, and you will not be charged.
page.cancellation.no_access: '{{if .Overdue}}Once access ends, everyone stays{{else}}Everyone then loses access, but stays{{end}} a member. Subscribing again restores access.'
page.cancellation.no_access.in_pairing: '{{if .Linked}}{{if .Overdue}}Once access ends, you and your partner stay{{else}}You and your partner then lose access, but stay{{end}} linked. Subscribing again restores access.{{else}}{{if not .Overdue}}You then lose access. {{end}}You can subscribe again at any time.{{end}}'
page.cancellation.all_groups: This applies to every group that the subscription covers.

page.final.owed: Anything owed for changes made in this period is still billed.
page.final.amount: A last invoice of {{.Amount}} covers the changes made in this period.

page.resume.title: Resume your subscription?
page.resume.text: It will renew as before{{with .Price}}, at {{.}}{{end}}.
page.resume.changed: It will renew on the {{.Plan}} plan{{with .Price}}, at {{.}}{{end}}.
page.resume.button: Resume subscription
page.resume.done: Your subscription has been resumed.

page.close.title: Permanently close {{.Group}}?
page.close.title.in_pairing: Permanently close this shared plan?
page.close.hint: This removes every member immediately and cannot be undone.
page.close.hint.in_pairing: This ends it for both of you immediately and cannot be undone.
page.close.open: Close…
page.close.members: Every member is removed and loses access immediately. Open invitations are revoked.
page.close.members.in_pairing: Your link with your partner, or your invitation to them, ends immediately.
page.close.billing: The subscription ends today, and the rest of its period is not refunded.
page.close.final: This cannot be undone.
page.close.button: Permanently close this group
page.close.button.in_pairing: Permanently close this shared plan
page.close.not_cancelling: If you only want to stop paying, choose “Cancel subscription” instead. You then keep the time you have paid for.
page.close.confirm: Close permanently
page.close.shared_billing: The subscription continues for your other groups, and is still billed.
