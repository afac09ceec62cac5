page.join.title: Invitation
page.join.heading: '{{or .Inviter "Quelqu’un"}} vous invite à {{if .Pair}}partager son abonnement{{else if .Unnamed}}rejoindre son groupe{{else}}rejoindre {{.Group}}{{end}}'
page.join.lead: Cela ne vous coûte rien.
page.join.program: Programme
page.join.role: Rôle
page.join.expires: Valable jusqu’au
page.join.accept: Accepter l’invitation
page.join.decline: Refuser
page.join.sign_in: Se connecter pour accepter
page.join.sign_up: Créer un compte
page.join.after_sign_in: Vous reviendrez ensuite ici pour accepter ou refuser.
page.join.no_sign_in: Pour accepter ou refuser, ouvrez d’abord ces pages depuis votre compte {{.Brand}}, puis rouvrez ce lien.
page.join.signed_in: 'Compte connecté : {{.Email}}'
page.join.switch: Utiliser un autre compte
page.join.to_app: Continuer vers {{.Brand}}
page.join.open: '{{if .Pair}}Voir ce que vous partagez{{else if .Unnamed}}Accéder au groupe{{else}}Accéder au groupe {{.Group}}{{end}}'
page.join.refusal.own_invitation: C’est votre propre invitation. Transmettez le lien à la personne que vous invitez.
page.join.refusal.already_member: 'Vous êtes déjà membre : cette invitation ne vous est pas utile.'
page.join.joined.title: '{{if .Pair}}{{with .Inviter}}{{.}} et vous êtes{{else}}Vous êtes{{end}} maintenant partenaires{{else if .Unnamed}}Bienvenue dans le groupe{{else}}Bienvenue dans le groupe {{.Group}}{{end}}'
page.join.joined.text: '{{if .Pair}}Vous partagez désormais à deux{{else}}Vous en faites partie et partagez désormais{{end}} cet abonnement {{.Program}}.'
page.join.accepted.title: Cette invitation a déjà servi
page.join.accepted.text: Un lien ne sert qu’une fois, à une seule personne. S’il vous en faut un autre, demandez à {{or .Inviter "la personne qui vous l’a envoyé"}}.
page.join.declined.title: Cette invitation a été refusée
page.join.declined.text: Il n’y a rien d’autre à faire. Si vous changez d’avis, demandez-en une nouvelle à {{or .Inviter "la personne qui vous l’a envoyée"}}.
page.join.revoked.title: Cette invitation a été retirée
page.join.revoked.text: Si cela vous surprend, demandez-en une nouvelle à {{or .Inviter "la personne qui vous l’a envoyée"}}.
page.join.expired.title: Cette invitation a expiré
page.join.expired.text: Demandez à {{or .Inviter "la personne qui vous l’a envoyée"}} de la renvoyer. Ce lien fonctionnera alors de nouveau.
page.join.failed.title: Cette invitation n’est plus ouverte
page.join.failed.text: Son e-mail n’a pas pu être remis. Demandez à {{or .Inviter "la personne qui vous l’a envoyée"}} de la renvoyer.
page.join.unknown.title: Ce lien ne mène nulle part
page.join.unknown.text: Vérifiez que vous l’avez copié en entier, ou demandez une nouvelle invitation.
page.join.joined.member: Vous êtes désormais membre et profitez du forfait du groupe.

page.links.title: Liens d’accès
page.links.hint: Un même lien pour plusieurs personnes. Il ne réserve aucune place.
page.links.open: Créer un lien
page.links.more: Liens suivants
page.links.new: Créer un lien d’accès
page.links.max_uses: Nombre maximal d’utilisations
page.links.max_uses_hint: Laissez vide pour ne pas le limiter.
page.links.expiry: Expiration
page.links.in_days:
  one: Dans {{.Count}} jour
  other: Dans {{.Count}} jours
page.links.never: Jamais
page.links.domains: Domaines e-mail (facultatif)
page.links.domains_hint: Seules les adresses vérifiées de ces domaines seront admises, par exemple example.com. Séparez-les par des virgules.
page.links.bad_domains: Saisissez jusqu’à {{.Limit}} domaines comme example.com, sans nom devant ni caractère générique.
page.links.create: Créer le lien
page.links.name: '{{.Role}}, créé le {{.Date}}'
page.links.uses: 'Utilisations : {{.Uses}}'
page.links.uses_of: 'Utilisations : {{.Uses}} sur {{.Max}}'
page.links.expired_on: Expiré le {{.Date}}
page.links.status.active: Actif
page.links.status.used_up: Épuisé
page.links.status.expired: Expiré
page.links.status.revoked: Révoqué
page.links.status.disabled: Désactivé
page.links.revoke.title: Révoquer ce lien ?
page.links.revoke.text: Plus personne ne pourra s’en servir. Les personnes qui l’ont déjà utilisé restent membres.
page.links.revoke.done: Le lien ne fonctionne plus.
