# In a program where two people pair up, a message whose id ends in .in_pairing replaces the one without that ending.
mail.grant_stays.in_pairing: Whatever happens to the subscription, you keep the {{.GrantedPlan}} plan that was granted to you, for as long as the grant lasts.

mail.invitation.subject.in_pairing: '{{.Person}} invites you to share their subscription'
mail.invitation.body.in_pairing: |-
  {{.Person}} would like to share their {{.Program}} subscription{{if .Plan}} ({{.Plan}} plan){{end}} with you, as their partner. It costs you nothing.

  {{if .Date}}The invitation is valid until {{.Date}}.{{end}} If you were not expecting it, you can ignore this message.
mail.reminder.subject.in_pairing: 'Reminder: {{or .PersonName "someone"}} invited you to share their subscription'
mail.reminder.body.in_pairing: |-
  {{.Person}} invited you to share their {{.Program}} subscription, and is still waiting for your answer.{{if .Date}} The invitation expires on {{.Date}}.{{end}}

  This is the only reminder.
mail.link_reminder.body.in_pairing: |-
  Your partner has not used your invitation link yet.{{if .Date}} It expires on {{.Date}}.{{end}}

  You may want to share it again.
mail.invitation_expired.subject.in_pairing: Your invitation to your partner has expired
mail.invitation_expired.button.in_pairing: Invite your partner
mail.invitation_failed.subject.in_pairing: Your invitation to your partner could not be sent
mail.invitation_failed.button.in_pairing: Invite your partner
mail.acceptance_refused.subject.in_pairing: Your partner could not accept your invitation
mail.acceptance_refused.button.in_pairing: View subscription

mail.member_joined.subject.in_pairing: You and {{or .PersonName "your partner"}} are now linked
mail.member_joined.body.in_pairing: |-
  {{or .PersonName "Your partner"}} accepted your invitation, and now shares your {{.Program}} subscription.

  If this is not who you meant to invite, you can unlink.
mail.member_joined.button.in_pairing: See your partner
mail.invitation_declined.subject.in_pairing: Your invitation was declined
mail.invitation_declined.body.in_pairing: |-
  Your invitation{{if .Invitee}} to {{.Invitee}}{{end}} was declined, and its link no longer works.

  You can create a new invitation, for the same person or for someone else.
mail.invitation_declined.button.in_pairing: Invite your partner
mail.member_left.subject.in_pairing: You and {{or .PersonName "your partner"}} are no longer linked
mail.member_left.body.in_pairing: '{{or .PersonName "Your partner"}} has ended your link, and no longer shares your plan. Your subscription is unchanged.'
mail.member_left.button.in_pairing: Invite someone
mail.member_deleted.subject.in_pairing: You and your partner are no longer linked
mail.member_deleted.body.in_pairing: Your partner’s account was deleted, which has ended your link. Your subscription is unchanged.
mail.member_deleted.button.in_pairing: View subscription

mail.subscription_started.body.in_pairing: Your subscription{{if .Plan}} to the {{.Plan}} plan{{end}} has started. It covers you and your partner, whom you can invite if you are not linked yet.{{if .Date}} It begins with a free trial, until {{.Date}}.{{if .NeedsCard}} Add a payment method by then to keep the plan.{{else}} Billing starts on that day, unless you cancel before.{{end}}{{end}}
mail.plan_changed.body.in_pairing: |-
  {{if .Plan}}You are now on the {{.Plan}} plan.{{else}}Your plan has changed.{{end}} If you share it with a partner, the change already applies to them too.

  {{if .Date}}Your subscription is still set to end on {{.Date}}. To keep it, resume it before then.{{end}}
mail.downgrade_scheduled.subject.in_pairing: You move to the {{.Plan}} plan at your next renewal
mail.downgrade_scheduled.body.in_pairing: |-
  You keep the current plan until {{or .Date "the end of the period"}}. From then on you pay for the {{.Plan}} plan.

  To stay on your current plan, choose it again before then.
mail.trial_ending.body.in_pairing: |-
  Your trial of the {{.Plan}} plan ends on {{.Date}}.

  {{if not .NeedsCard}}The subscription then continues, and your payment method is charged. If you do not want that, cancel before then.{{else}}Add a payment method before then to keep the plan. Without one, nothing is charged and {{if .DefaultPlan}}you move to the {{.DefaultPlan}} plan{{else}}the plan ends{{end}}.{{end}}
mail.granted_trial_ending.body.in_pairing: |-
  Your trial of the {{.Plan}} plan ends on {{.Date}}. Nothing will be charged.

  {{if .DefaultPlan}}You then move to the {{.DefaultPlan}} plan, unless you subscribe.{{else}}Subscribe before then to keep your access.{{end}}
mail.payment_failed.body.in_pairing: |-
  We could not collect the payment for your subscription.

  Update your payment method{{if .Date}} before {{.Date}}{{end}} {{if .GrantedPlan}}to keep what the subscription adds to the granted plan.{{else if .DefaultPlan}}or you move to the {{.DefaultPlan}} plan.{{else}}to keep your access, and your partner’s if you share it.{{end}}
