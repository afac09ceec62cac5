error.transfer_pending: The group has already been offered to someone. Withdraw that offer first.
error.transfer_expired: This offer has expired. Ask the owner to offer you the group again.
error.not_found.no_offer: There is no open offer to take over this group. The owner can make a new one.
error.forbidden.recipient_only: Only the member to whom the group was offered can accept.
error.forbidden.supervised_recipient: A supervised member cannot own the group. The owner can choose someone else, or change their role first.
error.forbidden.ask_owner: The group cannot change hands at the moment. Ask its owner to look at the subscription, then try again.
error.invalid_request.not_member: Only a member can become the owner. Invite this person first.
error.invalid_request.already_owner: This person already owns the group. Choose another member.
error.invalid_request.own_subscription: The new owner pays through their own subscription, so a payment method cannot be left to them. Offer the group without that option.
error.unsupported_subscription.shared_customer: The Stripe customer who pays for this group also has another subscription, so it cannot pass to a new owner. Please contact support.
error.any.former_owner: The former owner would need a seat, and none can be taken now. Free a seat, or offer the group again with another role for the former owner. {{.Status}}
error.subscription_required.transfer: The new owner needs a subscription of their own, so that the members keep their plan. They can create a group and subscribe there, and the transfer can then go ahead.
error.subscription_required.transfer_after_end: The new owner cannot subscribe beforehand, because a person can be in only one group. The current owner can cancel, and transfer the group once the subscription has ended. The new owner can then subscribe.
error.subscription_expired.transfer: The new owner’s subscription has ended. Once they renew it, the transfer can go ahead.
error.trial_expired.transfer: The new owner’s trial has ended. Once they subscribe, the transfer can go ahead.
error.subscription_past_due.transfer: The new owner’s subscription has an overdue payment. Once it is paid, the transfer can go ahead.
error.seats_in_use.transfer: The new owner’s plan has too few seats for this group. They can add seats or choose a larger plan, or the current owner can remove members.
error.group_limit_reached.transfer: The new owner’s plan does not cover one more group. They can choose a larger plan or close one of their groups. If they have only one, the transfer can replace it once nobody else is in it.
error.group_limit_reached.replace_group: The new owner’s plan covers one group, and they already have one. Choose to replace it, which closes it and keeps their subscription running.

mail.transfer_offered.subject: '{{or .PersonName "The owner"}} wants to transfer {{or .GroupName "the group"}} to you'
mail.transfer_offered.body: |-
  {{or .PersonName "The current owner"}} offers to make you the owner of {{or .GroupName "the group"}}, and would stay in it with this role: {{.Role}}.

  If you accept, you become the payer: you are responsible for the subscription of {{or .GroupName "the group"}} and for what its members add to the bill.

  The offer is valid until {{.Date}}. Nothing changes unless you accept.
mail.transfer_offered.button: View offer

mail.transfer_withdrawn.subject: The offer to take over {{or .GroupName "the group"}} was withdrawn
mail.transfer_withdrawn.body: The offer that {{or .PersonName "the owner"}} made you to take over {{or .GroupName "the group"}} is no longer open. There is nothing for you to do.
mail.transfer_withdrawn.button: View group

mail.transfer_declined.subject: '{{or .PersonName "A member"}} declined to take over {{or .GroupName "the group"}}'
mail.transfer_declined.body: '{{or .PersonName "The member"}} has declined your offer. You still own {{or .GroupName "the group"}}, and can offer it to another member.'
mail.transfer_declined.button: View group

mail.transfer_expired.subject: Your offer to transfer {{or .GroupName "the group"}} has expired
mail.transfer_expired.body: '{{or .PersonName "The member"}} did not accept in time. You still own {{or .GroupName "the group"}}, and can offer it again.'
mail.transfer_expired.button: View group

mail.transfer_lapsed.subject: Your offer to transfer {{or .GroupName "the group"}} has ended
mail.transfer_lapsed.body: The person to whom you offered {{or .GroupName "the group"}} is no longer a member. You still own it, and can offer it to someone else.
mail.transfer_lapsed.button: View group

mail.ownership_received.subject: You now own {{or .GroupName "the group"}}
mail.ownership_received.body: |-
  You have taken over {{or .GroupName "the group"}} from {{or .PersonName "its former owner"}}, and now own it and pay for it.{{if .Plan}} It is on the {{.Plan}} plan.{{end}}

  {{if .NeedsCard}}The subscription has no payment method. Add yours before the next payment, so that everyone keeps the plan.{{end}}

  {{if .Date}}The subscription is set to end on {{.Date}}. To keep it, resume it before then.{{end}}
mail.ownership_received.button: '{{if .NeedsCard}}Add a payment method{{else}}Manage group{{end}}'

mail.ownership_passed.subject: '{{or .PersonName "Another member"}} now owns {{or .GroupName "the group"}}'
mail.ownership_passed.body: |-
  {{or .PersonName "Another member"}} has taken over {{or .GroupName "the group"}}, and you no longer pay for it. You are still a member. Your role: {{.Role}}.

  {{if .Date}}Your own subscription has no group left, so it ends on {{.Date}} and will not renew.{{end}}
mail.ownership_passed.button: View group

mail.ownership_passed_card_kept.subject: '{{or .PersonName "Another member"}} now owns {{or .GroupName "the group"}}'
mail.ownership_passed_card_kept.body: |-
  {{or .PersonName "Another member"}} has taken over {{or .GroupName "the group"}}. You are still a member. Your role: {{.Role}}.

  The payment method on file was left on the subscription, and is charged until it is replaced. If it is yours and you want it removed, ask {{or .PersonName "the new owner"}} or contact support.
mail.ownership_passed_card_kept.button: View group
