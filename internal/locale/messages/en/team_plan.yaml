error.invalid_request.default_plan: That plan is free, so it cannot be bought. To move to it, cancel the subscription.
error.subscription_required.default_plan: This group is on the free plan, so nothing is billed. Subscribe to a paid plan first.
error.seat_limit_reached.max_add_ons:
  one: The plan sells only {{.Limit}} extra seat of this kind, so nothing was charged. Free a seat, or choose a larger plan if there is one.
  other: The plan sells at most {{.Limit}} extra seats of this kind, and you have {{.Used}}. Nothing was charged. Buy fewer, free a seat, or choose a larger plan if there is one.
error.seats_in_use.last_seat: The last seat cannot be removed. Cancel the subscription instead.
error.unsupported_subscription.pending_change: Seats cannot be added or removed while a change to a smaller plan is scheduled. Choose your current plan to cancel that change. You can make it again afterwards.
error.payment_failed.pending_change: Your bank needs this payment confirmed, which is not possible while a change to a smaller plan is scheduled. Nothing was charged. Choose your current plan to cancel that change, then ask again.

seats.next.keep_plan: That is the limit of the smaller plan that you have chosen. Keep {{.UpgradeTo}} for more seats.
seats.action.keep_plan: Keep {{.UpgradeTo}}
access.default_plan: You have this through {{if .Owner}}{{.Owner}}’s{{else}}the owner’s{{end}} group, which is on the free plan.
access.default_plan.in_pairing: You have this through {{or .Owner "your partner"}}, who is on the free plan.

mail.downgrade_scheduled.subject: '{{or .GroupName "Your group"}} moves to the {{.Plan}} plan at its next renewal'
mail.downgrade_scheduled.body: |-
  Everyone in {{or .GroupName "your group"}} keeps the current plan until {{or .Date "the end of the period"}}. From then on you pay for the {{.Plan}} plan.

  Meanwhile the group cannot exceed that plan’s limits. To stay on your current plan, choose it again before then.
mail.downgrade_scheduled.button: Manage subscription

mail.trial_ending.subject: Your {{.Program}} trial ends on {{.Date}}
mail.trial_ending.body: |-
  The trial of the {{.Plan}} plan for {{or .GroupName "your group"}} ends on {{.Date}}.

  {{if not .NeedsCard}}The subscription then continues, and your payment method is charged. If you do not want that, cancel before then.{{else if .DefaultPlan}}Add a payment method before then to keep the plan. Without one, nothing is charged and {{or .GroupName "your group"}} moves to the {{.DefaultPlan}} plan.{{else}}Add a payment method before then to keep the plan. Without one, nothing is charged and the plan ends.{{end}}
mail.trial_ending.button: '{{if .NeedsCard}}Add a payment method{{else}}Manage subscription{{end}}'

mail.granted_trial_ending.subject: Your {{.Program}} trial ends on {{.Date}}
mail.granted_trial_ending.body: |-
  The trial of the {{.Plan}} plan for {{or .GroupName "your group"}} ends on {{.Date}}. Nothing will be charged.

  {{if .DefaultPlan}}{{or .GroupName "Your group"}} then moves to the {{.DefaultPlan}} plan, unless you subscribe.{{else}}Subscribe before then so that everyone keeps their access.{{end}}
mail.granted_trial_ending.button: View plans
