safety.safe: Safe
safety.attention_needed: Attention needed
safety.message.safe: All is well. There is nothing to do.
safety.message.attention_needed: Please talk to the person who looks after {{.Group}}. They can help.

monitoring.recent_alerts:
  one: '{{.Alerts}} alert in the last {{.Days}} days'
  other: '{{.Alerts}} alerts in the last {{.Days}} days'
monitoring.supervised_elsewhere: Your score and alerts go to {{.Group}}, which looks after you. Leave that group to get them here.
monitoring.unreadable_alert: The text of this alert cannot be read.

usage.limited: '{{.Used}} of {{.Limit}} this month'
usage.unlimited: '{{.Used}} this month, with no limit'

error.forbidden.private: This is private. Only the member can do this, with their own sign-in.
error.forbidden.supervised: A supervised member sees only “safe” or “attention needed”, and has no watchlist or alert settings.
error.not_found.no_monitoring: '{{.Program}} has no dashboard, scores, alerts or watchlists.'
error.not_found.not_monitored: This user is in no group that has scores and alerts.
error.no_free_slot.not_in_plan: The plan does not include {{.Service}}.
error.invalid_request.alert_type: 'An alert type is a key such as data_breach: up to 64 letters, digits and _ . : -'
error.too_large.bytes: '{{.FieldTitle}} is too large: the limit is {{.Limit}} bytes.'

mail.safe.subject: You are safe
mail.safe.body: Your status is “safe” again. There is nothing to do.
mail.safe.button: See your status
