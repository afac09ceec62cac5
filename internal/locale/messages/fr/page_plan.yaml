page.plan.each_member: par {{.Noun}} et {{.Period}}
page.plan.each_seat: par place et {{.Period}}
page.plan.every_member: Plus {{.Price}} par {{.Noun}}
page.plan.only_beyond: Facturé par {{.Noun}}, seulement au-delà de {{.Included}}
page.plan.minimum:
  one: 'Minimum facturé : {{.Count}} {{.Noun}}'
  other: 'Minimum facturé : {{.Count}} {{.Pool}}'
page.plan.no_credit: Une place libérée reste utilisable jusqu’au renouvellement, sans donner lieu à un avoir
page.plan.choose_seats: Vous choisissez le nombre de places{{with .Max}}, jusqu’à {{.}}{{end}}
page.plan.no_card: Sans carte bancaire
page.plan.not_included: '{{.Name}} : pas dans ce forfait'
page.plan.per_billing_month: '{{.Name}} : {{.Limit}} par mois à compter du jour de facturation'
page.plan.shared: '{{.Allowance}}, pour l’ensemble des membres'
page.plan.starts: À partir du {{.Date}}
page.plan.downgrade.text: Le changement prendra effet le {{.Date}}. D’ici là, tout le monde garde le forfait actuel.
page.plan.downgrade.credit: Rien n’est débité maintenant, et aucun avoir n’est accordé.
page.plan.downgrade.limits: En attendant, le groupe ne peut pas grandir au-delà des limites du forfait {{.Plan}}.
page.plan.downgrade.done: Le passage au forfait {{.Plan}} est programmé.
page.plan.keep.title: Garder {{.Plan}} ?
page.plan.keep.text: Le changement programmé est annulé.
page.plan.keep.button: Garder {{.Plan}}

page.add_ons.seats: Places
page.add_ons.at_most: '{{.Max}} au maximum'

page.checkout.title: Choisissez vos places du forfait {{.Plan}}
page.checkout.seats: 'Places : {{.Role}}'
page.checkout.extra_seats: 'Places supplémentaires : {{.Role}}'
page.checkout.after_trial: Après l’essai
page.checkout.recurring: Abonnement
page.checkout.billed: Les places sont facturées, qu’elles soient occupées ou non.
page.checkout.tax: Des taxes pourront s’ajouter une fois que Stripe aura votre adresse.
page.checkout.invalid: Ce nombre de places ne peut pas être acheté. Choisissez-en un autre.

page.subscription.free: Rien n’est facturé avec ce forfait.
page.subscription.paid_ended: L’abonnement payant a pris fin le {{.Date}}.
page.subscription.billing_only: Seule la personne titulaire, ou une personne chargée de la facturation, peut choisir le forfait et gérer les paiements.
page.subscription.grace_free: Sans règlement d’ici le {{.Date}}, le groupe passera au forfait {{.Free}}.
page.subscription.fallen: 'Le paiement du forfait {{.Plan}} est en retard : le groupe est passé au forfait {{.Free}}. Il retrouvera {{.Plan}} dès le règlement.'
page.subscription.needs_card: L’abonnement n’a pas de moyen de paiement. Ajoutez-en un avant la prochaine échéance pour que tout le monde garde le forfait.
page.subscription.trial_needs_card: Ajoutez un moyen de paiement d’ici le {{.Date}} pour garder {{.Plan}}. Sinon, rien ne sera débité et {{if .Free}}le groupe passera au forfait {{.Free}}{{else}}le forfait prendra fin{{end}}.
page.subscription.add_card: Ajouter un moyen de paiement
page.subscription.cancelled: L’abonnement {{.Plan}} prend fin le {{.Date}}.{{if .Free}} Le groupe passera alors au forfait {{.Free}}.{{end}}
page.subscription.pending: Le {{.Date}}, l’abonnement passera au forfait {{.Plan}}{{if eq .Interval "month"}}, facturé au mois{{else if .Interval}}, facturé à l’année{{end}}. D’ici là, tout le monde garde {{.Current}}.
page.subscription.pending_if_resumed: Si l’abonnement est réactivé, il passera au forfait {{.Plan}} à son renouvellement.
page.billing.warning_free: D’autres personnes partagent votre forfait. Si vous résiliez, tout le monde passera au forfait {{.Plan}} à son échéance.
page.seats.ask_billing: Seule la personne titulaire, ou une personne chargée de la facturation, peut y remédier.

page.cancellation.text: Vous résiliez ainsi l’abonnement {{.Plan}}. Il prendra fin le {{.Date}}, sans remboursement de la période en cours.
page.cancellation.afterwards: Le groupe passera alors au forfait {{.Plan}}.
page.cancellation.granted: Le groupe garde le forfait {{.Granted}} tant qu’il lui est accordé, puis passe au forfait {{.Plan}}.
page.cancellation.members: Personne n’est retiré. Si le groupe dépasse les limites du forfait {{.Plan}}, personne d’autre ne pourra le rejoindre.
page.cancellation.resumable: Vous pouvez réactiver l’abonnement jusqu’à son échéance.
page.resume.title: Réactiver l’abonnement ?
page.resume.text: Il continue et se renouvelle comme avant{{with .Price}}, au prix de {{.}}{{end}}.
page.resume.button: Réactiver l’abonnement
page.resume.done: L’abonnement continue.
