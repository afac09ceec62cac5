mail.greeting: Hello{{if .Recipient}} {{.Recipient}}{{end}},
mail.link_hint: 'If the button does not work, open this link:'
mail.grant_stays: Whatever happens to the subscription, {{or .GroupName "your group"}} keeps the {{.GrantedPlan}} plan that was granted to it, for as long as the grant lasts.
mail.footer: This is an automated message{{if .Brand}} from {{.Brand}}{{end}}{{if .Program}} ({{.Program}}){{end}}.

mail.invitation.subject: '{{.Person}} invites you to join {{or .GroupName "their group"}}'
mail.invitation.body: |-
  {{.Person}} has invited you to join {{or .GroupName "their group"}}{{if .Plan}} on the {{.Plan}} plan{{end}}.{{if .Role}} Your role: {{.Role}}.{{end}}

  {{if .Date}}The invitation is valid until {{.Date}}.{{end}} If you were not expecting it, you can ignore this message.
mail.invitation.button: View invitation

mail.reminder.subject: 'Reminder: {{or .PersonName "someone"}} invited you to join {{or .GroupName "their group"}}'
mail.reminder.body: |-
  Your invitation{{with .PersonName}} from {{.}}{{end}}{{with .GroupName}} to join {{.}}{{end}} is still waiting for an answer.{{if .Date}} It expires on {{.Date}}.{{end}}

  This is the only reminder.
mail.reminder.button: View invitation

mail.link_reminder.subject: 'Reminder: your invitation link has not been used'
mail.link_reminder.body: |-
  Nobody has joined {{or .GroupName "your group"}} with your link yet.{{if .Date}} It expires on {{.Date}}.{{end}}

  You may want to share it again.
mail.link_reminder.button: View invitation

mail.invitation_expired.subject: Your invitation{{with .GroupName}} to join {{.}}{{end}} has expired
mail.invitation_expired.body: |-
  {{if .Invitee}}The invitation that you sent to {{.Invitee}}{{else}}Your invitation link{{end}} expired without an answer.

  You can resend it, and the same link will work again.
mail.invitation_expired.button: Manage invitations

mail.invitation_failed.subject: Your invitation{{with .GroupName}} to join {{.}}{{end}} could not be sent
mail.invitation_failed.body: |-
  Your invitation{{if .Invitee}} to {{.Invitee}}{{end}} could not be delivered.

  {{or .Reason "Check the address, then resend the invitation or create a new one."}}
mail.invitation_failed.button: Manage invitations

mail.acceptance_refused.subject: Someone you invited could not join {{or .GroupName "your group"}}
mail.acceptance_refused.body: |-
  {{or .Invitee "Someone with your link"}} tried to accept your invitation and could not join.

  {{.Reason}}

  The invitation stays open, so they can try again once this is settled.
mail.acceptance_refused.button: Review seats

mail.mail_delayed.subject: Your seat is paid for, but the invitation is delayed
mail.mail_delayed.body: |-
  The seat in {{or .GroupName "your group"}} is paid for, but the invitation{{if .Invitee}} to {{.Invitee}}{{end}} has not gone out yet.

  We keep trying, at no further cost. The invitation’s link already works, so you can also share it yourself.
mail.mail_delayed.button: Manage invitations

mail.subscription_started.subject: Your {{.Program}} subscription has started
mail.subscription_started.body: Your subscription{{if .Plan}} to the {{.Plan}} plan{{end}} has started. Everyone in {{or .GroupName "your group"}} shares it with you.{{if .Date}} It begins with a free trial, until {{.Date}}.{{if .NeedsCard}} Add a payment method by then to keep the plan.{{else}} Billing starts on that day, unless you cancel before.{{end}}{{end}}
mail.subscription_started.button: Manage subscription

mail.plan_changed.subject: Your {{.Program}} subscription has a new plan
mail.plan_changed.body: |-
  {{if .Plan}}You are now on the {{.Plan}} plan.{{else}}Your plan has changed.{{end}} The change already applies to everyone in {{or .GroupName "your group"}}.

  {{if .Date}}Your subscription is still set to end on {{.Date}}. To keep it, resume it before then.{{end}}
mail.plan_changed.button: View subscription

mail.payment_failed.subject: Your payment for {{.Program}} failed
mail.payment_failed.body: |-
  We could not collect the payment for your subscription.

  Update your payment method{{if .Date}} before {{.Date}}{{end}} {{if .GrantedPlan}}to keep what the subscription adds to the granted plan.{{else if .DefaultPlan}}or {{or .GroupName "your group"}} moves to the {{.DefaultPlan}} plan. Nobody can be invited meanwhile.{{else}}so that everyone in {{or .GroupName "your group"}} keeps their access. Nobody can be invited until it is paid.{{end}}
mail.payment_failed.button: Update payment method

mail.payment_recovered.subject: Your payment for {{.Program}} went through
mail.payment_recovered.body: Thank you. Your subscription is active again, and everyone in {{or .GroupName "your group"}} has access.
mail.payment_recovered.button: View subscription

mail.subscription_suspended.subject: Your {{.Program}} subscription is suspended
mail.subscription_suspended.body: |-
  Your subscription is suspended, so {{if .DefaultPlan}}{{or .GroupName "your group"}} is on the {{.DefaultPlan}} plan{{else}}it gives nobody in {{or .GroupName "your group"}} access{{end}} for now.

  Everyone is still a member, and {{if .DefaultPlan}}the paid plan{{else}}access{{end}} returns as soon as the overdue invoice is paid.
