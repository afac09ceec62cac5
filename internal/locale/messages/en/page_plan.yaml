page.plan.title: Choose a plan
page.plan.title_change: Plans
page.plan.per_month: a month
page.plan.per_year: a year
page.plan.current: Your plan
page.plan.choose: Choose {{.Plan}}
page.plan.try: Try {{.Plan}}
page.plan.switch: Switch to {{.Plan}}
page.plan.trial:
  one: Free for the first day
  other: Free for the first {{.Count}} days
page.plan.up_to: '{{.Name}}: up to {{.Limit}}'
page.plan.monthly: '{{.Name}}: {{.Limit}} a month'
page.plan.unlimited: '{{.Name}}: unlimited'
page.plan.groups: Groups
page.plan.no_seats: No seats for {{.Pool}}
page.plan.per_member: '{{.Price}} for each {{.Noun}} after the first{{if ne .Included 1}} {{.Included}}{{end}}'
page.plan.add_on: '{{.Role}}: {{.Price}} for each added seat'
page.plan.slots:
  one: '{{.Service}} for {{.Count}} member'
  other: '{{.Service}} for {{.Count}} members'
page.plan.change.title: Switch to {{.Plan}}?
page.plan.change.price: The plan then costs {{.Price}}.
page.plan.change.members: The change applies immediately to everyone who shares the plan.
page.plan.change.members.in_pairing: The change applies immediately, to your partner too if you share the plan.
page.plan.change.button: Switch plan
page.plan.change.done: You are on the {{.Plan}} plan.
page.plan.every_member: '{{.Price}} for each {{.Noun}}'
page.plan.minimum:
  one: At least {{.Count}} {{.Noun}} is billed
  other: At least {{.Count}} {{.Pool}} are billed
page.plan.no_credit: A freed seat can be reused until the renewal, and is not credited
page.plan.choose_seats: '{{.Price}} for each seat. You choose how many{{with .Max}}, up to {{.}}{{end}}'
page.plan.no_card: No card needed
page.plan.not_included: '{{.Name}}: not included'
page.plan.per_billing_month: '{{.Name}}: {{.Limit}} a month from your billing day'
page.plan.shared: '{{.Allowance}}, shared by all members'
page.plan.shared.in_pairing: '{{.Allowance}}, shared by the two of you'
page.plan.starts: From {{.Date}}
page.plan.downgrade.text: The change takes effect on {{.Date}}. Everyone keeps the current plan until then.
page.plan.downgrade.text.in_pairing: The change takes effect on {{.Date}}. You keep the current plan until then.
page.plan.downgrade.credit: Nothing is charged or credited now.
page.plan.downgrade.limits: Meanwhile the group cannot exceed the limits of {{.Plan}}.
page.plan.downgrade.limits.in_pairing: Meanwhile you can invite a partner only if {{.Plan}} covers two people.
page.plan.downgrade.done: The change to {{.Plan}} is scheduled.
page.plan.keep.title: Keep {{.Plan}}?
page.plan.keep.text: The scheduled change will be canceled.
page.plan.keep.button: Keep {{.Plan}}
page.plan.interval.switch: Switch to {{if eq .Interval "year"}}yearly{{else}}monthly{{end}} billing
page.plan.interval.title: Switch to {{if eq .Interval "year"}}yearly{{else}}monthly{{end}} billing?
page.plan.interval.button: Change billing
page.plan.pay_first: You can choose another paid plan once the overdue invoice is paid.
page.plan.list_price: 'List price: {{.Price}}, before seats, discounts and tax'
page.plan.when_full:
  one: '{{.Price}} when full, with {{.Count}} {{.Noun}}'
  other: '{{.Price}} when full, with {{.Count}} {{.Pool}}'
page.plan.due_today: 'Due today: {{.Amount}}'

page.trial.title: End the trial now?
page.trial.button: End trial and pay

page.checkout.title: Choose your seats on {{.Plan}}
page.checkout.seats: 'Seats: {{.Role}}'
page.checkout.extra_seats: 'Extra seats: {{.Role}}'
page.checkout.after_trial: After the trial
page.checkout.recurring: Subscription
page.checkout.billed: Seats are billed whether or not they are used.
page.checkout.tax: Tax may be added once Stripe has your address.
page.checkout.invalid: That number of seats cannot be bought. Choose another.
page.checkout.too_few: The current members need {{.Used}} seats in all. Add {{.Missing}} more, or remove members first.
