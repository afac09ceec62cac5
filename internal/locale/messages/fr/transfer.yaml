error.transfer_pending: Le groupe a déjà été proposé à quelqu’un. Retirez d’abord cette proposition.
error.transfer_expired: Cette proposition a expiré. Demandez au propriétaire de vous proposer de nouveau le groupe.
error.not_found.no_offer: Aucune proposition de reprise de ce groupe n’est en cours. Le propriétaire peut en faire une nouvelle.
error.forbidden.recipient_only: Seule la personne à qui le groupe a été proposé peut accepter.
error.forbidden.supervised_recipient: Un membre supervisé ne peut pas devenir propriétaire. Le propriétaire peut choisir quelqu’un d’autre, ou changer d’abord son rôle.
error.forbidden.ask_owner: Le groupe ne peut pas être transféré pour le moment. Demandez au propriétaire de vérifier l’abonnement, puis réessayez.
error.invalid_request.not_member: Seul un membre peut devenir propriétaire. Invitez d’abord cette personne.
error.invalid_request.already_owner: Cette personne est déjà propriétaire du groupe. Choisissez un autre membre.
error.invalid_request.own_subscription: La personne qui reprend le groupe paie avec son propre abonnement, et un moyen de paiement ne peut pas lui être laissé. Proposez le groupe sans cette option.
error.unsupported_subscription.shared_customer: Le client Stripe qui paie pour ce groupe a aussi un autre abonnement, et ne peut donc pas changer de propriétaire. Veuillez contacter l’assistance.
error.any.former_owner: La personne qui cède le groupe aurait besoin d’une place, et aucune n’est disponible. Libérez-en une, ou proposez de nouveau le groupe en lui donnant un autre rôle. {{.Status}}
error.subscription_required.transfer: La personne qui reprend le groupe doit avoir son propre abonnement, pour que les membres gardent un forfait. Elle peut créer un groupe et s’y abonner, puis le transfert pourra se faire.
error.subscription_required.transfer_after_end: La personne qui reprend le groupe ne peut pas s’abonner à l’avance, car on ne peut appartenir qu’à un seul groupe. Le propriétaire peut résilier, puis transférer le groupe à la fin de l’abonnement. Un nouvel abonnement pourra alors être souscrit.
error.subscription_expired.transfer: L’abonnement de la personne qui reprend le groupe a pris fin. Le transfert pourra se faire dès qu’elle l’aura renouvelé.
error.trial_expired.transfer: L’essai de la personne qui reprend le groupe est terminé. Le transfert pourra se faire dès qu’elle se sera abonnée.
error.subscription_past_due.transfer: L’abonnement de la personne qui reprend le groupe a un paiement en retard. Le transfert pourra se faire dès qu’il sera réglé.
error.seats_in_use.transfer: Le forfait de la personne qui reprend le groupe n’a pas assez de places. Elle peut en ajouter ou choisir un forfait supérieur, ou le propriétaire actuel peut retirer des membres.
error.group_limit_reached.transfer: Le forfait de la personne qui reprend le groupe ne couvre pas un groupe de plus. Elle peut choisir un forfait supérieur ou fermer l’un de ses groupes. Si elle n’en a qu’un, le transfert peut le remplacer dès qu’elle y est seule.
error.group_limit_reached.replace_group: Le forfait de la personne qui reprend le groupe n’en couvre qu’un, et elle en a déjà un. Choisissez de le remplacer, ce qui le ferme sans interrompre l’abonnement.

mail.transfer_offered.subject: '{{or .PersonName "Le propriétaire"}} souhaite vous transférer {{or .GroupName "le groupe"}}'
mail.transfer_offered.body: |-
  {{or .PersonName "Le propriétaire actuel"}} vous propose de devenir propriétaire de {{or .GroupName "ce groupe"}}, et y resterait avec ce rôle : {{.Role}}.

  Si vous acceptez, c’est vous qui paierez : vous prendrez en charge l’abonnement de {{or .GroupName "ce groupe"}} et ce que ses membres ajoutent à la facture.

  La proposition est valable jusqu’au {{.Date}}. Rien ne change sans votre accord.
