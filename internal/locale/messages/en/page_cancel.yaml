page.cancellation.text: The {{.Plan}} subscription will not renew. It stays active until {{.Date}}.
page.cancellation.afterwards: The group then moves to the {{.Plan}} plan.
page.cancellation.granted: The {{.Granted}} plan stays for as long as it is granted{{with .Plan}}, and the {{.}} plan follows it{{end}}.
page.cancellation.members: Nobody is removed. If the group is larger than {{.Plan}} allows, nobody else can join.
page.cancellation.resumable: You can resume the subscription until it ends.
page.cancellation.overdue: This cancels the {{.Plan}} subscription. The overdue invoice{{with .Amount}} of {{.}}{{end}} stays owed.
page.cancellation.grace: Unless it is paid, the group moves to the {{.Plan}} plan on {{.Date}}. If it is paid, the group moves on {{.End}}.
page.cancellation.moves_on: The group moves to the {{.Plan}} plan on {{.Date}}.
page.cancellation.already: The group is already on the {{.Plan}} plan.
page.cancellation.title: Cancel your subscription?
page.cancellation.button: Cancel subscription
page.cancellation.keep: Keep subscription
page.cancellation.done: Your subscription is canceled, and will not renew.
page.cancellation.trial: The {{.Plan}} trial goes on until {{.Date}}, and you will not be charged.
page.cancellation.no_access: '{{if .Overdue}}Once access ends, everyone stays{{else}}Everyone then loses access, but stays{{end}} a member. Subscribing again restores it.'
page.cancellation.pair: '{{if .Linked}}{{if .Overdue}}Once access ends, you and your partner stay{{else}}You and your partner then lose access, but stay{{end}} linked. Subscribing again restores it.{{else}}{{if not .Overdue}}You then lose access. {{end}}You can subscribe again at any time.{{end}}'
page.cancellation.all_groups: This applies to every group that the subscription covers.

page.final.owed: Anything owed for changes made in this period is still billed.
page.final.amount: A last invoice of {{.Amount}} covers the changes made in this period.

page.resume.title: Resume the subscription?
page.resume.text: It goes on and renews as before{{with .Price}}, at {{.}}{{end}}.
page.resume.changed: It goes on, and renews on the {{.Plan}} plan{{with .Price}}, at {{.}}{{end}}.
page.resume.button: Resume subscription
page.resume.done: The subscription goes on.

page.close.title: Close {{.Group}} for good?
page.close.title.in_pairing: Close this shared plan for good?
page.close.hint: Removes every member at once, and cannot be undone.
page.close.hint.in_pairing: Ends it for both of you at once, and cannot be undone.
page.close.open: Close…
page.close.members: Every member is removed and loses access at once, and open invitations end.
page.close.members.in_pairing: Your link with your partner, or your invitation to them, ends at once.
page.close.billing: Unless another of your groups uses it, the subscription ends today, and the rest of its period is not refunded.
page.close.final: This cannot be undone.
page.close.button: Close the group for good
page.close.button.in_pairing: Close this shared plan for good
page.close.own_billing: The subscription ends today, and the rest of its period is not refunded.
page.close.not_cancelling: If you only want to stop paying, choose “Cancel subscription” instead. That keeps the time you have paid for.
page.close.confirm: Close for good