mail.payment_recovered.body.in_pairing: Thank you. Your subscription is active again, for you and for your partner if you share it.
mail.subscription_suspended.body.in_pairing: |-
  Your subscription is suspended, so {{if .DefaultPlan}}you are on the {{.DefaultPlan}} plan{{else}}it gives no access to you or to a partner{{end}} for now.

  {{if .DefaultPlan}}The paid plan{{else}}Access{{end}} returns as soon as the overdue invoice is paid.
mail.subscription_ending.body.in_pairing: |-
  Your subscription ends {{if .Date}}on {{.Date}}{{else}}with the current period{{end}}. You keep your access until then, and so does your partner if you share it.{{if .DefaultPlan}} After that, you have the {{.DefaultPlan}} plan.{{end}}

  You can change your mind at any time before that.
mail.subscription_ended.body.in_pairing: |-
  Your subscription has ended{{if .DefaultPlan}}, and you are now on the {{.DefaultPlan}} plan{{else if not .GrantedPlan}}, and with it the access that it gave{{end}}.

  You can subscribe again at any time. If you are linked to a partner, you stay linked.

mail.access_gained.subject.in_pairing: You now have access through {{or .PersonName "your partner"}}
mail.access_gained.body.in_pairing: '{{or .PersonName "Your partner"}} shares {{if .Plan}}the {{.Plan}} plan{{else}}their access{{end}} with you. It costs you nothing, and there is nothing to set up.'
mail.access_changed.subject.in_pairing: Your access through {{or .PersonName "your partner"}} has changed
mail.access_changed.body.in_pairing: |-
  What {{or .PersonName "your partner"}} shares with you has changed.{{if .Plan}} You now have the {{.Plan}} plan.{{end}}

  They manage it and can tell you more.
mail.access_lost.subject.in_pairing: Your access through {{or .PersonName "your partner"}} has stopped
mail.access_lost.body.in_pairing: |-
  You no longer have access through {{or .PersonName "your partner"}}. You are still linked, so there is nothing to do if access resumes.

  Ask them about it, or subscribe on your own.
mail.removed.subject.in_pairing: You and {{or .PersonName "your partner"}} are no longer linked
mail.removed.body.in_pairing: Your link with {{or .PersonName "your partner"}} has ended, and with it the access that they shared with you. Your own account is unchanged.
mail.group_closed.subject.in_pairing: You and {{or .PersonName "your partner"}} are no longer linked
mail.group_closed.body.in_pairing: Your link with {{or .PersonName "your partner"}} has ended, and with it the access that they shared with you. Your own account is unchanged, and you can subscribe on your own.

mail.transfer_offered.subject.in_pairing: '{{or .PersonName "Your partner"}} asks you to become the payer'
mail.transfer_offered.body.in_pairing: |-
  {{or .PersonName "Your partner"}} asks you to pay for the two of you. If you accept, you both move to your own subscription, and stay linked.

  The offer is valid until {{.Date}}. Nothing changes unless you accept.
mail.transfer_withdrawn.subject.in_pairing: The offer to become the payer was withdrawn
mail.transfer_withdrawn.body.in_pairing: The offer from {{or .PersonName "your partner"}} is no longer open. There is nothing for you to do.
mail.transfer_withdrawn.button.in_pairing: See what you share
mail.transfer_declined.subject.in_pairing: '{{or .PersonName "Your partner"}} declined to become the payer'
mail.transfer_declined.body.in_pairing: '{{or .PersonName "Your partner"}} has declined your offer. You are still the payer.'
mail.transfer_declined.button.in_pairing: See what you share
mail.transfer_expired.subject.in_pairing: Your offer to change who pays has expired
mail.transfer_expired.body.in_pairing: '{{or .PersonName "Your partner"}} did not accept in time. You are still the payer, and can ask again.'
mail.transfer_expired.button.in_pairing: See what you share
mail.transfer_lapsed.subject.in_pairing: Your offer to change who pays has ended
mail.transfer_lapsed.body.in_pairing: You are no longer linked with the person you asked, so you are still the payer.
mail.transfer_lapsed.button.in_pairing: View subscription
mail.ownership_received.subject.in_pairing: You now pay for the two of you
mail.ownership_received.body.in_pairing: |-
  {{or .PersonName "Your partner"}} now shares your subscription.{{if .Plan}} You are both on the {{.Plan}} plan.{{end}}

  {{if .NeedsCard}}The subscription has no payment method. Add yours before the next payment to keep the plan.{{end}}

  {{if .Date}}The subscription is set to end on {{.Date}}. To keep it, resume it before then.{{end}}
mail.ownership_received.button.in_pairing: '{{if .NeedsCard}}Add a payment method{{else}}Manage subscription{{end}}'
mail.ownership_passed.subject.in_pairing: '{{or .PersonName "Your partner"}} now pays for the two of you'
mail.ownership_passed.body.in_pairing: |-
  {{or .PersonName "Your partner"}} is now the payer, and you share their subscription. The two of you stay linked.

  {{if .Date}}Your own subscription ends on {{.Date}} and will not renew.{{end}}
mail.ownership_passed.button.in_pairing: See what you share
mail.over_limit.subject.in_pairing: You are over a limit of your plan
mail.over_limit.body.in_pairing: |-
  Your plan has changed, and it now allows less than is in use. Nothing has been taken away, but nothing can be added beyond the limit.

  {{.Reason}}
