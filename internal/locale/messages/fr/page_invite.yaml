page.seats.ask_owner: Pour changer de forfait ou de moyen de paiement, contactez {{or .Owner "le propriétaire"}}.
page.seats.ask_billing: Pour changer de forfait ou de moyen de paiement, contactez {{or .Owner "le propriétaire"}} ou une autre personne chargée de la facturation.

page.invite.open: Inviter
page.invite.title: Inviter à rejoindre {{.Group}}
page.invite.one: Une personne
page.invite.several: Une liste
page.invite.email: Adresse e-mail
page.invite.hint: Seule une personne ayant cette adresse pourra accepter.
page.invite.link_hint: Laissez ce champ vide pour obtenir un lien à transmettre vous-même.
page.invite.no_seat: Ce rôle n’occupe aucune place.
page.invite.send: Envoyer l’invitation
page.invite.sent: L’invitation pour {{.Email}} est en route.
page.invite.linked: Le lien est prêt. Copiez-le et envoyez-le à la personne que vous invitez.
page.invite.existing: 'Une invitation est déjà en cours : aucune autre n’a été créée.'
page.invite.not_sent: L’invitation n’a pas été envoyée. Votre saisie est conservée.
page.invite.stale: Votre saisie est conservée.
page.invite.recheck: Actualiser
page.invite.rechecked: Le nombre de places est à jour.

page.bulk.list: Adresses
page.bulk.hint: Une personne par ligne, ou des lignes de tableur. Une ligne sans rôle reçoit celui qui est choisi ci-dessous.
page.bulk.file: Ou importez un fichier CSV
page.bulk.empty: Collez des adresses, ou choisissez un fichier.
page.bulk.title: Votre liste
page.bulk.progress: 'Lignes traitées : {{.Done}} sur {{.Total}}. Le traitement continue si vous fermez cette fenêtre.'
page.bulk.summary: 'Invitations : {{.Invited}}. Doublons : {{.Duplicates}}. Échecs : {{.Refused}}.'
page.bulk.skipped: 'La ligne {{.Line}} ressemble à un en-tête : elle a été ignorée.'
page.bulk.line: Ligne {{.Line}}
page.bulk.back: Revenir à la liste

page.row.invited: Invitation créée
page.row.duplicate: Doublon
page.row.refused: Échec

page.cost.join: Chaque {{.Noun}} qui rejoint le groupe ajoute {{.Price}} à la facture.
page.cost.list_price: Chaque {{.Noun}} supplémentaire peut ajouter {{.Price}} à la facture, avant remises et taxes.
page.cost.next_free: La prochaine personne à rejoindre le groupe n’ajoute rien à la facture.
page.cost.move: Cela ajoute {{.Price}} à la facture.
page.cost.move_free: Cela n’ajoute rien à la facture, car la place y est déjà comprise.
page.cost.unbilled_role: Une personne ayant ce rôle n’ajoute rien à la facture.
page.cost.rows: Une ligne qui indique un autre rôle peut être facturée.
page.cost.join_later: Si la personne accepte aujourd’hui, un montant de {{.Amount}} s’ajoute à la prochaine facture pour le reste de la période.
page.cost.join_now: Si la personne accepte aujourd’hui, un montant de {{.Amount}} est facturé immédiatement pour le reste de la période.
page.cost.join_renewal: La prochaine personne ne coûte rien avant le renouvellement.
page.cost.join_trial: Rien n’est facturé pendant l’essai.
page.cost.join_overdue: Cela s’appliquera une fois la facture en retard réglée.
page.cost.leave: Cela réduit la facture de {{.Price}}. Elle sera de {{.Total}} {{if .Trial}}après l’essai{{else}}à partir du prochain renouvellement{{end}}.
page.cost.leave_no_credit: Le reste de la période en cours ne donne lieu à aucun avoir.
page.cost.leave_overdue: La facture en retard reste due en totalité.
page.cost.leave_same: Cela ne change pas la facture.
page.cost.leave_minimum: Le forfait facture au moins {{.Minimum}} {{.Noun}}.
page.cost.leave_list_price: Cela peut réduire la facture de {{.Price}}, avant remises et taxes. Le montant exact ne peut pas être affiché pour le moment.
page.cost.leave_add_ons: Les places achetées restent facturées tant qu’elles ne sont pas retirées sur la page de l’abonnement.

page.purchase.needless: 'Une place est maintenant disponible : il n’y a rien à acheter.'
page.purchase.title: Ajouter des places
page.purchase.quantity: Nombre de places
page.purchase.recurring: En plus à chaque renouvellement
page.purchase.today: À payer aujourd’hui
page.purchase.prorated: Cela couvre le reste de la période en cours.
page.purchase.pay: Payer {{.Amount}}
page.purchase.other_card: Utiliser une autre carte
page.purchase.working: Paiement en cours…
page.purchase.slow: Cela prend plus de temps que d’habitude. Vous ne paierez pas deux fois.
page.purchase.bank_title: Votre banque demande une confirmation
page.purchase.bank_text: Confirmez le paiement sur la page de Stripe, puis revenez ici.
page.purchase.confirm: Confirmer le paiement
page.purchase.cancel: Annuler le paiement
page.purchase.declined: La carte a été refusée et rien n’a été débité.
page.purchase.no_card: 'Aucun moyen de paiement n’est enregistré : rien n’a été débité.'
page.purchase.done:
  one: Paiement effectué. La place a été ajoutée.
  other: Paiement effectué. {{.Count}} places ont été ajoutées.

page.release.title: Retirer des places
page.release.saving: Vous économisez
page.release.button:
  one: Retirer {{.Count}} place
  other: Retirer {{.Count}} places
page.release.done:
  one: La place a été retirée.
  other: '{{.Count}} places ont été retirées.'
