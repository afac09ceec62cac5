page.seats.ask_owner: Seule la personne titulaire peut y remédier.
page.sharing.plan: Vous avez le forfait {{.Plan}}
page.sharing.access: Vous avez accès
page.sharing.elsewhere: Il provient d’un autre abonnement que celui de ce groupe.
page.sharing.ends: Il prend fin le {{.Date}}.
page.sharing.none: Vous n’avez pas accès pour le moment
page.sharing.none_text: Vous restez membre. La personne titulaire peut rétablir votre accès.

page.members.you: '(vous)'
page.members.state: '{{.Name}} est membre'
page.members.more: Membres suivants
page.remove.title: Retirer {{.Name}} ?
page.remove.text: Cette personne perd l’accès que lui donne {{.Group}}, et sa place se libère aussitôt. Son compte est conservé.
page.remove.button: Retirer
page.remove.done: Le membre a été retiré.
page.leave.title: Quitter {{.Group}} ?
page.leave.text: Vous perdez l’accès que ce groupe vous donne. Pour revenir, il vous faudra une nouvelle invitation.
page.leave.button: Quitter
page.close.title: Fermer {{.Group}} ?
page.close.hint: Met fin au groupe pour tous ses membres.
page.close.open: Fermer…
page.close.members: Tous les membres perdent l’accès qu’il donne, et les invitations en cours prennent fin.
page.close.billing: L’abonnement est résilié immédiatement, sauf si un autre de vos groupes l’utilise.
page.close.final: Cette action est définitive.
page.close.button: Fermer le groupe

page.invite.open: Inviter
page.invite.title: Inviter dans {{.Group}}
page.invite.one: Une personne
page.invite.several: Une liste
page.invite.email: Adresse e-mail
page.invite.hint: Seule une personne ayant cette adresse pourra accepter.
page.invite.link_hint: Laissez ce champ vide pour obtenir un lien à transmettre vous-même.
page.invite.no_seat: Ce rôle n’occupe aucune place.
page.invite.send: Envoyer l’invitation
page.invite.sent: L’invitation pour {{.Email}} est en route.
page.invite.linked: Le lien est prêt. Copiez-le et transmettez-le.
page.invite.existing: 'Une invitation est déjà en cours : aucune autre n’a été créée.'
page.invite.stale: Les places affichées n’étaient plus à jour. Votre saisie est conservée.
page.invite.recheck: Actualiser
page.invite.rechecked: Les places sont à jour.

page.bulk.list: Adresses
page.bulk.hint: Une personne par ligne, ou des lignes de tableur. Une ligne sans rôle reçoit celui qui est choisi ci-dessous.
page.bulk.file: Ou un fichier CSV à la place
page.bulk.empty: Collez des adresses, ou choisissez un fichier.
page.bulk.title: Votre liste
page.bulk.progress: 'Lignes traitées : {{.Done}} sur {{.Total}}. Le traitement continue si vous fermez cette fenêtre.'
page.bulk.summary: 'Invitations : {{.Invited}}. Doublons : {{.Duplicates}}. Refus : {{.Refused}}.'
page.bulk.skipped: La ligne {{.Line}} a été prise pour un titre et ignorée.
page.bulk.line: Ligne {{.Line}}
page.bulk.back: Revenir à la liste
page.row.invited: Invitation créée
page.row.duplicate: Doublon
page.row.refused: Refus

page.usage.title: Votre consommation du mois
page.usage.resets: Chaque personne a son propre quota. Il repart de zéro le {{.Date}}.
page.usage.over: La limite du forfait est dépassée. Pour en ajouter, il faut en libérer ou passer à un forfait supérieur.
page.usage.over_until_reset: La limite du forfait est dépassée. Pour continuer, il faut attendre la remise à zéro ou passer à un forfait supérieur.

page.invitation.title: Invitations
page.invitation.more: Invitations suivantes
page.invitation.link: Lien d’invitation
page.invitation.copy: Copier le lien
page.invitation.copied: Le lien est copié.
page.invitation.resend: Renvoyer
page.invitation.renew: Prolonger
page.invitation.resent: '{{if .Email}}L’invitation pour {{.Email}} est de nouveau en route.{{else}}Le lien est prolongé.{{end}}'
page.invitation.revoke: Révoquer
page.invitation.revoked: L’invitation est retirée, et son lien ne fonctionne plus.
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
page.delivery.failed_text: Le serveur de messagerie ne l’a pas acceptée
page.delivery.unpaid_text: Elle partira une fois sa place payée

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

page.unlink.open: Rompre le lien…
page.unlink.title: Rompre le lien avec {{.Name}} ?
page.unlink.text: Il est parfois temps de tourner la page. Voici ce qui change.
page.unlink.payer.access: '{{.Name}} cesse aussitôt de partager votre forfait, et l’apprend par e-mail.'
page.unlink.payer.plan: Votre abonnement continue tel quel.
page.unlink.payer.after: Vous pourrez de nouveau inviter quelqu’un quand vous le souhaiterez.
page.unlink.partner.access: Vous cessez aussitôt de partager son forfait, et {{.Name}} l’apprend par e-mail.
page.unlink.partner.plan: Pour continuer, il vous faut votre propre abonnement.
page.unlink.partner.after: Votre compte reste le vôtre, et vous pourrez créer un nouveau lien plus tard.
page.unlink.ends: Votre lien prend fin aussitôt, et {{.Name}} l’apprend par e-mail.
page.unlink.lapsed: Vous pourrez de nouveau inviter quelqu’un dès que votre abonnement sera actif.
page.unlink.type: Saisissez « {{.Word}} » pour confirmer
page.unlink.stay: Garder le lien
page.unlink.button: Rompre le lien
page.unlink.working: Nous défaisons le nœud…
page.unlink.done: C’est fait. Prenez soin de vous.
