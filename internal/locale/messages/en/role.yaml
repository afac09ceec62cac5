error.forbidden.owner_role: The owner’s role cannot be given or taken in this way. The owner can transfer the group instead.
error.forbidden.own_role: You can change your own role only to step down. Ask the owner for any other change.
error.forbidden.billing_role: Only the owner, or someone who manages billing, can give or take away a role with billing rights.
error.forbidden.supervised_role: Only the owner can move someone into or out of a supervised role.
error.forbidden.demoted: Your role has changed since you first sent this request, so it cannot be repeated. Send it as a new request.

mail.role_changed.subject: Your role{{with .GroupName}} in {{.}}{{end}} has changed
mail.role_changed.body: |-
  You have a new role in {{or .GroupName "your group"}}{{if .Role}}: {{.Role}}{{end}}. It applies from now on.

  If you were not expecting this, ask {{or .PersonName "the owner"}}.
mail.role_changed.button: See your access
