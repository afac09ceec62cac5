page.transfer.title: Transfer ownership
page.transfer.title.in_pairing: Change who pays
page.transfer.hint: Make another member the owner. You can then leave the group.
page.transfer.hint.in_pairing: Ask your partner to pay instead. The two of you stay linked.
page.transfer.open: Transfer…
page.transfer.open.in_pairing: Ask…
page.transfer.text: The member you choose becomes the owner and the payer once they accept.
page.transfer.text.in_pairing: Your partner becomes the payer once they accept.
page.transfer.goes_with: The plan and its bill go with the group.
page.transfer.moves: The group then moves to their own subscription. If yours is left with no group, it ends at the end of its billing period.
page.transfer.moves.in_pairing: You then share their subscription, and yours ends at the end of its billing period.
page.transfer.needs_subscription: They need a subscription of their own before they can accept. If they have none, they can create a group and subscribe there.
page.transfer.needs_subscription.in_pairing: Your partner needs a subscription of their own before they can accept.
page.transfer.recipient: New owner
page.transfer.recipient.in_pairing: New payer
page.transfer.choose: Choose a member
page.transfer.choose.in_pairing: Choose your partner
page.transfer.choose_or_search: Choose a member, or search for others
page.transfer.nobody: No member found who can take over
page.transfer.nobody.in_pairing: You have no partner who can pay instead
page.transfer.role: Your role afterwards
page.transfer.keep_card: Leave my payment method on the subscription
page.transfer.keep_card_hint: It is then charged until the new owner replaces it, also for anything that they add. Otherwise it is removed, and they are asked for theirs.
page.transfer.send: Send offer
page.transfer.sent: The offer was sent.
page.transfer.offered: You have offered this group to {{or .Name "a member"}}
page.transfer.offered.in_pairing: You have asked {{or .Name "your partner"}} to pay instead
page.transfer.offered_to_you: '{{or .Name "The owner"}} wants to transfer this group to you'
page.transfer.offered_to_you.in_pairing: '{{or .Name "Your partner"}} asks you to become the payer'
page.transfer.payer: You would become its owner and pay for it.
page.transfer.payer.in_pairing: You would pay for the two of you.
page.transfer.card_stays: Your payment method will stay on the subscription.
page.transfer.open_until: The offer is valid until {{.Date}}.
page.transfer.review: Review offer
page.transfer.withdraw: Withdraw offer
page.transfer.withdrawn: The offer was withdrawn.
page.transfer.declined: You have declined the offer.
page.transfer.accept.title: Take over {{.Group}}?
page.transfer.accept.title.in_pairing: Become the payer?
page.transfer.accept.text: You immediately become its owner and pay for it.
page.transfer.accept.text.in_pairing: You pay for the two of you from now on.
page.transfer.accept.former: '{{or .Name "The former owner"}} stays in the group, with this role: {{.Role}}.'
page.transfer.accept.former.in_pairing: '{{or .Name "Your partner"}} stays linked with you, and shares your plan.'
page.transfer.accept.button: Accept ownership
page.transfer.accept.button.in_pairing: Become the payer
page.transfer.cost.moves: The group moves to your own subscription, so its members have your plan. You pay for that plan, and for whatever it charges for them.
page.transfer.cost.moves.in_pairing: You both move to your own subscription, and have its plan.
page.transfer.cost.nothing: Nothing is billed now. You pay only if the group subscribes to a paid plan.
page.transfer.cost.subscription: You pay for the group’s subscription from now on, and for whatever its members add to the bill.
page.transfer.cost.price: The subscription will cost {{.Price}}.
page.transfer.cost.unknown: The price cannot be shown right now. Try again later, or ask the owner before you accept.
page.transfer.cost.overdue: A payment{{with .Amount}} of {{.}}{{end}} is overdue, and it becomes yours to settle.
page.transfer.cost.trial: It is on a free trial until {{.Date}}.
page.transfer.cost.ending: It is set to end on {{.Date}}, unless you resume it.
page.transfer.cost.no_card: It has no payment method. Add yours before the next payment, so that everyone keeps the plan.
page.transfer.cost.no_subscription: You have no subscription yet. If this group has a paid plan, you need one of your own before you accept, so create a group and subscribe there.
page.transfer.cost.no_subscription.in_pairing: You have no subscription yet, and need one of your own before you accept.
page.transfer.cost.card_kept: '{{or .Name "The former owner"}} leaves their payment method, which is charged until you replace it.'
page.transfer.cost.card_needed: The current payment method is removed. Add yours before the next payment, so that everyone keeps the plan.
page.transfer.replace.title: Replace your own group?
page.transfer.replace.title.in_pairing: Share your own subscription?
page.transfer.replace.text: Your plan covers one group, and you already have one, with nobody else in it. To take over {{.Group}}, that group must be closed. Your subscription continues, and covers {{.Group}} instead.
page.transfer.replace.text.in_pairing: So far you have used your subscription alone. It continues, and covers the two of you from now on.
page.transfer.replace.button: Close my group and accept
page.transfer.replace.button.in_pairing: Share it and accept
page.transfer.subscribe.title: You need a subscription of your own
page.transfer.subscribe.text: '{{.Group}} would move to your subscription, and you have no active one. Subscribe in a group of your own, which you can create now, then come back to accept.'
page.transfer.subscribe.text.in_pairing: You have no active subscription. Subscribe on your own first, then come back to accept.
page.transfer.subscribe.button: Create or open a group
page.transfer.subscribe.button.in_pairing: Get a subscription
