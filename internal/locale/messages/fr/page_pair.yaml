page.sharing.plan: Vous avez le forfait {{.Plan}}
page.sharing.access: Vous avez accès
page.sharing.elsewhere: Il provient d’un autre abonnement que celui de ce groupe.
page.sharing.ends: Il prend fin le {{.Date}}.
page.sharing.none: Vous n’avez pas accès pour le moment
page.sharing.none_text: Vous restez membre. La personne titulaire peut rétablir votre accès.

page.pair.prompt: C’est mieux à deux
page.pair.prompt_text: Votre forfait couvre aussi votre partenaire, sans supplément.
page.pair.create: Créer un lien d’invitation
page.pair.by_mail: Inviter par e-mail
page.pair.waiting: En attendant votre partenaire
page.pair.share: 'Envoyez-lui ce lien. Il ne sert qu’une fois : gardez-le entre vous.'
page.pair.mailed: L’invitation est destinée à {{.Email}}. Vous pouvez aussi transmettre le lien vous-même.
page.pair.cancel: Annuler l’invitation
page.pair.partner: Votre partenaire
page.pair.linked: Vous êtes en lien avec {{.Name}}
page.pair.since: Partage votre forfait depuis le {{.Date}}
