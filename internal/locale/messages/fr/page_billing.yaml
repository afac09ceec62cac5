page.status.trialing: Essai
page.status.active: Actif
page.status.ending: Fin programmée
page.status.past_due: Paiement en retard
page.status.suspended: Suspendu
page.status.canceled: Terminé

page.interval.month: Mensuel
page.interval.year: Annuel

page.subscription.plan: Forfait
page.subscription.billing: Facturation
page.subscription.granted: Accordé, non facturé ici
page.subscription.billed_plan: Forfait payé
page.subscription.granted_plan: Forfait accordé
page.subscription.until: '{{.Plan}}, jusqu’au {{.Date}}'
page.subscription.started: Début de l’abonnement
page.subscription.renews: Prochain renouvellement
page.subscription.trial_ends: Fin de l’essai
page.subscription.ends: Fin de l’abonnement
page.subscription.ended: Terminé le
page.subscription.unpaid: Le dernier paiement a échoué.
page.subscription.grace: Tout le monde garde son accès jusqu’au {{.Date}}.
page.subscription.grace.in_pairing: Vous gardez votre accès jusqu’au {{.Date}}.
page.subscription.returned: Si vous venez de payer, votre forfait s’affichera ici dans un instant.
page.subscription.unpaid_change: Votre banque vous demande de confirmer le paiement du forfait {{.Plan}}. Votre abonnement changera dès que vous l’aurez fait, et restera tel quel sinon.
page.subscription.duplicate: Plusieurs abonnements vous sont facturés pour la même chose. Choisissez « Gérer la facturation » pour résilier celui dont vous n’avez pas besoin.
page.subscription.owner_only: Seul le propriétaire peut choisir le forfait et gérer la facturation.
page.subscription.go_invite: Commencer à inviter
page.subscription.go_invite.in_pairing: Inviter votre partenaire
page.subscription.free: Rien n’est facturé avec ce forfait.
page.subscription.paid_ended: L’abonnement a pris fin le {{.Date}}.
page.subscription.billing_only: Seuls le propriétaire et les personnes chargées de la facturation peuvent choisir le forfait et gérer les paiements.
page.subscription.grace_free: Sans règlement d’ici le {{.Date}}, le groupe passera au forfait {{.Free}}.
page.subscription.grace_free.in_pairing: Sans règlement d’ici le {{.Date}}, vous passerez au forfait {{.Free}}.
page.subscription.fallen: 'Le paiement du forfait {{.Plan}} est en retard : le groupe est passé au forfait {{.Free}}. Il retrouvera le forfait {{.Plan}} dès le règlement.'
page.subscription.fallen.in_pairing: 'Le paiement du forfait {{.Plan}} est en retard : vous avez désormais le forfait {{.Free}}. Vous retrouverez le forfait {{.Plan}} dès le règlement.'
page.subscription.needs_card: L’abonnement n’a pas de moyen de paiement. Ajoutez-en un avant la prochaine échéance pour que tout le monde garde le forfait.
page.subscription.needs_card.in_pairing: L’abonnement n’a pas de moyen de paiement. Ajoutez-en un avant la prochaine échéance pour garder le forfait.
page.subscription.trial_needs_card: Ajoutez un moyen de paiement d’ici le {{.Date}} pour garder le forfait {{.Plan}}. Sinon, rien ne sera débité et {{if .Free}}le groupe passera au forfait {{.Free}}{{else}}le forfait prendra fin{{end}}.
page.subscription.trial_needs_card.in_pairing: Ajoutez un moyen de paiement d’ici le {{.Date}} pour garder le forfait {{.Plan}}. Sinon, rien ne sera débité et {{if .Free}}vous passerez au forfait {{.Free}}{{else}}le forfait prendra fin{{end}}.
page.subscription.add_card: Ajouter un moyen de paiement
page.subscription.cancelled: L’abonnement {{.Plan}} prendra fin le {{.Date}}.{{if .Free}} Le groupe passera alors au forfait {{.Free}}.{{end}}
page.subscription.cancelled.in_pairing: L’abonnement {{.Plan}} prendra fin le {{.Date}}.{{if .Free}} Vous passerez alors au forfait {{.Free}}.{{end}}
page.subscription.not_renewed: L’abonnement {{.Plan}} ne sera pas renouvelé.{{if .Overdue}} La facture en retard reste due.{{end}}
page.subscription.pending: Le {{.Date}}, l’abonnement passera au forfait {{.Plan}}{{if eq .Interval "month"}}, facturé au mois{{else if .Interval}}, facturé à l’année{{end}}. D’ici là, tout le monde garde le forfait {{.Current}}.
page.subscription.pending.in_pairing: Le {{.Date}}, l’abonnement passera au forfait {{.Plan}}{{if eq .Interval "month"}}, facturé au mois{{else if .Interval}}, facturé à l’année{{end}}. D’ici là, vous gardez le forfait {{.Current}}.
page.subscription.pending_if_resumed: Si l’abonnement est réactivé, il passera au forfait {{.Plan}} à son renouvellement.
page.subscription.stopped: L’accès est suspendu, et reprendra dès le règlement.
page.subscription.grant_in_force: Vous profitez du forfait {{.Plan}}, accordé sans supplément.

