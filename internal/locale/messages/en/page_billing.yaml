page.status.trialing: Trial
page.status.active: Active
page.status.ending: Ending
page.status.past_due: Payment overdue
page.status.suspended: Suspended
page.status.canceled: Ended

page.interval.month: Monthly
page.interval.year: Yearly

page.subscription.plan: Plan
page.subscription.billing: Billing
page.subscription.granted: Granted, not billed here
page.subscription.billed_plan: Paid plan
page.subscription.granted_plan: Granted plan
page.subscription.until: '{{.Plan}}, until {{.Date}}'
page.subscription.started: Subscribed since
page.subscription.renews: Renews on
page.subscription.trial_ends: Trial ends on
page.subscription.ends: Ends on
page.subscription.ended: Ended on
page.subscription.unpaid: The last payment failed.
page.subscription.grace: Everyone keeps their access until {{.Date}}.
page.subscription.grace.in_pairing: You keep your access until {{.Date}}.
page.subscription.returned: If you have just paid, your plan will appear here in a moment.
page.subscription.unpaid_change: Your bank needs you to confirm the payment for {{.Plan}}. Your subscription changes once you have, and stays as it is otherwise.
page.subscription.duplicate: You are being billed for more than one subscription. Choose “Manage billing” to cancel the one that you do not need.
page.subscription.owner_only: Only the owner can choose the plan and manage billing.
page.subscription.go_invite: Start inviting
page.subscription.go_invite.in_pairing: Invite your partner
page.subscription.free: Nothing is billed on this plan.
page.subscription.paid_ended: The subscription ended on {{.Date}}.
page.subscription.billing_only: Only the owner, or someone who manages billing, can choose the plan and manage billing.
page.subscription.grace_free: Unless it is paid by {{.Date}}, the group moves to the {{.Free}} plan.
page.subscription.grace_free.in_pairing: Unless it is paid by {{.Date}}, you move to the {{.Free}} plan.
page.subscription.fallen: The payment for {{.Plan}} is overdue, so the group is on the {{.Free}} plan. {{.Plan}} comes back once it is paid.
page.subscription.fallen.in_pairing: The payment for {{.Plan}} is overdue, so you are on the {{.Free}} plan. {{.Plan}} comes back once it is paid.
page.subscription.needs_card: The subscription has no payment method. Add one before the next payment, so that everyone keeps the plan.
page.subscription.needs_card.in_pairing: The subscription has no payment method. Add one before the next payment to keep the plan.
page.subscription.trial_needs_card: Add a payment method by {{.Date}} to keep {{.Plan}}. Without one, nothing is charged and {{if .Free}}the group moves to the {{.Free}} plan{{else}}the plan ends{{end}}.
page.subscription.trial_needs_card.in_pairing: Add a payment method by {{.Date}} to keep {{.Plan}}. Without one, nothing is charged and {{if .Free}}you move to the {{.Free}} plan{{else}}the plan ends{{end}}.
page.subscription.add_card: Add a payment method
page.subscription.cancelled: The {{.Plan}} subscription ends on {{.Date}}.{{if .Free}} The group then moves to the {{.Free}} plan.{{end}}
page.subscription.cancelled.in_pairing: The {{.Plan}} subscription ends on {{.Date}}.{{if .Free}} You then move to the {{.Free}} plan.{{end}}
page.subscription.not_renewed: The {{.Plan}} subscription will not renew.{{if .Overdue}} The overdue invoice is still due.{{end}}
page.subscription.pending: On {{.Date}}, the subscription changes to {{.Plan}}{{if eq .Interval "month"}}, billed monthly{{else if .Interval}}, billed yearly{{end}}. Everyone keeps {{.Current}} until then.
page.subscription.pending.in_pairing: On {{.Date}}, the subscription changes to {{.Plan}}{{if eq .Interval "month"}}, billed monthly{{else if .Interval}}, billed yearly{{end}}. You keep {{.Current}} until then.
page.subscription.pending_if_resumed: If the subscription is resumed, it changes to {{.Plan}} at its renewal.
page.subscription.stopped: Access has stopped, and comes back once it is paid.
page.subscription.grant_in_force: You have the {{.Plan}} plan, which was granted at no extra cost.

page.billing.manage: Manage billing
page.billing.text: Update your payment method and billing details on Stripe.
page.billing.warning: Others share your plan. If you cancel there, they lose access when it ends.
page.billing.warning.in_pairing: Your partner shares your plan. If you cancel there, they lose access when it ends.
page.billing.continue: Continue to Stripe
page.billing.leaving: Taking you to Stripe
page.billing.warning_free: Others share your plan. If you cancel, everyone moves to the {{.Plan}} plan when it ends.
page.billing.warning_free.in_pairing: Your partner shares your plan. If you cancel, you both move to the {{.Plan}} plan when it ends.
page.billing.update_card: Update payment method

page.add_ons.title: Added seats
page.add_ons.count:
  one: '{{.Count}} seat'
  other: '{{.Count}} seats'
page.add_ons.each: '{{.Price}} each'
page.add_ons.add: Add seats
page.add_ons.release: Remove seats
page.add_ons.seats: Seats
page.add_ons.at_most: at most {{.Max}}
page.add_ons.pending: Seats cannot be added or removed while a change of plan is scheduled. Keep the current plan to change them.

page.quote.now: Your saved card is charged {{.Amount}} now.
page.quote.later: '{{.Amount}} is added to your next invoice.'
page.quote.credit: '{{.Amount}} is credited for the unused time.'
page.quote.nothing: Nothing is charged now.
page.quote.expired: That price has expired, and nothing was charged. Here is the current one.
page.quote.less: This costs {{.Amount}}. After your credit, your saved card is charged {{.Due}} now.
page.quote.more: This costs {{.Amount}}. With what you already owe, your saved card is charged {{.Due}} now.
page.quote.settled: This costs {{.Amount}}, which is settled through your balance. Nothing is charged now.
page.quote.total: Your subscription then costs {{.Price}} in all.

page.subscribed.title: Thank you. You are subscribed to {{.Plan}}.
page.subscribed.trial: Your {{.Plan}} trial has started.
page.subscribed.members: Everyone who shares your plan has access.
page.subscribed.members.in_pairing: You and your partner both have access.
page.subscribed.invite: Next, invite the people you want to share it with.
page.subscribed.invite.in_pairing: Next, invite your partner. Your plan covers you both.
page.subscribed.onward: Continue
