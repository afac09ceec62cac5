page.transfer.title: '{{if .Pair}}Changer la personne qui paie{{else}}Transférer le groupe{{end}}'
page.transfer.hint: '{{if .Pair}}Proposez à votre partenaire de payer à votre place. Vous restez partenaires.{{else}}Confiez le groupe à un autre membre. Vous pourrez ensuite le quitter.{{end}}'
page.transfer.open: '{{if .Pair}}Proposer…{{else}}Transférer…{{end}}'
page.transfer.text: '{{if .Pair}}Votre partenaire paie à votre place dès son acceptation.{{else}}Dès qu’elle accepte, la personne choisie devient titulaire, et c’est elle qui paie.{{end}}'
page.transfer.goes_with: '{{if .Pair}}Le forfait et sa facture lui reviennent.{{else}}Le forfait et sa facture suivent le groupe.{{end}}'
page.transfer.moves: '{{if .Pair}}Vous partagez alors son abonnement, et le vôtre prend fin à son échéance.{{else}}Le groupe passe alors sur son propre abonnement. Si le vôtre ne couvre plus aucun groupe, il prend fin à son échéance.{{end}}'
page.transfer.needs_subscription: '{{if .Pair}}Votre partenaire doit avoir son propre abonnement pour accepter.{{else}}Cette personne doit avoir son propre abonnement pour accepter. Si elle n’en a pas, elle peut créer un groupe et s’y abonner.{{end}}'
page.transfer.recipient: '{{if .Pair}}Personne qui paiera{{else}}Personne qui reprend le groupe{{end}}'
page.transfer.choose: Choisissez un membre
page.transfer.choose_or_search: Choisissez un membre, ou cherchez-en un
page.transfer.nobody: Aucun membre trouvé pour le reprendre
page.transfer.role: Votre rôle ensuite
page.transfer.keep_card: Laisser mon moyen de paiement sur l’abonnement
page.transfer.keep_card_hint: Il sera débité jusqu’à ce que cette personne le remplace, y compris pour ce qu’elle ajoutera. Sinon, il est retiré et le sien lui est demandé.
page.transfer.send: Envoyer la proposition
page.transfer.sent: La proposition est envoyée.
page.transfer.offered: '{{if .Pair}}Vous avez proposé à {{or .Name "votre partenaire"}} de payer à votre place{{else}}Vous avez proposé ce groupe à {{or .Name "un membre"}}{{end}}'
page.transfer.offered_to_you: '{{if .Pair}}{{or .Name "Votre partenaire"}} vous propose de payer à sa place{{else}}{{or .Name "La personne titulaire"}} souhaite vous transférer ce groupe{{end}}'
page.transfer.payer: '{{if .Pair}}C’est vous qui paieriez pour vous deux.{{else}}Vous en deviendriez titulaire, et c’est vous qui paieriez.{{end}}'
page.transfer.card_stays: Votre moyen de paiement restera sur l’abonnement.
page.transfer.open_until: La proposition est valable jusqu’au {{.Date}}.
page.transfer.review: Voir la proposition
page.transfer.withdraw: Retirer la proposition
page.transfer.withdrawn: La proposition est retirée.
page.transfer.declined: Vous avez refusé la proposition.
page.transfer.accept.title: '{{if .Pair}}Payer pour vous deux ?{{else}}Reprendre {{.Group}} ?{{end}}'
page.transfer.accept.text: '{{if .Pair}}C’est vous qui payez dès maintenant.{{else}}Vous en devenez aussitôt titulaire, et c’est vous qui payez.{{end}}'
page.transfer.accept.former: '{{if .Pair}}Vous restez partenaires, et partagez votre forfait.{{else}}{{or .Name "La personne qui le cède"}} reste dans le groupe, avec ce rôle : {{.Role}}.{{end}}'
page.transfer.accept.button: '{{if .Pair}}Accepter de payer{{else}}Reprendre le groupe{{end}}'
page.transfer.cost.moves: Le groupe passe sur votre propre abonnement, et ses membres ont votre forfait. Vous payez ce forfait, ainsi que ce qu’il facture pour eux.
page.transfer.cost.nothing: Rien n’est facturé pour le moment. Vous ne paierez que si le groupe souscrit un forfait payant.
page.transfer.cost.subscription: Vous payez désormais l’abonnement du groupe, et ce que ses membres ajoutent à la facture.
page.transfer.cost.price: L’abonnement coûtera {{.Price}}.
page.transfer.cost.unknown: Le prix ne peut pas être affiché pour le moment. Réessayez plus tard, ou renseignez-vous auprès de la personne titulaire avant d’accepter.
page.transfer.cost.overdue: Un paiement{{with .Amount}} de {{.}}{{end}} est en retard, et ce sera à vous de le régler.
page.transfer.cost.trial: Il est en période d’essai jusqu’au {{.Date}}.
page.transfer.cost.ending: Il prendra fin le {{.Date}}, sauf si vous le réactivez.
page.transfer.cost.no_card: Il n’a pas de moyen de paiement. Ajoutez le vôtre avant la prochaine échéance pour que tout le monde garde le forfait.
page.transfer.cost.no_subscription: Vous n’avez pas encore d’abonnement. Si ce groupe a un forfait payant, il vous en faut un avant d’accepter. Créez pour cela un groupe et abonnez-vous.
page.transfer.cost.card_kept: '{{or .Name "La personne qui cède le groupe"}} laisse son moyen de paiement, qui sera débité jusqu’à ce que vous le remplaciez.'
page.transfer.cost.card_needed: Le moyen de paiement actuel est retiré. Ajoutez le vôtre avant la prochaine échéance pour que tout le monde garde le forfait.
page.transfer.replace.title: Remplacer votre propre groupe ?
page.transfer.replace.text: Votre forfait ne couvre qu’un groupe, et vous en avez déjà un, sans autre membre. Pour reprendre {{.Group}}, il faut le fermer. Votre abonnement continue et couvre {{.Group}} à sa place.
page.transfer.replace.button: Fermer mon groupe et accepter
page.transfer.subscribe.title: Il vous faut votre propre abonnement
page.transfer.subscribe.text: '{{.Group}} passerait sur votre abonnement, et vous n’en avez aucun en cours. Abonnez-vous dans un groupe à vous, que vous pouvez créer maintenant, puis revenez accepter.'
page.transfer.subscribe.button: Créer ou ouvrir un groupe
