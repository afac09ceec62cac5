error.forbidden.owner_only.in_pairing: Only the person who pays for the subscription can do this.
error.forbidden.billing_only.in_pairing: Only the person who pays for the subscription can do this.
error.forbidden.manager_only.in_pairing: Only the person who pays for the subscription can do this.
error.seat_limit_reached.invitee.in_pairing: 'This subscription cannot be shared with you right now. Your invitation stays open: ask the person who invited you.'
error.any.invitee.in_pairing: 'This subscription cannot be shared with you right now. Your invitation stays open: ask the person who invited you.'
error.already_member.in_pairing: The two of you are already linked.
error.not_linked.in_pairing: There is no partner to unlink from.
error.invitation_closed.departed.in_pairing: This invitation dates from before you unlinked. Ask for it to be sent again, or for a new one.
error.forbidden.owner_stays.in_pairing: The person who pays cannot leave or be removed, but can ask their partner to pay instead, or close the shared plan.
error.group_limit_reached.in_pairing: You already have a plan of your own to share. Use that one.
error.subscription_required.default_plan.in_pairing: You are on the free plan, so nothing is billed. Subscribe to a paid plan first.
error.seats_in_use.in_pairing: That plan does not cover two people. Unlink first, or choose a larger plan.
error.transfer_pending.in_pairing: You have already asked your partner to pay instead. Withdraw that offer first.
error.transfer_expired.in_pairing: This offer has expired. Ask your partner to send a new one.
error.not_found.no_offer.in_pairing: There is no open offer to change who pays. The person who pays can send a new one.
error.forbidden.recipient_only.in_pairing: Only the partner who was asked to pay can accept.
error.forbidden.ask_owner.in_pairing: The payer cannot be changed at the moment. Ask your partner to check the subscription, then try again.
error.invalid_request.not_member.in_pairing: Only your partner can become the payer. Invite this person first.
error.subscription_required.transfer.in_pairing: The new payer needs a subscription of their own first.
error.subscription_required.transfer_after_end.in_pairing: The new payer cannot subscribe beforehand. The current payer can cancel, and send the offer once the subscription has ended. The new payer can then subscribe.
error.subscription_expired.transfer.in_pairing: The new payer’s subscription has ended. Once they renew it, the transfer can go ahead.
error.trial_expired.transfer.in_pairing: The new payer’s trial has ended. Once they subscribe, the transfer can go ahead.
error.subscription_past_due.transfer.in_pairing: The new payer’s subscription has an overdue payment. Once it is paid, the transfer can go ahead.
error.seats_in_use.transfer.in_pairing: The new payer’s plan does not cover two people. They can choose a larger plan.
error.group_limit_reached.replace_group.in_pairing: The new payer has used their subscription alone so far. Choose to share it, and it covers you both.
