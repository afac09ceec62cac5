mail.greeting: Bonjour{{if .Recipient}} {{.Recipient}}{{end}},
mail.link_hint: 'Si le bouton ne fonctionne pas, ouvrez ce lien :'
mail.grant_stays: Quoi qu’il advienne de l’abonnement, {{or .GroupName "votre groupe"}} garde le forfait {{.GrantedPlan}} qui lui a été accordé, pour toute la durée prévue.
mail.footer: Ceci est un message automatique{{if .Brand}} envoyé par {{.Brand}}{{end}}{{if .Program}} ({{.Program}}){{end}}.

mail.invitation.subject: '{{.Person}} vous invite à rejoindre {{or .GroupName "son groupe"}}'
mail.invitation.body: |-
  {{.Person}} vous invite à rejoindre {{or .GroupName "son groupe"}}{{if .Plan}} avec le forfait {{.Plan}}{{end}}.{{if .Role}} Votre rôle : {{.Role}}.{{end}}

  {{if .Date}}L’invitation est valable jusqu’au {{.Date}}.{{end}} Si vous ne l’attendiez pas, vous pouvez ignorer ce message.
mail.invitation.button: Voir l’invitation

mail.reminder.subject: 'Rappel : {{or .PersonName "quelqu’un"}} vous invite à rejoindre {{or .GroupName "son groupe"}}'
mail.reminder.body: |-
  L’invitation{{with .PersonName}} de {{.}}{{end}}{{with .GroupName}} à rejoindre {{.}}{{end}} attend toujours votre réponse.{{if .Date}} Elle expire le {{.Date}}.{{end}}

  C’est le seul rappel que vous recevrez.
mail.reminder.button: Voir l’invitation

mail.link_reminder.subject: 'Rappel : votre lien d’invitation n’a pas encore servi'
mail.link_reminder.body: |-
  Personne n’a encore rejoint {{or .GroupName "votre groupe"}} avec votre lien.{{if .Date}} Il expire le {{.Date}}.{{end}}

  Pensez à le partager de nouveau.
mail.link_reminder.button: Voir l’invitation

mail.invitation_expired.subject: Votre invitation{{with .GroupName}} à rejoindre {{.}}{{end}} a expiré
mail.invitation_expired.body: |-
  {{if .Invitee}}L’invitation envoyée à {{.Invitee}}{{else}}Votre lien d’invitation{{end}} a expiré sans réponse.

  Si vous renvoyez l’invitation, le même lien fonctionnera de nouveau.
mail.invitation_expired.button: Gérer les invitations

mail.invitation_failed.subject: Votre invitation{{with .GroupName}} à rejoindre {{.}}{{end}} n’a pas pu être envoyée
mail.invitation_failed.body: |-
  Votre invitation{{if .Invitee}} à {{.Invitee}}{{end}} n’a pas pu être remise.

  {{or .Reason "Vérifiez l’adresse, puis renvoyez l’invitation ou créez-en une autre."}}
mail.invitation_failed.button: Gérer les invitations

mail.acceptance_refused.subject: Une personne invitée n’a pas pu rejoindre {{or .GroupName "votre groupe"}}
mail.acceptance_refused.body: |-
  {{or .Invitee "Une personne qui a votre lien"}} a voulu accepter votre invitation, sans succès.

  {{.Reason}}

  L’invitation reste valable : elle pourra être acceptée une fois le problème réglé.
mail.acceptance_refused.button: Voir les places

mail.mail_delayed.subject: La place est payée, mais l’invitation est retardée
mail.mail_delayed.body: |-
  La place dans {{or .GroupName "votre groupe"}} est payée, mais l’invitation{{if .Invitee}} à {{.Invitee}}{{end}} n’est pas encore partie.

  Nous continuons d’essayer, sans frais supplémentaires. Le lien de l’invitation fonctionne déjà : vous pouvez aussi le partager vous-même.
mail.mail_delayed.button: Gérer les invitations

mail.subscription_started.subject: Votre abonnement {{.Program}} a commencé
mail.subscription_started.body: Votre abonnement{{if .Plan}} au forfait {{.Plan}}{{end}} a commencé. Tous les membres de {{or .GroupName "votre groupe"}} en profitent avec vous.{{if .Date}} Vous bénéficiez d’un essai gratuit jusqu’au {{.Date}}.{{if .NeedsCard}} Ajoutez un moyen de paiement d’ici là pour conserver ce forfait.{{else}} La facturation débutera ce jour-là, sauf si vous résiliez avant.{{end}}{{end}}
mail.subscription_started.button: Gérer l’abonnement

