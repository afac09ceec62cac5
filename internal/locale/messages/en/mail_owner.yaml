mail.member_joined.subject: '{{.Person}} has joined {{or .GroupName "your group"}}'
mail.member_joined.body: |-
  {{.Person}} is now a member of {{or .GroupName "your group"}}.{{if .Role}} Their role: {{.Role}}.{{end}}

  If you were not expecting this, you can remove them from the list of members.
mail.member_joined.button: View members

mail.invitation_declined.subject: An invitation{{with .GroupName}} to join {{.}}{{end}} was declined
mail.invitation_declined.body: |-
  {{if .Invitee}}The invitation sent to {{.Invitee}}{{else}}An invitation{{end}} to join {{or .GroupName "your group"}} was declined, and its link no longer works.

  If this was a mistake, you can create a new invitation.
mail.invitation_declined.button: Manage invitations

mail.member_left.subject: '{{.Person}} has left {{or .GroupName "your group"}}'
mail.member_left.body: |-
  {{.Person}} chose to leave {{or .GroupName "your group"}}, and no longer has the access that came with it.

  If this was a mistake, send them a new invitation.
mail.member_left.button: View members

mail.member_deleted.subject: A member has left {{or .GroupName "your group"}}
mail.member_deleted.body: |-
  A member’s account was deleted, so they are no longer in {{or .GroupName "your group"}}.{{if .Role}} Their role was: {{.Role}}.{{end}}

  We cannot name them, because their personal data has been erased.
mail.member_deleted.button: View members

mail.seats_bought.subject:
  one: A seat was bought for {{or .GroupName "your group"}}
  other: '{{.Quantity}} seats were bought for {{or .GroupName "your group"}}'
mail.seats_bought.body:
  one: |-
    {{if .PersonName}}{{.PersonName}} bought a seat{{else}}A seat was bought{{end}} for {{or .GroupName "your group"}}. Type of seat: {{.Role}}.

    It has been billed to your subscription for the rest of the current period, and renews with it. You can see the amount on your invoice, and remove the seat whenever it is not in use.
  other: |-
    {{if .PersonName}}{{.PersonName}} bought {{.Quantity}} seats{{else}}{{.Quantity}} seats were bought{{end}} for {{or .GroupName "your group"}}. Type of seat: {{.Role}}.

    They have been billed to your subscription for the rest of the current period, and renew with it. You can see the amount on your invoice, and remove any seat that is not in use.
mail.seats_bought.button: View subscription

mail.seats_released.subject:
  one: A seat was removed from {{or .GroupName "your group"}}
  other: '{{.Quantity}} seats were removed from {{or .GroupName "your group"}}'
mail.seats_released.body:
  one: |-
    {{if .PersonName}}{{.PersonName}} removed an unused seat{{else}}An unused seat was removed{{end}} from {{or .GroupName "your group"}}. Type of seat: {{.Role}}.

    You no longer pay for it. Any credit for the rest of the current period goes on your next invoice.
  other: |-
    {{if .PersonName}}{{.PersonName}} removed {{.Quantity}} unused seats{{else}}{{.Quantity}} unused seats were removed{{end}} from {{or .GroupName "your group"}}. Type of seat: {{.Role}}.

    You no longer pay for them. Any credit for the rest of the current period goes on your next invoice.
mail.seats_released.button: View subscription
