page.cancellation.text: This cancels the {{.Plan}} subscription. It ends on {{.Date}}, and the time until then is not refunded.
page.cancellation.afterwards: The group then moves to the {{.Plan}} plan.
page.cancellation.granted: The group keeps the {{.Granted}} plan for as long as it is granted, and has the {{.Plan}} plan after that.
page.cancellation.members: Nobody is removed. If the group is larger than {{.Plan}} allows, nobody else can join.
page.cancellation.resumable: You can resume the subscription until it ends.
page.cancellation.overdue: This cancels the {{.Plan}} subscription. The overdue invoice{{with .Amount}} of {{.}}{{end}} stays owed.
page.cancellation.grace: Unless it is paid, the group moves to the {{.Plan}} plan on {{.Date}}. If it is paid, the group moves on {{.End}}.
page.cancellation.moves_on: The group moves to the {{.Plan}} plan on {{.Date}}.
page.cancellation.already: The group is already on the {{.Plan}} plan.
page.cancellation.over_limit: '{{.Meter}}: {{.Used}} used, and {{.Plan}} allows {{.Limit}}. What is there is kept, but nothing can be added on that plan until enough is freed.'

page.final.owed: Anything owed for members or seats added in this period is still charged.
page.final.amount: 'Still to be charged: {{.Amount}}.'

page.resume.title: Resume the subscription?
page.resume.text: It goes on and renews as before{{with .Price}}, at {{.}}{{end}}.
page.resume.changed: It goes on, and renews on the {{.Plan}} plan{{with .Price}}, at {{.}}{{end}}.
page.resume.button: Resume subscription
page.resume.done: The subscription goes on.

page.close.title: Close {{.Group}}?
page.close.hint: Ends the group for everyone in it.
page.close.open: Close…
page.close.members: Every member loses the access that it gives, and open invitations end.
page.close.billing: The subscription is canceled now, unless another of your groups uses it.
page.close.final: This cannot be undone.
page.close.button: Close the group
page.close.own_billing: Its subscription, if it has one, is canceled now.