mail.plan_changed.subject: Votre abonnement {{.Program}} a été modifié
mail.plan_changed.body: |-
  {{if .Plan}}Vous avez maintenant le forfait {{.Plan}}.{{else}}Votre forfait a changé.{{end}} Le changement s’applique déjà à tous les membres de {{or .GroupName "votre groupe"}}.

  {{if .Date}}La fin de votre abonnement reste prévue le {{.Date}}. Pour le conserver, réactivez-le d’ici là.{{end}}
mail.plan_changed.button: Voir l’abonnement

mail.payment_failed.subject: Le paiement de votre abonnement {{.Program}} a échoué
mail.payment_failed.body: |-
  Nous n’avons pas pu encaisser le paiement de votre abonnement.

  Mettez à jour votre moyen de paiement{{if .Date}} avant le {{.Date}}{{end}} {{if .GrantedPlan}}pour conserver ce que l’abonnement ajoute au forfait accordé.{{else if .DefaultPlan}}pour éviter que {{or .GroupName "votre groupe"}} ne passe au forfait {{.DefaultPlan}}. Les invitations sont bloquées jusqu’au règlement.{{else}}pour que tous les membres de {{or .GroupName "votre groupe"}} gardent leur accès. Les invitations sont bloquées jusqu’au règlement.{{end}}
mail.payment_failed.button: Modifier le moyen de paiement

mail.payment_recovered.subject: Le paiement de votre abonnement {{.Program}} a bien été reçu
mail.payment_recovered.body: Merci. Votre abonnement est de nouveau actif, et tous les membres de {{or .GroupName "votre groupe"}} y ont accès.
mail.payment_recovered.button: Voir l’abonnement

mail.subscription_suspended.subject: Votre abonnement {{.Program}} est suspendu
mail.subscription_suspended.body: |-
  Votre abonnement est suspendu : {{if .DefaultPlan}}{{or .GroupName "votre groupe"}} a le forfait {{.DefaultPlan}}{{else}}il ne donne plus accès aux membres de {{or .GroupName "votre groupe"}}{{end}} pour le moment.

  Tout le monde reste membre, et {{if .DefaultPlan}}le forfait payant{{else}}l’accès{{end}} reviendra dès le règlement.
mail.subscription_suspended.button: Modifier le moyen de paiement

mail.subscription_ending.subject: Votre abonnement {{.Program}} va prendre fin
mail.subscription_ending.body: |-
  Votre abonnement prendra fin {{if .Date}}le {{.Date}}{{else}}avec la période en cours{{end}}. Tous les membres de {{or .GroupName "votre groupe"}} gardent leur accès jusque-là.{{if .DefaultPlan}} Ils auront ensuite le forfait {{.DefaultPlan}}.{{end}}

  Vous pouvez changer d’avis d’ici là.
mail.subscription_ending.button: Gérer l’abonnement

mail.subscription_ended.subject: Votre abonnement {{.Program}} a pris fin
mail.subscription_ended.body: |-
  Votre abonnement a pris fin{{if .DefaultPlan}}, et {{or .GroupName "votre groupe"}} a maintenant le forfait {{.DefaultPlan}}{{else if not .GrantedPlan}}, tout comme l’accès qu’il donnait à {{or .GroupName "votre groupe"}}{{end}}.

  {{if .DefaultPlan}}Tout le monde reste membre, et vous pouvez vous réabonner à tout moment.{{else if not .GrantedPlan}}Si vous vous réabonnez, les personnes encore membres retrouveront leur accès.{{end}}
mail.subscription_ended.button: Se réabonner

mail.over_limit.subject: '{{or .GroupName "Votre groupe"}} dépasse une limite de son forfait'
mail.over_limit.body: |-
  Le forfait de {{or .GroupName "votre groupe"}} a changé et ne couvre plus tout ce qui est utilisé. Rien n’a été retiré, mais rien ne peut être ajouté au-delà de la limite.

  {{.Reason}}
mail.over_limit.button: Voir le forfait

mail.access_gained.subject: Vous avez maintenant un accès grâce à {{or .GroupName "votre groupe"}}
mail.access_gained.body: '{{or .PersonName "Le propriétaire"}} partage {{if .Plan}}le forfait {{.Plan}}{{else}}son accès{{end}} avec vous{{with .GroupName}} dans {{.}}{{end}}. Cela ne vous coûte rien, et il n’y a rien à configurer.'
mail.access_gained.button: Voir votre accès

