page.members.you: '(vous)'
page.members.state: '{{.Name}} est membre'
page.members.more: Membres suivants
page.members.joined: Depuis le {{.Date}}
page.members.search: Nom ou adresse e-mail
page.members.search_names: Rechercher par nom
page.members.filter: Filtrer par rôle
page.members.all_roles: Tous les rôles
page.members.no_match: Aucun membre trouvé.
page.members.gone: Cette personne n’est plus membre.
page.members.gone.in_pairing: Votre lien a déjà pris fin.

page.list.tabs: Membres et invitations
page.list.pages: Pagination
page.list.previous: Précédent
page.list.next: Suivant
page.list.range: '{{if eq .First .Last}}{{.First}}{{else}}{{.First}} à {{.Last}}{{end}} sur {{.Total}}'
page.list.clear: Tout afficher
page.list.actions: Actions pour {{.Name}}
page.list.refreshed: La page a été actualisée.

page.rename.title: Renommer le groupe
page.rename.name: Nom
page.rename.hint: Les membres et les personnes que vous invitez voient ce nom.
page.rename.save: Enregistrer
page.rename.done: Le groupe a été renommé.

page.invitation.title: Invitations
page.invitation.more: Invitations suivantes
page.invitation.search: Rechercher une adresse
page.invitation.none: Aucune invitation en attente.
page.invitation.no_match: Aucune invitation trouvée.
page.invitation.link: Lien d’invitation
page.invitation.copy: Copier le lien
page.invitation.copied: Lien copié.
page.invitation.resend: Renvoyer
page.invitation.renew: Prolonger
page.invitation.resend.title: '{{if .Email}}Renvoyer l’invitation à {{.Email}} ?{{else}}Prolonger ce lien d’invitation ?{{end}}'
page.invitation.resent: '{{if .Email}}L’invitation pour {{.Email}} est de nouveau en route.{{else}}Le lien a été prolongé.{{end}}'
page.invitation.revoke: Révoquer
page.invitation.revoke.title: '{{if .Email}}Révoquer l’invitation pour {{.Email}} ?{{else}}Révoquer ce lien d’invitation ?{{end}}'
page.invitation.revoke.text: Son lien cesse aussitôt de fonctionner. Vous pourrez envoyer une nouvelle invitation plus tard.
page.invitation.revoke.unpaid: L’invitation ne partira pas, et le paiement de sa place est annulé s’il n’a pas encore abouti.
page.invitation.revoke.bought: La place achetée pour cette invitation n’est pas retirée. Vous pouvez l’attribuer à quelqu’un d’autre, ou la retirer sur la page de l’abonnement.
page.invitation.revoked: L’invitation a été révoquée et son lien ne fonctionne plus.

page.delivery.awaiting_payment: En attente de paiement
page.delivery.pending_send: Envoi en cours
page.delivery.pending: Envoyée
page.delivery.ready: Prêt à partager
page.delivery.delayed: Envoi retardé
page.delivery.failed: Non remise
page.delivery.expired: Expirée
page.delivery.expires: Expire le {{.Date}}
page.delivery.expired_text: Expirée le {{.Date}}
page.delivery.delayed_text: Nous réessayons, et le lien fonctionne déjà
page.delivery.failed_text: Le serveur de messagerie l’a rejetée
page.delivery.unpaid_text: Elle partira une fois sa place payée

page.groups.title: Vos groupes
page.groups.title.in_pairing: Vos abonnements
page.groups.switch: Changer de groupe
page.groups.switch.in_pairing: Voir un autre abonnement
page.groups.all: Tous vos groupes
page.groups.all.in_pairing: Tous vos abonnements
page.groups.invitations:
  one: Vous avez reçu une invitation
  other: Vous avez reçu des invitations
page.groups.answer: Voir l’invitation
page.groups.none: Vous ne faites encore partie d’aucun groupe. Ouvrez une invitation pour en rejoindre un, ou créez le vôtre.
page.groups.none.in_pairing: Vous ne partagez encore aucun abonnement. Ouvrez l’invitation de votre partenaire, ou prenez le vôtre.
page.groups.start: Créer un groupe
page.groups.start.in_pairing: Prendre un abonnement
page.groups.start_hint: Vous choisirez ensuite un forfait. Rien n’est facturé d’ici là.
page.groups.name: Nom (facultatif)
page.groups.create: Créer le groupe
page.groups.create.in_pairing: Continuer
page.groups.plan: Forfait {{.Plan}}
page.groups.starts_free: Il démarre avec le forfait {{.Plan}}, sans frais.
page.groups.starts_free.in_pairing: Vous commencez avec le forfait {{.Plan}}, sans frais.
page.groups.own_bill: Chaque groupe a son propre forfait et sa propre facture.
page.groups.own_bill.in_pairing: Chaque abonnement a son propre forfait et sa propre facture.

page.role.button: Modifier le rôle
page.role.title: Attribuer un autre rôle à {{.Name}}
page.role.current: 'Rôle actuel : {{.Role}}'
page.role.new: Nouveau rôle
page.role.own: Vous renoncez à certains de vos droits, et seule une autre personne pourra vous les rendre.
page.role.manages: Invite et retire des personnes.
page.role.pays: Choisit le forfait et gère la facturation.
page.role.done: 'Le nouveau rôle est enregistré : {{.Role}}.'
page.role.unavailable: Vous ne pouvez plus changer le rôle de cette personne.
