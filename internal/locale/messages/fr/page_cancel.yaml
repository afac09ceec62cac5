page.cancellation.text: Vous résiliez ainsi l’abonnement {{.Plan}}. Il prendra fin le {{.Date}}, sans remboursement de la période en cours.
page.cancellation.afterwards: Le groupe passera alors au forfait {{.Plan}}.
page.cancellation.granted: Le groupe garde le forfait {{.Granted}} tant qu’il lui est accordé, puis passe au forfait {{.Plan}}.
page.cancellation.members: Personne n’est retiré. Si le groupe dépasse les limites du forfait {{.Plan}}, personne d’autre ne pourra le rejoindre.
page.cancellation.resumable: Vous pouvez réactiver l’abonnement jusqu’à son échéance.
page.cancellation.overdue: Vous résiliez ainsi l’abonnement {{.Plan}}. La facture en retard{{with .Amount}} de {{.}}{{end}} reste due.
page.cancellation.grace: Sans règlement, le groupe passera au forfait {{.Plan}} le {{.Date}}. Si elle est réglée, il y passera le {{.End}}.
page.cancellation.moves_on: Le groupe passera au forfait {{.Plan}} le {{.Date}}.
page.cancellation.already: Le groupe a déjà le forfait {{.Plan}}.
page.cancellation.over_limit: '{{.Meter}} : la consommation est de {{.Used}}, pour une limite de {{.Limit}} avec le forfait {{.Plan}}. Tout est conservé, mais il faudra en libérer assez avant de pouvoir en ajouter.'

page.final.owed: Ce qui est dû pour les membres ou les places ajoutés pendant cette période sera tout de même facturé.
page.final.amount: 'Reste à facturer : {{.Amount}}.'

page.resume.title: Réactiver l’abonnement ?
page.resume.text: Il continue et se renouvelle comme avant{{with .Price}}, au prix de {{.}}{{end}}.
page.resume.changed: Il continue et se renouvellera avec le forfait {{.Plan}}{{with .Price}}, au prix de {{.}}{{end}}.
page.resume.button: Réactiver l’abonnement
page.resume.done: L’abonnement continue.

page.close.title: Fermer {{.Group}} ?
page.close.hint: Met fin au groupe pour tous ses membres.
page.close.open: Fermer…
page.close.members: Tous les membres perdent l’accès qu’il donne, et les invitations en cours prennent fin.
page.close.billing: L’abonnement est résilié immédiatement, sauf si un autre de vos groupes l’utilise.
page.close.final: Cette action est définitive.
page.close.button: Fermer le groupe
page.close.own_billing: Son abonnement, s’il en a un, est résilié immédiatement.
