page.plan.each_member: per {{.Noun}} {{.Period}}
page.plan.each_seat: per seat {{.Period}}
page.plan.every_member: Plus {{.Price}} for each {{.Noun}}
page.plan.only_beyond: You pay only for each {{.Noun}} after the first{{if ne .Included 1}} {{.Included}}{{end}}
page.plan.minimum:
  one: At least {{.Count}} {{.Noun}} is billed
  other: At least {{.Count}} {{.Pool}} are billed
page.plan.no_credit: A freed seat can be reused until the renewal, and is not credited
page.plan.choose_seats: You choose the number of seats{{with .Max}}, up to {{.}}{{end}}
page.plan.no_card: No card needed
page.plan.not_included: '{{.Name}}: not included'
page.plan.per_billing_month: '{{.Name}}: {{.Limit}} a month from your billing day'
page.plan.shared: '{{.Allowance}}, shared by all members'
page.plan.starts: From {{.Date}}
page.plan.downgrade.text: The change waits until {{.Date}}. Everyone keeps the current plan until then.
page.plan.downgrade.credit: Nothing is charged or credited now.
page.plan.downgrade.limits: Meanwhile the group cannot grow beyond what {{.Plan}} holds.
page.plan.downgrade.done: The change to {{.Plan}} is scheduled.
page.plan.keep.title: Keep {{.Plan}}?
page.plan.keep.text: The scheduled change is taken back.
page.plan.keep.button: Keep {{.Plan}}
page.plan.interval.switch: Switch to {{if eq .Interval "year"}}yearly{{else}}monthly{{end}} billing
page.plan.interval.title: Switch to {{if eq .Interval "year"}}yearly{{else}}monthly{{end}} billing?
page.plan.interval.button: Change billing
page.plan.pay_first: You can choose another paid plan once the overdue invoice is paid.

page.add_ons.seats: Seats
page.add_ons.at_most: at most {{.Max}}

page.checkout.title: Choose your seats on {{.Plan}}
page.checkout.seats: 'Seats: {{.Role}}'
page.checkout.extra_seats: 'Extra seats: {{.Role}}'
page.checkout.after_trial: After the trial
page.checkout.recurring: Subscription
page.checkout.billed: Seats are billed whether or not they are used.
page.checkout.tax: Tax may be added once Stripe has your address.
page.checkout.invalid: That number of seats cannot be bought. Choose another.
page.checkout.too_few: The current members need {{.Used}} seats in all. Add {{.Missing}} more, or remove members first.

page.subscription.free: Nothing is billed on this plan.
page.subscription.paid_ended: The subscription ended on {{.Date}}.
page.subscription.billing_only: Only the owner, or someone who looks after billing, can choose the plan and manage billing.
page.subscription.grace_free: Unless it is paid by {{.Date}}, the group moves to the {{.Free}} plan.
page.subscription.fallen: The payment for {{.Plan}} is overdue, so the group is on the {{.Free}} plan. {{.Plan}} comes back once it is paid.
page.subscription.needs_card: The subscription has no payment method. Add one before the next payment, so that everyone keeps the plan.
page.subscription.trial_needs_card: Add a payment method by {{.Date}} to keep {{.Plan}}. Without one, nothing is charged and {{if .Free}}the group moves to the {{.Free}} plan{{else}}the plan ends{{end}}.
page.subscription.add_card: Add a payment method
page.subscription.cancelled: The {{.Plan}} subscription ends on {{.Date}}.{{if .Free}} The group then moves to the {{.Free}} plan.{{end}}
page.subscription.not_renewed: The {{.Plan}} subscription will not renew.{{if .Overdue}} The overdue invoice stays owed.{{end}}
page.subscription.pending: On {{.Date}}, the subscription changes to {{.Plan}}{{if eq .Interval "month"}}, billed monthly{{else if .Interval}}, billed yearly{{end}}. Everyone keeps {{.Current}} until then.
page.subscription.pending_if_resumed: If the subscription is resumed, it changes to {{.Plan}} at its renewal.
page.billing.warning_free: Others share your plan. If you cancel, everyone moves to the {{.Plan}} plan when it ends.
page.seats.ask_billing: Only the owner, or someone who looks after billing, can change this.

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
