seats.noun:
  one: '{{.Singular}}'
  other: '{{.Pool}}'

seats.headline.count: '{{.Taken}} of {{.Limit}} {{.Noun}}'
seats.headline.unlimited: Unlimited {{.Pool}}
seats.headline.subscription_required: Subscription Required
seats.headline.upgrade_required: Upgrade Required
seats.headline.expired: Subscription Expired
seats.headline.over_group_limit: Not Covered by the Plan
seats.headline.past_due: Payment Overdue

seats.message.available: '{{.Available}} {{if eq .Available "1"}}seat{{else}}seats{{end}} available.'
seats.message.nearly_full: You are near the limit of {{.Limit}} {{.Noun}}. {{.Next}}
seats.message.unlimited: You can invite as many {{.Pool}} as you like.
seats.message.trial: Your trial {{if .Date}}ends on {{.Date}}{{else}}is running{{end}}.
seats.message.limit_reached: '{{if eq .Limit "0"}}There are no seats for {{.Pool}} yet.{{else}}The plan’s limit of {{.Limit}} {{.Noun}} is reached.{{end}} {{.Next}}'
seats.message.over_limit: The plan’s limit of {{.Limit}} {{.Noun}} is exceeded. Everyone stays, but nobody can join until there is room. {{.Next}}
seats.message.over_group_limit: The plan covers only the owner’s {{if eq .GroupLimit "1"}}oldest group{{else}}{{.GroupLimit}} oldest groups{{end}}. Everyone here stays, but nobody can join until another group is closed{{if .UpgradeTo}} or the plan is upgraded to {{.UpgradeTo}}{{end}}.
seats.message.subscription_required: Subscribe to invite {{.Pool}}.
seats.message.upgrade_required: Inviting {{.Pool}} needs {{if .UpgradeTo}}the {{.UpgradeTo}}{{else}}another{{end}} plan.
seats.message.expired: The subscription has ended. Renew it to manage and invite {{.Pool}} again.
seats.message.trial_expired: Your trial has ended. Upgrade to {{or .UpgradeTo "a paid plan"}} to continue.
seats.message.past_due: The last payment failed. Update the payment method to invite {{.Pool}} again.

seats.next.buy_seat: Buy a seat to invite {{if eq .Limit "0"}}your first{{else}}one more{{end}} {{.Singular}}.
seats.next.buy_seats: Buy more seats to invite {{.Pool}} again.
seats.next.end_trial: You can buy more seats after the trial, or end it now to buy them today.
seats.next.granted: This plan was granted to you. Contact support for more seats.
seats.next.subscribe: This plan was granted to you. Subscribe to add seats, or contact support for more.
seats.next.update_payment: The last payment failed. Update the payment method to use the seats of the paid plan again.
seats.next.upgrade: '{{if not .UpgradeTo}}Upgrade for more seats.{{else if .UpgradeLimit}}Upgrade to {{.UpgradeTo}} for more seats.{{else}}Upgrade to {{.UpgradeTo}} for unlimited {{.Pool}}.{{end}}'

seats.action.subscribe: Subscribe
seats.action.upgrade: Upgrade{{if .UpgradeTo}} to {{.UpgradeTo}}{{end}}
seats.action.renew: Renew Subscription
seats.action.update_payment: Update payment method
seats.action.buy_seat: Buy a seat{{if .Price}} ({{.Price}}){{end}}
seats.action.end_trial: End trial and start paying
