access.inherited: You have this for free through {{if .Owner}}{{.Owner}}’s{{else}}the owner’s{{end}} plan. They manage the subscription.

access.denied.group_inactive: 'Your access is not active at the moment. Ask {{or .Owner "the owner"}} about it.'
access.denied.subscription_required: '{{or .Owner "The owner"}} has no subscription to share with you at the moment.'
access.denied.subscription_required.own: You have no subscription. Choose a plan to get access.
access.denied.subscription_expired: '{{if .Owner}}{{.Owner}}’s{{else}}The owner’s{{end}} subscription {{if .Date}}ended on {{.Date}}{{else}}has ended{{end}}.'
access.denied.subscription_expired.own: Your subscription {{if .Date}}ended on {{.Date}}{{else}}has ended{{end}}. Subscribe again to get your access back.
access.denied.grant_expired: '{{if .Owner}}{{.Owner}}’s{{else}}The owner’s{{end}} plan {{if .Date}}ended on {{.Date}}{{else}}has ended{{end}}.'
access.denied.grant_expired.own: Your plan {{if .Date}}ended on {{.Date}}{{else}}has ended{{end}}. Subscribe to get your access back.
access.denied.trial_expired: '{{if .Owner}}{{.Owner}}’s{{else}}The owner’s{{end}} trial {{if .Date}}ended on {{.Date}}{{else}}has ended{{end}}.'
access.denied.trial_expired.own: Your trial {{if .Date}}ended on {{.Date}}{{else}}has ended{{end}}. Subscribe to get your access back.
access.denied.subscription_past_due: '{{if .Owner}}{{.Owner}}’s{{else}}The owner’s{{end}} subscription is on hold until it is paid.'
access.denied.subscription_past_due.own: Your subscription is on hold until it is paid. Update your payment method to get your access back.

subscription.ends: The subscription is set to end on {{.Date}}. You can resume it until then.
subscription.still_ends: The subscription is still set to end on {{.Date}}. Changing the plan or the seats does not undo the cancellation.
subscription.still_ends_later: The subscription is still set to end. This change starts a new billing period, and a cancellation at the period’s end moves to the end of that one.

unlinked.payer: You are no longer linked. Your subscription continues, and you can invite someone new.
unlinked.partner: You are no longer linked. You now need a subscription of your own.
unlinked.independent: You are no longer linked. Your own subscription continues unchanged.
unlinked.lapsed: You are no longer linked.

field.order: the order
field.subscription_id: the subscription’s id