mail.access_changed.subject: Votre accès{{with .GroupName}} via {{.}}{{end}} a changé
mail.access_changed.body: |-
  Ce que vous pouvez utiliser grâce à {{or .GroupName "votre groupe"}} a changé.{{if .Plan}} Vous avez maintenant le forfait {{.Plan}}.{{end}}

  {{or .PersonName "Le propriétaire"}} s’en occupe et peut vous en dire plus.
mail.access_changed.button: Voir votre accès

mail.access_lost.subject: Votre accès{{with .GroupName}} via {{.}}{{end}} est interrompu
mail.access_lost.body: |-
  Vous n’avez plus d’accès via {{or .GroupName "votre groupe"}}. Vous restez membre : si l’accès est rétabli, vous n’aurez rien à faire.

  {{or .PersonName "Le propriétaire"}} s’en occupe et peut vous en dire plus.
mail.access_lost.button: Voir votre accès

mail.removed.subject: Vous ne faites plus partie {{with .GroupName}}de {{.}}{{else}}du groupe{{end}}
mail.removed.body: Vous n’êtes plus membre {{with .GroupName}}de {{.}}{{else}}du groupe{{end}}, et l’accès correspondant a pris fin. Votre compte reste inchangé.
mail.removed.button: Voir votre accès

mail.supervised_left.subject: '{{.Person}} a quitté {{or .GroupName "votre groupe"}}'
mail.supervised_left.body: |-
  {{.Person}} a choisi de quitter {{or .GroupName "votre groupe"}} et n’a plus l’accès correspondant. Vous ne recevrez plus de notifications à son sujet.

  S’il s’agit d’une erreur, envoyez-lui une nouvelle invitation.
mail.supervised_left.button: Voir les membres

mail.group_closed.subject: Fermeture de {{or .GroupName "votre groupe"}}
mail.group_closed.body: '{{if .GroupName}}Le groupe {{.GroupName}}{{else}}Votre groupe{{end}} a été fermé, et l’accès correspondant a pris fin. Votre compte reste inchangé.'
mail.group_closed.button: Voir votre accès

mail.unlinked_payer.subject: Votre lien avec {{or .PersonName "votre partenaire"}} est rompu
mail.unlinked_payer.body: '{{or .PersonName "Votre partenaire"}} ne partage plus votre forfait. Votre abonnement continue, et vous pouvez inviter quelqu’un d’autre quand vous le souhaitez.'
mail.unlinked_payer.button: Inviter quelqu’un

mail.unlinked_partner.subject: Votre lien avec {{or .PersonName "votre partenaire"}} est rompu
mail.unlinked_partner.body: L’accès que vous aviez grâce à {{or .PersonName "votre partenaire"}} a pris fin. Il vous faut maintenant votre propre abonnement pour continuer.
mail.unlinked_partner.button: Voir les forfaits

mail.unlinked_independent.subject: Votre lien avec {{or .PersonName "votre partenaire"}} est rompu
mail.unlinked_independent.body: Votre lien avec {{or .PersonName "votre partenaire"}} a pris fin. Votre propre abonnement continue sans changement.
mail.unlinked_independent.button: Voir l’abonnement

mail.unlinked_lapsed.subject: Votre lien avec {{or .PersonName "votre partenaire"}} est rompu
mail.unlinked_lapsed.body: Votre lien avec {{or .PersonName "votre partenaire"}} a pris fin. Vous pourrez de nouveau inviter quelqu’un quand votre abonnement sera actif.
mail.unlinked_lapsed.button: Voir l’abonnement

mail.alert.subject: Vous avez une nouvelle alerte
mail.alert.body: |-
  {{.Summary}}

  {{if .Severity}}Gravité : {{.Severity}}.{{end}} Les détails ne sont jamais envoyés par e-mail : connectez-vous pour les voir.
mail.alert.button: Voir l’alerte

mail.member_alert.subject: Nouvelle alerte concernant {{or .PersonName "un membre"}}
mail.member_alert.body: |-
  Une nouvelle alerte concerne {{or .PersonName "un membre"}} dans {{or .GroupName "votre groupe"}}.

  {{.Summary}}

  {{if .Severity}}Gravité : {{.Severity}}.{{end}}
mail.member_alert.button: Ouvrir le tableau de bord

mail.attention_needed.subject: Attention requise
mail.attention_needed.body: 'Votre statut est « attention requise ». Parlez-en à la personne qui s’occupe de {{or .GroupName "votre groupe"}} : elle peut vous aider.'
mail.attention_needed.button: Voir votre statut
