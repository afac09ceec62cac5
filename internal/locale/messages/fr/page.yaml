page.skip: Aller au contenu
page.back: Retour à l’appli
page.cancel: Annuler
page.done: Terminé
page.dismiss: Fermer
page.more: Afficher la suite
page.new_tab: '(s’ouvre dans un nouvel onglet)'
page.noscript: Les boutons de cette page ont besoin de JavaScript.
page.offline: Aucune réponse n’est arrivée. Vérifiez votre connexion ; vous pouvez réessayer sans risque.
page.problem.title: Cela n’a pas fonctionné
page.problem.not_found: Il n’y a rien ici
page.sandbox.notice: 'Bac à sable : aucun paiement réel.'
page.sandbox.home: Retour au bac à sable

page.session.sign_in: Se connecter
page.session.sign_out: Se déconnecter
page.session.required: Connectez-vous pour continuer
page.session.signed_out: Votre session est fermée
page.session.ticket: Ce lien de connexion a déjà servi ou a expiré
page.session.how: Ouvrez cette page depuis votre compte {{.Brand}}.
page.session.ended: Votre session a pris fin ou a changé. Rechargez la page et réessayez.

page.tab.label: Pages de ce groupe
page.tab.dashboard: Tableau de bord
page.tab.members: Membres
page.tab.pair: Vous deux
page.tab.subscription: Abonnement

page.groups.title: Vos groupes
page.groups.none: Vous ne faites encore partie d’aucun groupe. Ouvrez une invitation pour en rejoindre un, ou créez le vôtre.
page.groups.start: Créer un groupe
page.groups.start_hint: Vous choisirez ensuite un forfait. Rien n’est facturé d’ici là.
page.groups.name: Nom (facultatif)
page.groups.create: Créer le groupe

page.join.title: Invitation
page.join.heading: '{{or .Inviter "Quelqu’un"}} vous invite à rejoindre {{.Group}}'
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
page.join.open: Accéder à {{.Group}}
page.join.refusal.own_invitation: C’est votre propre invitation. Transmettez le lien à la personne que vous invitez.
page.join.refusal.already_member: 'Vous êtes déjà membre : cette invitation ne vous est pas utile.'
page.join.joined.title: Bienvenue dans {{.Group}}
page.join.joined.text: Vous en faites partie et partagez désormais cet abonnement {{.Program}}.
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
