page.transfer.title: Transférer le groupe
page.transfer.title.in_pairing: Changer la personne qui paie
page.transfer.hint: Confiez le groupe à un autre membre. Vous pourrez ensuite le quitter.
page.transfer.hint.in_pairing: Proposez à votre partenaire de payer à votre place. Vous restez partenaires.
page.transfer.open: Transférer…
page.transfer.open.in_pairing: Proposer…
page.transfer.text: Dès qu’elle accepte, la personne choisie devient propriétaire, et c’est elle qui paie.
page.transfer.text.in_pairing: Votre partenaire paie à votre place dès son acceptation.
page.transfer.goes_with: Le forfait et sa facture suivent le groupe.
page.transfer.moves: Le groupe passe alors sur l’abonnement de cette personne. Si le vôtre ne couvre plus aucun groupe, il prend fin à son échéance.
page.transfer.moves.in_pairing: Vous partagez alors son abonnement, et le vôtre prend fin à son échéance.
page.transfer.needs_subscription: Cette personne doit avoir son propre abonnement pour accepter. Si elle n’en a pas, elle peut créer un groupe et s’y abonner.
page.transfer.needs_subscription.in_pairing: Votre partenaire doit avoir son propre abonnement pour accepter.
page.transfer.recipient: Personne qui reprend le groupe
page.transfer.recipient.in_pairing: Personne qui paiera
page.transfer.choose: Choisissez un membre
page.transfer.choose.in_pairing: Choisissez votre partenaire
page.transfer.choose_or_search: Choisissez un membre, ou cherchez-en un
page.transfer.nobody: Aucun membre trouvé pour le reprendre
page.transfer.nobody.in_pairing: Personne ne peut payer à votre place
page.transfer.role: Votre nouveau rôle
page.transfer.keep_card: Laisser mon moyen de paiement sur l’abonnement
page.transfer.keep_card_hint: Il sera débité jusqu’à ce que cette personne le remplace, y compris pour ce qu’elle ajoutera. Sinon, il est retiré et le sien lui est demandé.
page.transfer.send: Envoyer la proposition
page.transfer.sent: La proposition a été envoyée.
page.transfer.offered: Vous avez proposé ce groupe à {{or .Name "un membre"}}
page.transfer.offered.in_pairing: Vous avez proposé à {{or .Name "votre partenaire"}} de payer à votre place
page.transfer.offered_to_you: '{{or .Name "Le propriétaire"}} souhaite vous transférer ce groupe'
page.transfer.offered_to_you.in_pairing: '{{or .Name "Votre partenaire"}} vous propose de payer à sa place'
page.transfer.payer: Vous en deviendriez propriétaire, et c’est vous qui paieriez.
page.transfer.payer.in_pairing: C’est vous qui paieriez pour vous deux.
page.transfer.card_stays: Votre moyen de paiement restera sur l’abonnement.
page.transfer.open_until: La proposition est valable jusqu’au {{.Date}}.
page.transfer.review: Voir la proposition
page.transfer.withdraw: Retirer la proposition
page.transfer.withdrawn: La proposition a été retirée.
page.transfer.declined: Vous avez refusé la proposition.
page.transfer.accept.title: Reprendre {{.Group}} ?
page.transfer.accept.title.in_pairing: Payer pour vous deux ?
page.transfer.accept.text: Vous en devenez aussitôt propriétaire, et c’est vous qui payez.
page.transfer.accept.text.in_pairing: C’est vous qui payez dès maintenant.
page.transfer.accept.former: '{{or .Name "La personne qui le cède"}} reste dans le groupe, avec ce rôle : {{.Role}}.'
page.transfer.accept.former.in_pairing: Vous restez partenaires et partagez votre forfait.
page.transfer.accept.button: Reprendre le groupe
page.transfer.accept.button.in_pairing: Accepter de payer
page.transfer.cost.moves: Le groupe passe sur votre propre abonnement, et ses membres ont votre forfait. Vous payez ce forfait, ainsi que ce qu’il facture pour eux.
page.transfer.cost.moves.in_pairing: Votre partenaire passe sur votre abonnement et profite de votre forfait.
page.transfer.cost.nothing: Rien n’est facturé pour le moment. Vous ne paierez que si le groupe souscrit un forfait payant.
page.transfer.cost.subscription: Vous payez désormais l’abonnement du groupe, et ce que ses membres ajoutent à la facture.
page.transfer.cost.price: L’abonnement coûtera {{.Price}}.
page.transfer.cost.unknown: Le prix ne peut pas être affiché pour le moment. Réessayez plus tard, ou renseignez-vous auprès du propriétaire avant d’accepter.
page.transfer.cost.overdue: Un paiement{{with .Amount}} de {{.}}{{end}} est en retard, et ce sera à vous de le régler.
page.transfer.cost.trial: Il est en période d’essai jusqu’au {{.Date}}.
page.transfer.cost.ending: Il prendra fin le {{.Date}}, sauf si vous le réactivez.
page.transfer.cost.no_card: Il n’a pas de moyen de paiement. Ajoutez le vôtre avant la prochaine échéance pour que tout le monde garde le forfait.
page.transfer.cost.no_subscription: Vous n’avez pas encore d’abonnement. Si ce groupe a un forfait payant, il vous en faut un avant d’accepter. Créez pour cela un groupe et abonnez-vous.
page.transfer.cost.no_subscription.in_pairing: Vous n’avez pas encore d’abonnement, et il vous en faut un avant d’accepter.
page.transfer.cost.card_kept: '{{or .Name "La personne qui cède le groupe"}} laisse son moyen de paiement, qui sera débité jusqu’à ce que vous le remplaciez.'
page.transfer.cost.card_needed: Le moyen de paiement actuel est retiré. Ajoutez le vôtre avant la prochaine échéance pour que tout le monde garde le forfait.
page.transfer.replace.title: Remplacer votre propre groupe ?
page.transfer.replace.title.in_pairing: Partager votre propre abonnement ?
page.transfer.replace.text: Votre forfait ne couvre qu’un groupe, et vous en avez déjà un, sans autre membre. Pour reprendre {{.Group}}, il faut le fermer. Votre abonnement continue et couvre {{.Group}} à sa place.
page.transfer.replace.text.in_pairing: Votre abonnement ne servait jusqu’ici qu’à vous. Il continue et couvre désormais aussi votre partenaire.
page.transfer.replace.button: Fermer mon groupe et accepter
page.transfer.replace.button.in_pairing: Le partager et accepter
page.transfer.subscribe.title: Il vous faut votre propre abonnement
page.transfer.subscribe.text: '{{.Group}} passerait sur votre abonnement, et vous n’en avez aucun en cours. Abonnez-vous dans un groupe à vous, que vous pouvez créer maintenant, puis revenez accepter.'
page.transfer.subscribe.text.in_pairing: Vous n’avez aucun abonnement en cours. Abonnez-vous d’abord de votre côté, puis revenez accepter.
page.transfer.subscribe.button: Créer ou ouvrir un groupe
page.transfer.subscribe.button.in_pairing: Prendre un abonnement
