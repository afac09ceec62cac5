format.price.day: '{{.Amount}}/jour'
format.price.week: '{{.Amount}}/semaine'
format.price_every.day: '{{.Amount}} tous les {{.Count}} jours'
format.price_every.week: '{{.Amount}} toutes les {{.Count}} semaines'
format.price_every.month: '{{.Amount}} tous les {{.Count}} mois'
format.price_every.year: '{{.Amount}} tous les {{.Count}} ans'

error.invalid_request.no_member: Personne n’a ce rôle dans ce groupe. Il n’y a donc aucun départ à chiffrer.
