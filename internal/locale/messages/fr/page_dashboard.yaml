page.dashboard.count:
  one: '{{.Count}} membre'
  other: '{{.Count}} membres'
page.dashboard.everyone: Tout le monde
page.dashboard.score: Score de la famille
page.dashboard.score_hint: Un score de menace, de 0 à 100. Plus il est bas, mieux c’est.
page.dashboard.member_score: Score de menace
page.dashboard.no_score: Pas encore de score

page.alerts.title: Alertes
page.alerts.none: Aucune alerte.
page.alerts.details: Détails (visibles par vous uniquement)
page.alerts.label: '{{.Label}} :'
page.alerts.yes: Oui
page.alerts.no: Non
page.alerts.older: Alertes plus anciennes

page.services.title: Services
page.services.slots: 'Utilisation : {{.Used}} sur {{.Slots}}'
page.services.owner_assigns: Le propriétaire choisit vos services.
page.services.save: Enregistrer les services
page.services.saved: Les services sont enregistrés.
page.on: Activé
page.off: Désactivé

page.preferences.title: E-mails d’alerte
page.preferences.hint: Les alertes critiques sont toujours envoyées.
page.preferences.save: Enregistrer les préférences
page.preferences.saved: Vos préférences sont enregistrées.

page.watchlist.title: Liste de surveillance
page.watchlist.hint: Personne d’autre que vous ne peut la voir.
page.watchlist.unreadable: Votre liste enregistrée est illisible. Si vous ajoutez un élément, une nouvelle liste la remplacera.
page.watchlist.service: Service
page.watchlist.value: Élément à surveiller
page.watchlist.add: Ajouter
page.watchlist.inactive: en pause tant que vous n’avez pas ce service
page.watchlist.added: L’élément a été ajouté à votre liste.
page.watchlist.removed: L’élément a été retiré de votre liste.
