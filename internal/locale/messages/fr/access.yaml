access.inherited: '{{or .Owner "Une autre personne"}} partage gratuitement son forfait avec vous et gère l’abonnement.'

access.denied.group_inactive: 'Votre accès n’est pas actif pour le moment. Contactez {{or .Owner "le propriétaire"}} pour en savoir plus.'
access.denied.subscription_required: '{{or .Owner "Le propriétaire"}} n’a pas d’abonnement à partager avec vous pour le moment.'
access.denied.subscription_required.own: Vous n’avez pas d’abonnement. Choisissez un forfait pour obtenir l’accès.
access.denied.subscription_expired: L’abonnement {{if .Owner}}partagé par {{.Owner}}{{else}}du propriétaire{{end}} a pris fin{{if .Date}} le {{.Date}}{{end}}.
access.denied.subscription_expired.own: Votre abonnement a pris fin{{if .Date}} le {{.Date}}{{end}}. Réabonnez-vous pour retrouver votre accès.
access.denied.grant_expired: Le forfait {{if .Owner}}partagé par {{.Owner}}{{else}}du propriétaire{{end}} a pris fin{{if .Date}} le {{.Date}}{{end}}.
access.denied.grant_expired.own: Votre forfait a pris fin{{if .Date}} le {{.Date}}{{end}}. Abonnez-vous pour retrouver votre accès.
access.denied.trial_expired: L’essai {{if .Owner}}partagé par {{.Owner}}{{else}}du propriétaire{{end}} a pris fin{{if .Date}} le {{.Date}}{{end}}.
access.denied.trial_expired.own: Votre essai a pris fin{{if .Date}} le {{.Date}}{{end}}. Abonnez-vous pour retrouver votre accès.
access.denied.subscription_past_due: L’abonnement {{if .Owner}}partagé par {{.Owner}}{{else}}du propriétaire{{end}} est suspendu en attendant son paiement.
access.denied.subscription_past_due.own: Votre abonnement est suspendu en attendant son paiement. Mettez à jour votre moyen de paiement pour retrouver votre accès.

subscription.ends: L’abonnement prendra fin le {{.Date}}. Vous pouvez le réactiver d’ici là.
subscription.still_ends: La fin de l’abonnement reste prévue le {{.Date}}. Changer de forfait ou de nombre de places n’annule pas la résiliation.
subscription.still_ends_later: La fin de l’abonnement reste prévue. Ce changement ouvre une nouvelle période de facturation, et une résiliation en fin de période prendra effet au terme de celle-ci.

unlinked.payer: Le lien est rompu. Votre abonnement continue, et vous pouvez inviter quelqu’un d’autre.
unlinked.partner: Le lien est rompu. Il vous faut maintenant votre propre abonnement.
unlinked.independent: Le lien est rompu. Votre propre abonnement continue sans changement.
unlinked.lapsed: Le lien est rompu.

field.order: l’ordre
field.subscription_id: l’identifiant de l’abonnement
