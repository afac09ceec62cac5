access.inherited: You have this for free through {{if .Owner}}{{.Owner}}’s{{else}}the owner’s{{end}} plan. They manage the subscription.

subscription.still_ends: The subscription is still set to end on {{.Date}}. Changing the plan or the seats does not undo the cancellation.

unlinked.payer: You are no longer linked. Your subscription goes on, and you can invite someone new.
unlinked.partner: You are no longer linked. You now need a subscription of your own.
unlinked.independent: You are no longer linked. Your own subscription goes on unchanged.
unlinked.lapsed: You are no longer linked.
