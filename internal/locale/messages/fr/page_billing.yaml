page.status.trialing: Essai
page.status.active: Actif
page.status.ending: Fin programmée
page.status.past_due: Paiement en retard
page.status.suspended: Suspendu
page.status.canceled: Terminé

page.interval.month: Mensuel
page.interval.year: Annuel

page.subscription.plan: Forfait
page.subscription.billing: Paiement
page.subscription.granted: Accordé, non facturé ici
page.subscription.billed_plan: Forfait payé
page.subscription.granted_plan: Forfait accordé
page.subscription.until: '{{.Plan}}, jusqu’au {{.Date}}'
page.subscription.started: Commencé le
page.subscription.renews: Renouvelé le
page.subscription.trial_ends: Fin de l’essai le
page.subscription.ends: Prend fin le
page.subscription.ended: Terminé le
page.subscription.unpaid: 'Le dernier paiement a échoué : le moyen de paiement doit être mis à jour.'
page.subscription.grace: Tout le monde garde son accès jusqu’au {{.Date}}.
page.subscription.returned: Si vous venez de payer, votre forfait s’affichera ici dans un instant.
page.subscription.unpaid_change: Votre banque vous demande de confirmer le paiement du forfait {{.Plan}}. Votre abonnement changera dès que vous l’aurez fait, et restera tel quel sinon.
page.subscription.duplicate: Plusieurs abonnements vous sont facturés pour la même chose. Ouvrez votre facturation pour résilier celui dont vous n’avez pas besoin.
page.subscription.owner_only: Seule la personne titulaire peut choisir le forfait et gérer la facturation.
page.subscription.go_invite: Commencer à inviter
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

page.billing.manage: Gérer la facturation
page.billing.text: Votre carte, vos factures et la résiliation se trouvent sur la page de Stripe.
page.billing.warning: D’autres personnes partagent votre forfait. Si vous résiliez, elles perdront leur accès à son échéance.
page.billing.continue: Continuer vers Stripe
page.billing.leaving: Redirection vers Stripe
page.billing.warning_free: D’autres personnes partagent votre forfait. Si vous résiliez, tout le monde passera au forfait {{.Plan}} à son échéance.

page.add_ons.title: Places ajoutées
page.add_ons.count:
  one: '{{.Count}} place'
  other: '{{.Count}} places'
page.add_ons.each: '{{.Price}} par place'
page.add_ons.add: Ajouter des places
page.add_ons.release: Libérer
page.add_ons.seats: Places
page.add_ons.at_most: '{{.Max}} au maximum'

page.quote.now: Votre carte enregistrée est débitée de {{.Amount}} maintenant.
page.quote.later: Un montant de {{.Amount}} s’ajoute à votre prochaine facture.
page.quote.credit: Un avoir de {{.Amount}} vous est accordé pour la période non utilisée.
page.quote.nothing: Rien n’est débité maintenant.
page.quote.expired: Ce prix était trop ancien, et rien n’a été débité. Voici le prix actuel.
page.quote.less: Le prix est de {{.Amount}}. Après déduction de votre avoir, votre carte enregistrée est débitée de {{.Due}} maintenant.
page.quote.more: Le prix est de {{.Amount}}. Avec ce que vous devez déjà, votre carte enregistrée est débitée de {{.Due}} maintenant.
page.quote.settled: Le prix est de {{.Amount}}, imputé sur votre solde. Rien n’est débité maintenant.
page.quote.total: Votre abonnement coûtera ensuite {{.Price}} au total.
