mail.grant_stays.in_pairing: Quoi qu’il advienne de l’abonnement, vous gardez le forfait {{.GrantedPlan}} qui vous a été accordé, pour toute la durée prévue.

mail.invitation.subject.in_pairing: '{{.Person}} vous invite à partager son abonnement'
mail.invitation.body.in_pairing: |-
  {{.Person}} souhaite partager son abonnement {{.Program}}{{if .Plan}} (forfait {{.Plan}}){{end}} avec vous, en tant que partenaire. Cela ne vous coûte rien.

  {{if .Date}}L’invitation est valable jusqu’au {{.Date}}.{{end}} Si vous ne l’attendiez pas, vous pouvez ignorer ce message.
mail.reminder.subject.in_pairing: 'Rappel : {{or .PersonName "quelqu’un"}} vous invite à partager son abonnement'
mail.reminder.body.in_pairing: |-
  {{.Person}} vous invite à partager son abonnement {{.Program}} et attend toujours votre réponse.{{if .Date}} L’invitation expire le {{.Date}}.{{end}}

  C’est le seul rappel que vous recevrez.
mail.link_reminder.body.in_pairing: |-
  Votre partenaire n’a pas encore utilisé votre lien d’invitation.{{if .Date}} Ce lien expire le {{.Date}}.{{end}}

  Pensez à le partager de nouveau.
mail.invitation_expired.subject.in_pairing: L’invitation destinée à votre partenaire a expiré
mail.invitation_expired.button.in_pairing: Inviter votre partenaire
mail.invitation_failed.subject.in_pairing: L’invitation destinée à votre partenaire n’a pas pu être envoyée
mail.invitation_failed.button.in_pairing: Inviter votre partenaire
mail.acceptance_refused.subject.in_pairing: Votre partenaire n’a pas pu accepter votre invitation
mail.acceptance_refused.button.in_pairing: Voir l’abonnement

mail.member_joined.subject.in_pairing: '{{or .PersonName "Votre partenaire"}} a accepté votre invitation'
mail.member_joined.body.in_pairing: |-
  {{or .PersonName "Votre partenaire"}} partage désormais votre abonnement {{.Program}}.

  Si ce n’est pas la personne que vous vouliez inviter, vous pouvez rompre le lien.
mail.member_joined.button.in_pairing: Voir votre partenaire
mail.invitation_declined.subject.in_pairing: Votre invitation a été refusée
mail.invitation_declined.body.in_pairing: |-
  {{if .Invitee}}L’invitation envoyée à {{.Invitee}}{{else}}Votre invitation{{end}} a été refusée, et son lien ne fonctionne plus.

  Vous pouvez créer une nouvelle invitation, pour la même personne ou pour une autre.
mail.invitation_declined.button.in_pairing: Inviter votre partenaire
mail.member_left.subject.in_pairing: Votre lien avec {{or .PersonName "votre partenaire"}} est rompu
mail.member_left.body.in_pairing: '{{or .PersonName "Votre partenaire"}} a rompu le lien et ne partage plus votre forfait. Votre abonnement reste inchangé.'
mail.member_left.button.in_pairing: Inviter quelqu’un
mail.member_deleted.subject.in_pairing: Votre lien avec votre partenaire a pris fin
mail.member_deleted.body.in_pairing: Le compte de votre partenaire a été supprimé, ce qui a mis fin à votre lien. Votre abonnement reste inchangé.
mail.member_deleted.button.in_pairing: Voir l’abonnement

mail.subscription_started.body.in_pairing: Votre abonnement{{if .Plan}} au forfait {{.Plan}}{{end}} a commencé. Il couvre aussi votre partenaire, que vous pouvez inviter si ce n’est pas déjà fait.{{if .Date}} Vous bénéficiez d’un essai gratuit jusqu’au {{.Date}}.{{if .NeedsCard}} Ajoutez un moyen de paiement d’ici là pour conserver ce forfait.{{else}} La facturation débutera ce jour-là, sauf si vous résiliez avant.{{end}}{{end}}
mail.plan_changed.body.in_pairing: |-
  {{if .Plan}}Vous avez maintenant le forfait {{.Plan}}.{{else}}Votre forfait a changé.{{end}} Si vous le partagez, le changement s’applique déjà à votre partenaire.

  {{if .Date}}La fin de votre abonnement reste prévue le {{.Date}}. Pour le conserver, réactivez-le d’ici là.{{end}}