mail.transfer_offered.button: Voir la proposition

mail.transfer_withdrawn.subject: La proposition de reprendre {{or .GroupName "le groupe"}} a été retirée
mail.transfer_withdrawn.body: La proposition de reprendre {{or .GroupName "le groupe"}}, faite par {{or .PersonName "le propriétaire"}}, n’est plus valable. Vous n’avez rien à faire.
mail.transfer_withdrawn.button: Voir le groupe

mail.transfer_declined.subject: '{{or .PersonName "Un membre"}} a refusé de reprendre {{or .GroupName "le groupe"}}'
mail.transfer_declined.body: '{{or .PersonName "Un membre"}} a refusé votre proposition. Vous restez propriétaire de {{or .GroupName "ce groupe"}} et pouvez faire la proposition à un autre membre.'
mail.transfer_declined.button: Voir le groupe

mail.transfer_expired.subject: Votre proposition de transférer {{or .GroupName "le groupe"}} a expiré
mail.transfer_expired.body: '{{or .PersonName "Le membre"}} n’a pas accepté à temps. Vous restez propriétaire de {{or .GroupName "ce groupe"}} et pouvez refaire une proposition.'
mail.transfer_expired.button: Voir le groupe

mail.transfer_lapsed.subject: Votre proposition de transférer {{or .GroupName "le groupe"}} a pris fin
mail.transfer_lapsed.body: La personne à qui vous avez proposé {{or .GroupName "le groupe"}} n’en est plus membre. Vous restez propriétaire et pouvez proposer le groupe à quelqu’un d’autre.
mail.transfer_lapsed.button: Voir le groupe

mail.ownership_received.subject: Vous êtes maintenant propriétaire de {{or .GroupName "ce groupe"}}
mail.ownership_received.body: |-
  Vous succédez à {{or .PersonName "un autre membre"}} comme propriétaire de {{or .GroupName "ce groupe"}}, et c’est désormais vous qui payez.{{if .Plan}} Le groupe a le forfait {{.Plan}}.{{end}}

  {{if .NeedsCard}}L’abonnement n’a pas de moyen de paiement. Ajoutez le vôtre avant la prochaine échéance, pour que tout le monde garde le forfait.{{end}}

  {{if .Date}}L’abonnement prendra fin le {{.Date}}. Pour le garder, réactivez-le d’ici là.{{end}}
mail.ownership_received.button: '{{if .NeedsCard}}Ajouter un moyen de paiement{{else}}Gérer le groupe{{end}}'

mail.ownership_passed.subject: '{{or .PersonName "Un autre membre"}} est maintenant propriétaire de {{or .GroupName "ce groupe"}}'
mail.ownership_passed.body: |-
  {{or .PersonName "Un autre membre"}} a repris {{or .GroupName "le groupe"}}, et ce n’est plus vous qui payez. Vous restez membre. Votre rôle : {{.Role}}.

  {{if .Date}}Votre propre abonnement n’a plus de groupe. Il prendra donc fin le {{.Date}}, sans être renouvelé.{{end}}
mail.ownership_passed.button: Voir le groupe

mail.ownership_passed_card_kept.subject: '{{or .PersonName "Un autre membre"}} est maintenant propriétaire de {{or .GroupName "ce groupe"}}'
mail.ownership_passed_card_kept.body: |-
  {{or .PersonName "Un autre membre"}} a repris {{or .GroupName "le groupe"}}. Vous en restez membre. Votre rôle : {{.Role}}.

  Le moyen de paiement enregistré a été laissé sur l’abonnement, et sera débité jusqu’à son remplacement. Si c’est le vôtre et que vous voulez le retirer, contactez {{or .PersonName "le nouveau propriétaire"}} ou l’assistance.
mail.ownership_passed_card_kept.button: Voir le groupe
