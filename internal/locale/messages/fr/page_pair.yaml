page.sharing.plan: Vous avez le forfait {{.Plan}}
page.sharing.access: Vous avez accès
page.sharing.elsewhere: Cet accès provient d’un autre abonnement.
page.sharing.own: Cet accès provient de votre propre abonnement.
page.sharing.ends: Votre accès prendra fin le {{.Date}}.
page.sharing.none: Vous n’avez pas accès pour le moment
page.sharing.none_text: 'Vous restez membre : vous n’aurez pas besoin d’une nouvelle invitation.'
page.sharing.none_text.in_pairing: 'Votre lien est conservé : vous n’aurez pas besoin d’une nouvelle invitation.'
page.sharing.alone_text: Vous pouvez prendre votre propre abonnement, sans rompre votre lien.
page.sharing.alone: Prendre mon propre abonnement
page.sharing.manage_own: Gérer mon abonnement

page.pair.prompt: C’est mieux à deux
page.pair.prompt_text: Votre forfait couvre aussi votre partenaire, sans supplément.
page.pair.create: Créer un lien d’invitation
page.pair.by_mail: Inviter par e-mail
page.pair.waiting: En attente de votre partenaire
page.pair.share: 'Envoyez-lui ce lien. Il ne sert qu’une fois : gardez-le entre vous.'
page.pair.mailed: L’invitation est destinée à {{.Email}}. Vous pouvez aussi transmettre le lien vous-même.
page.pair.cancel: Révoquer l’invitation
page.pair.partner: Votre partenaire
page.pair.linked: Vous êtes en lien avec {{.Name}}
page.pair.since: Partage votre forfait depuis le {{.Date}}
page.pair.linked_since: En lien depuis le {{.Date}}
page.pair.your_subscription: Votre abonnement
page.pair.your_grant: Votre forfait accordé
page.pair.overdue_granted: Le dernier paiement a échoué, mais le forfait qui vous a été accordé vous couvre toujours tous les deux. Mettez à jour le moyen de paiement pour garder votre forfait payant.
page.pair.overdue_stopped: Le dernier paiement a échoué, et l’accès que donne cet abonnement est suspendu. Mettez à jour le moyen de paiement pour le rétablir.
page.pair.their_subscription: Son abonnement
page.pair.until: Accès jusqu’au {{.Date}}
page.pair.elsewhere: Vous êtes déjà en lien avec votre partenaire
page.pair.elsewhere_text: Un abonnement souscrit ici ne vaut que pour vous. Vous ne pourrez inviter quelqu’un qu’après avoir rompu ce lien.
page.pair.elsewhere_open: Voir votre partenaire