mail.downgrade_scheduled.subject.in_pairing: Vous passerez au forfait {{.Plan}} au prochain renouvellement
mail.downgrade_scheduled.body.in_pairing: |-
  Vous gardez votre forfait actuel {{if .Date}}jusqu’au {{.Date}}{{else}}jusqu’à la fin de la période{{end}}. Vous paierez ensuite le forfait {{.Plan}}.

  Pour conserver votre forfait actuel, choisissez-le de nouveau avant cette date.
mail.trial_ending.body.in_pairing: |-
  Votre essai du forfait {{.Plan}} se termine le {{.Date}}.

  {{if not .NeedsCard}}L’abonnement continuera ensuite, et votre moyen de paiement sera débité. Si vous ne le souhaitez pas, résiliez d’ici là.{{else}}Ajoutez un moyen de paiement d’ici là pour conserver ce forfait. Sinon, rien ne sera débité et {{if .DefaultPlan}}vous passerez au forfait {{.DefaultPlan}}{{else}}le forfait prendra fin{{end}}.{{end}}
mail.granted_trial_ending.body.in_pairing: |-
  Votre essai du forfait {{.Plan}} se termine le {{.Date}}. Rien ne sera débité.

  {{if .DefaultPlan}}Sans abonnement, vous passerez ensuite au forfait {{.DefaultPlan}}.{{else}}Abonnez-vous d’ici là pour garder votre accès.{{end}}
mail.payment_failed.body.in_pairing: |-
  Nous n’avons pas pu encaisser le paiement de votre abonnement.

  Mettez à jour votre moyen de paiement{{if .Date}} avant le {{.Date}}{{end}} {{if .GrantedPlan}}pour conserver ce que l’abonnement ajoute au forfait accordé.{{else if .DefaultPlan}}pour éviter de passer au forfait {{.DefaultPlan}}.{{else}}pour garder votre accès, et celui de votre partenaire si vous le partagez.{{end}}
mail.payment_recovered.body.in_pairing: Merci. Votre abonnement est de nouveau actif, pour vous comme pour votre partenaire si vous le partagez.
mail.subscription_suspended.body.in_pairing: |-
  Votre abonnement est suspendu : {{if .DefaultPlan}}vous avez le forfait {{.DefaultPlan}} pour le moment{{else}}pour le moment, il ne donne plus d’accès, ni à vous ni à votre partenaire{{end}}.

  {{if .DefaultPlan}}Le forfait payant{{else}}L’accès{{end}} reviendra dès le règlement.
mail.subscription_ending.body.in_pairing: |-
  Votre abonnement prendra fin {{if .Date}}le {{.Date}}{{else}}avec la période en cours{{end}}. Vous gardez votre accès jusque-là, tout comme votre partenaire si vous le partagez.{{if .DefaultPlan}} Vous aurez ensuite le forfait {{.DefaultPlan}}.{{end}}

  Vous pouvez changer d’avis d’ici là.
mail.subscription_ended.body.in_pairing: |-
  Votre abonnement a pris fin{{if .DefaultPlan}}, et vous avez maintenant le forfait {{.DefaultPlan}}{{else if not .GrantedPlan}}, tout comme l’accès qu’il donnait{{end}}.

  Vous pouvez vous réabonner à tout moment. Si vous le partagiez, le lien avec votre partenaire est conservé.

mail.access_gained.subject.in_pairing: Vous avez maintenant un accès grâce à {{or .PersonName "votre partenaire"}}
mail.access_gained.body.in_pairing: '{{or .PersonName "Votre partenaire"}} partage {{if .Plan}}le forfait {{.Plan}}{{else}}son accès{{end}} avec vous. Cela ne vous coûte rien, et il n’y a rien à configurer.'
mail.access_changed.subject.in_pairing: L’accès que {{or .PersonName "votre partenaire"}} partage avec vous a changé
mail.access_changed.body.in_pairing: |-
  Ce que {{or .PersonName "votre partenaire"}} partage avec vous a changé.{{if .Plan}} Vous avez maintenant le forfait {{.Plan}}.{{end}}

  Pour en savoir plus, parlez-en ensemble.