mail.subscription_suspended.button: Update payment method

mail.subscription_ending.subject: Your {{.Program}} subscription is set to end
mail.subscription_ending.body: |-
  Your subscription ends {{if .Date}}on {{.Date}}{{else}}with the current period{{end}}. Everyone in {{or .GroupName "your group"}} keeps their access until then.{{if .DefaultPlan}} After that, they have the {{.DefaultPlan}} plan.{{end}}

  You can change your mind at any time before that.
mail.subscription_ending.button: Manage subscription

mail.subscription_ended.subject: Your {{.Program}} subscription has ended
mail.subscription_ended.body: |-
  Your subscription has ended{{if .DefaultPlan}}, and {{or .GroupName "your group"}} is now on the {{.DefaultPlan}} plan{{else if not .GrantedPlan}}, and with it the access that it gave to {{or .GroupName "your group"}}{{end}}.

  {{if .DefaultPlan}}Everyone is still a member, and you can subscribe again at any time.{{else if not .GrantedPlan}}If you subscribe again, everyone who is still a member gets their access back.{{end}}
mail.subscription_ended.button: Subscribe again

mail.over_limit.subject: '{{or .GroupName "Your group"}} is over a limit of its plan'
mail.over_limit.body: |-
  The plan of {{or .GroupName "your group"}} has changed, and it now allows less than is in use. Nothing has been taken away, but nothing can be added beyond the limit.

  {{.Reason}}
mail.over_limit.button: Review plan

mail.access_gained.subject: You now have access through {{or .GroupName "your group"}}
mail.access_gained.body: '{{or .PersonName "The owner"}} shares {{if .Plan}}the {{.Plan}} plan{{else}}their access{{end}} with you{{with .GroupName}} through {{.}}{{end}}. It costs you nothing, and there is nothing to set up.'
mail.access_gained.button: See your access

mail.access_changed.subject: Your access{{with .GroupName}} through {{.}}{{end}} has changed
mail.access_changed.body: |-
  What you can use through {{or .GroupName "your group"}} has changed.{{if .Plan}} You now have the {{.Plan}} plan.{{end}}

  {{or .PersonName "The owner"}} manages it and can tell you more.
mail.access_changed.button: See your access

mail.access_lost.subject: Your access{{with .GroupName}} through {{.}}{{end}} has stopped
mail.access_lost.body: |-
  You no longer have access through {{or .GroupName "your group"}}. You are still a member, so there is nothing to do if access resumes.

  {{or .PersonName "The owner"}} manages it and can tell you more.
mail.access_lost.button: See your access

mail.removed.subject: You were removed from {{or .GroupName "the group"}}
mail.removed.body: You are no longer a member of {{or .GroupName "the group"}}, and the access that it gave you has ended. Your own account is unchanged.
mail.removed.button: See your access

mail.supervised_left.subject: '{{.Person}} has left {{or .GroupName "your group"}}'
mail.supervised_left.body: |-
  {{.Person}} chose to leave {{or .GroupName "your group"}}, and no longer has the access that came with it. You will no longer be notified about them.

  If this was a mistake, send them a new invitation.
mail.supervised_left.button: View members

mail.group_closed.subject: '{{or .GroupName "Your group"}} has been closed'
mail.group_closed.body: '{{or .GroupName "Your group"}} has been closed, and the access that it gave you has ended. Your own account is unchanged.'
mail.group_closed.button: See your access

mail.unlinked_payer.subject: You and {{or .PersonName "your partner"}} are no longer linked
mail.unlinked_payer.body: '{{or .PersonName "Your partner"}} no longer shares your plan. Your subscription continues, and you can invite a new partner whenever you like.'
mail.unlinked_payer.button: Invite someone

mail.unlinked_partner.subject: You and {{or .PersonName "your partner"}} are no longer linked
mail.unlinked_partner.body: The access that you had through {{or .PersonName "your partner"}} has ended. You now need a subscription of your own to continue.
mail.unlinked_partner.button: View plans

mail.unlinked_independent.subject: You and {{or .PersonName "your partner"}} are no longer linked
mail.unlinked_independent.body: Your link with {{or .PersonName "your partner"}} has ended. Your own subscription continues unchanged.
mail.unlinked_independent.button: View subscription

mail.unlinked_lapsed.subject: You and {{or .PersonName "your partner"}} are no longer linked
mail.unlinked_lapsed.body: Your link with {{or .PersonName "your partner"}} has ended. You can invite someone again once your subscription is active.
mail.unlinked_lapsed.button: View subscription

mail.alert.subject: You have a new alert
mail.alert.body: |-
  {{.Summary}}

  {{if .Severity}}Severity: {{.Severity}}.{{end}} The details are never sent by email: sign in to see them.
mail.alert.button: View alert

mail.member_alert.subject: New alert about {{or .PersonName "a member"}}
mail.member_alert.body: |-
  There is a new alert about {{or .PersonName "a member"}} in {{or .GroupName "your group"}}.

  {{.Summary}}

  {{if .Severity}}Severity: {{.Severity}}.{{end}}
mail.member_alert.button: Open dashboard

mail.attention_needed.subject: Attention needed
mail.attention_needed.body: 'Your status is “attention needed”. Please talk to the person who looks after {{or .GroupName "your group"}}: they can help.'
mail.attention_needed.button: See your status
