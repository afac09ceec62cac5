page.dashboard.count:
  one: '{{.Count}} member'
  other: '{{.Count}} members'
page.dashboard.everyone: Everyone
page.dashboard.score: Family score
page.dashboard.score_hint: A threat score, from 0 to 100. Lower is safer.
page.dashboard.member_score: Threat score
page.dashboard.no_score: No score yet

page.alerts.title: Alerts
page.alerts.none: No alerts.
page.alerts.details: Details (only you can see them)
page.alerts.label: '{{.Label}}:'
page.alerts.yes: 'Yes'
page.alerts.no: 'No'
page.alerts.older: Older alerts

page.services.title: Services
page.services.slots: '{{.Used}} of {{.Slots}} in use'
page.services.owner_assigns: The owner chooses your services.
page.services.save: Save services
page.services.saved: Services saved.
page.on: On
page.off: Off

page.preferences.title: Alert emails
page.preferences.hint: Critical alerts are always sent.
page.preferences.save: Save preferences
page.preferences.saved: Preferences saved.

page.watchlist.title: Watchlist
page.watchlist.hint: Only you can see it.
page.watchlist.unreadable: Your saved watchlist cannot be read. Adding an entry replaces it with a new list.
page.watchlist.service: Service
page.watchlist.value: What to watch
page.watchlist.add: Add
page.watchlist.inactive: paused while you do not have this service
page.watchlist.added: Added to your watchlist.
page.watchlist.removed: Removed from your watchlist.