mail.access_lost.subject.in_pairing: L’accès que {{or .PersonName "votre partenaire"}} partage avec vous est interrompu
mail.access_lost.body.in_pairing: |-
  Vous n’avez plus l’accès que {{or .PersonName "votre partenaire"}} partageait avec vous. Votre lien est conservé : si l’accès est rétabli, vous n’aurez rien à faire.

  Parlez-en ensemble, ou prenez votre propre abonnement.
mail.removed.subject.in_pairing: Votre lien avec {{or .PersonName "votre partenaire"}} a pris fin
mail.removed.body.in_pairing: Votre lien avec {{or .PersonName "votre partenaire"}} a pris fin, tout comme l’accès partagé avec vous. Votre compte reste inchangé.
mail.group_closed.subject.in_pairing: Votre lien avec {{or .PersonName "votre partenaire"}} a pris fin
mail.group_closed.body.in_pairing: Votre lien avec {{or .PersonName "votre partenaire"}} a pris fin, tout comme l’accès partagé avec vous. Votre compte reste inchangé, et vous pouvez prendre votre propre abonnement.

mail.transfer_offered.subject.in_pairing: '{{or .PersonName "Votre partenaire"}} vous propose de payer à sa place'
mail.transfer_offered.body.in_pairing: |-
  {{or .PersonName "Votre partenaire"}} vous propose de payer pour vous deux. Si vous acceptez, vous partagerez votre propre abonnement et resterez partenaires.

  La proposition est valable jusqu’au {{.Date}}. Rien ne change sans votre accord.
mail.transfer_withdrawn.subject.in_pairing: La proposition de payer pour vous deux a été retirée
mail.transfer_withdrawn.body.in_pairing: La proposition de {{or .PersonName "votre partenaire"}} n’est plus valable. Vous n’avez rien à faire.
mail.transfer_withdrawn.button.in_pairing: Voir ce que vous partagez
mail.transfer_declined.subject.in_pairing: '{{or .PersonName "Votre partenaire"}} a refusé de payer à votre place'
mail.transfer_declined.body.in_pairing: '{{or .PersonName "Votre partenaire"}} a refusé votre proposition. C’est toujours vous qui payez.'
mail.transfer_declined.button.in_pairing: Voir ce que vous partagez
mail.transfer_expired.subject.in_pairing: Votre proposition de changer la personne qui paie a expiré
mail.transfer_expired.body.in_pairing: '{{or .PersonName "Votre partenaire"}} n’a pas accepté à temps. C’est toujours vous qui payez, et vous pouvez refaire une proposition.'
mail.transfer_expired.button.in_pairing: Voir ce que vous partagez
mail.transfer_lapsed.subject.in_pairing: Votre proposition de changer la personne qui paie a pris fin
mail.transfer_lapsed.body.in_pairing: Votre lien avec la personne concernée a pris fin. C’est donc toujours vous qui payez.
mail.transfer_lapsed.button.in_pairing: Voir l’abonnement
mail.ownership_received.subject.in_pairing: C’est maintenant vous qui payez pour vous deux
mail.ownership_received.body.in_pairing: |-
  {{or .PersonName "Votre partenaire"}} partage désormais votre abonnement.{{if .Plan}} Vous avez le forfait {{.Plan}}.{{end}}

  {{if .NeedsCard}}L’abonnement n’a pas de moyen de paiement. Ajoutez le vôtre avant la prochaine échéance pour garder le forfait.{{end}}

  {{if .Date}}L’abonnement prendra fin le {{.Date}}. Pour le garder, réactivez-le d’ici là.{{end}}
mail.ownership_received.button.in_pairing: '{{if .NeedsCard}}Ajouter un moyen de paiement{{else}}Gérer l’abonnement{{end}}'
mail.ownership_passed.subject.in_pairing: '{{or .PersonName "Votre partenaire"}} paie maintenant pour vous deux'
mail.ownership_passed.body.in_pairing: |-
  C’est désormais {{or .PersonName "votre partenaire"}} qui paie, et vous partagez son abonnement. Vous restez partenaires.

  {{if .Date}}Votre propre abonnement prendra fin le {{.Date}}, sans être renouvelé.{{end}}
mail.ownership_passed.button.in_pairing: Voir ce que vous partagez
mail.over_limit.subject.in_pairing: Vous dépassez une limite de votre forfait
mail.over_limit.body.in_pairing: |-
  Votre forfait a changé et ne couvre plus tout ce qui est utilisé. Rien n’a été retiré, mais rien ne peut être ajouté au-delà de la limite.

  {{.Reason}}
