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
page.plan.interval.switch: Passer au paiement {{if eq .Interval "year"}}annuel{{else}}mensuel{{end}}
page.plan.interval.title: Passer au paiement {{if eq .Interval "year"}}annuel{{else}}mensuel{{end}} ?
page.plan.interval.button: Changer la facturation
page.plan.pay_first: Vous pourrez choisir un autre forfait payant une fois la facture en retard réglée.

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
page.checkout.too_few: Il faut {{.Used}} places en tout pour les membres actuels. Ajoutez-en {{.Missing}}, ou retirez d’abord des membres.

page.subscription.free: Rien n’est facturé avec ce forfait.
page.subscription.paid_ended: L’abonnement a pris fin le {{.Date}}.
page.subscription.billing_only: Seule la personne titulaire, ou une personne chargée de la facturation, peut choisir le forfait et gérer les paiements.
page.subscription.grace_free: Sans règlement d’ici le {{.Date}}, le groupe passera au forfait {{.Free}}.
page.subscription.fallen: 'Le paiement du forfait {{.Plan}} est en retard : le groupe est passé au forfait {{.Free}}. Il retrouvera {{.Plan}} dès le règlement.'
page.subscription.needs_card: L’abonnement n’a pas de moyen de paiement. Ajoutez-en un avant la prochaine échéance pour que tout le monde garde le forfait.
page.subscription.trial_needs_card: Ajoutez un moyen de paiement d’ici le {{.Date}} pour garder {{.Plan}}. Sinon, rien ne sera débité et {{if .Free}}le groupe passera au forfait {{.Free}}{{else}}le forfait prendra fin{{end}}.
page.subscription.add_card: Ajouter un moyen de paiement
page.subscription.cancelled: L’abonnement {{.Plan}} prend fin le {{.Date}}.{{if .Free}} Le groupe passera alors au forfait {{.Free}}.{{end}}
page.subscription.not_renewed: L’abonnement {{.Plan}} ne sera pas renouvelé.{{if .Overdue}} La facture en retard reste due.{{end}}
page.subscription.pending: Le {{.Date}}, l’abonnement passera au forfait {{.Plan}}{{if eq .Interval "month"}}, facturé au mois{{else if .Interval}}, facturé à l’année{{end}}. D’ici là, tout le monde garde {{.Current}}.
page.subscription.pending_if_resumed: Si l’abonnement est réactivé, il passera au forfait {{.Plan}} à son renouvellement.
page.billing.warning_free: D’autres personnes partagent votre forfait. Si vous résiliez, tout le monde passera au forfait {{.Plan}} à son échéance.
page.seats.ask_billing: Seule la personne titulaire, ou une personne chargée de la facturation, peut y remédier.

page.cancellation.text: Vous résiliez ainsi l’abonnement {{.Plan}}. Il prendra fin le {{.Date}}, sans remboursement de la période en cours.
page.cancellation.afterwards: Le groupe passera alors au forfait {{.Plan}}.
page.cancellation.granted: Le groupe garde le forfait {{.Granted}} tant qu’il lui est accordé, puis passe au forfait {{.Plan}}.
page.cancellation.members: Personne n’est retiré. Si le groupe dépasse les limites du forfait {{.Plan}}, personne d’autre ne pourra le rejoindre.
page.cancellation.resumable: Vous pouvez réactiver l’abonnement jusqu’à son échéance.
page.cancellation.overdue: Vous résiliez ainsi l’abonnement {{.Plan}}. La facture en retard{{with .Amount}} de {{.}}{{end}} reste due.
page.cancellation.grace: Sans règlement, le groupe passera au forfait {{.Plan}} le {{.Date}}. Si elle est réglée, il y passera le {{.End}}.
page.cancellation.moves_on: Le groupe passera au forfait {{.Plan}} le {{.Date}}.
page.cancellation.already: Le groupe a déjà le forfait {{.Plan}}.
page.cancellation.over_limit: '{{.Meter}} : la consommation est de {{.Used}}, pour une limite de {{.Limit}} avec le forfait {{.Plan}}. Tout est conservé, mais il faudra en libérer assez avant de pouvoir en ajouter.'
page.final.owed: Ce qui est dû pour les membres ou les places ajoutés pendant cette période sera tout de même facturé.
page.final.amount: 'Reste à facturer : {{.Amount}}.'
page.resume.title: Réactiver l’abonnement ?
page.resume.text: Il continue et se renouvelle comme avant{{with .Price}}, au prix de {{.}}{{end}}.
page.resume.changed: Il continue et se renouvellera avec le forfait {{.Plan}}{{with .Price}}, au prix de {{.}}{{end}}.
page.resume.button: Réactiver l’abonnement
page.resume.done: L’abonnement continue.