page.billing.manage: Gérer la facturation
page.billing.text: Modifiez votre moyen de paiement et vos coordonnées de facturation sur Stripe.
page.billing.warning: D’autres personnes partagent votre forfait. Si vous y résiliez l’abonnement, elles perdront leur accès à son échéance.
page.billing.warning.in_pairing: Votre partenaire partage votre forfait. Si vous y résiliez l’abonnement, son accès prendra fin à l’échéance.
page.billing.continue: Continuer vers Stripe
page.billing.leaving: Redirection vers Stripe
page.billing.warning_free: D’autres personnes partagent votre forfait. Si vous résiliez, tout le monde passera au forfait {{.Plan}} à son échéance.
page.billing.warning_free.in_pairing: Votre partenaire partage votre forfait. Si vous résiliez, vous passerez ensemble au forfait {{.Plan}} à son échéance.
page.billing.update_card: Modifier le moyen de paiement

page.add_ons.title: Places ajoutées
page.add_ons.count:
  one: '{{.Count}} place'
  other: '{{.Count}} places'
page.add_ons.each: '{{.Price}} par place'
page.add_ons.add: Ajouter des places
page.add_ons.release: Retirer des places
page.add_ons.seats: Places
page.add_ons.at_most: '{{.Max}} au maximum'
page.add_ons.pending: Le nombre de places ne peut pas changer tant qu’un changement de forfait est programmé. Gardez le forfait actuel pour le modifier.

page.quote.now: Votre carte enregistrée est débitée de {{.Amount}} maintenant.
page.quote.later: Un montant de {{.Amount}} s’ajoute à votre prochaine facture.
page.quote.credit: Un avoir de {{.Amount}} vous est accordé pour la période non utilisée.
page.quote.nothing: Rien n’est débité maintenant.
page.quote.expired: Ce prix n’est plus valable et rien n’a été débité. Voici le prix actuel.
page.quote.less: Le prix est de {{.Amount}}. Après déduction de votre avoir, votre carte enregistrée est débitée de {{.Due}} maintenant.
page.quote.more: Le prix est de {{.Amount}}. Avec ce que vous devez déjà, votre carte enregistrée est débitée de {{.Due}} maintenant.
page.quote.settled: Le prix est de {{.Amount}}, imputé sur votre solde. Rien n’est débité maintenant.
page.quote.total: Votre abonnement coûtera ensuite {{.Price}} au total.

page.subscribed.title: Merci. Votre abonnement {{.Plan}} est actif.
page.subscribed.trial: Votre essai du forfait {{.Plan}} a commencé.
page.subscribed.members: Toutes les personnes qui partagent votre forfait y ont accès.
page.subscribed.members.in_pairing: Votre partenaire en profite avec vous.
page.subscribed.invite: Il ne reste qu’à inviter les personnes avec qui le partager.
page.subscribed.invite.in_pairing: 'Il ne reste qu’à inviter votre partenaire : votre forfait vaut pour deux.'
page.subscribed.onward: Continuer
