page.cancellation.text: L’abonnement {{.Plan}} ne sera pas renouvelé. Il reste actif jusqu’au {{.Date}}.
page.cancellation.afterwards: Le groupe passera alors au forfait {{.Plan}}.
page.cancellation.afterwards.in_pairing: Vous passerez alors au forfait {{.Plan}}.
page.cancellation.granted: Le forfait {{.Granted}} reste en place tant qu’il est accordé{{with .Plan}}, puis le forfait {{.}} prend le relais{{end}}.
page.cancellation.members: Personne n’est retiré. Si le groupe dépasse les limites du forfait {{.Plan}}, personne d’autre ne pourra le rejoindre.
page.cancellation.members.in_pairing: Si vous partagez votre forfait, le lien avec votre partenaire est conservé.
page.cancellation.resumable: Vous pouvez réactiver l’abonnement jusqu’à son échéance.
page.cancellation.overdue:
  one: Vous résiliez ainsi l’abonnement {{.Plan}}. La facture en retard{{with .Amount}} de {{.}}{{end}} reste due.
  other: Vous résiliez ainsi l’abonnement {{.Plan}}. Les factures en retard, soit {{.Amount}} en tout, restent dues.
page.cancellation.grace: Si elle reste impayée, le groupe passera au forfait {{.Plan}} le {{.Date}}. Si elle est réglée, il y passera le {{.End}}.
page.cancellation.grace.in_pairing: Si elle reste impayée, vous passerez au forfait {{.Plan}} le {{.Date}}. Si elle est réglée, vous y passerez le {{.End}}.
page.cancellation.moves_on: Le groupe passera au forfait {{.Plan}} le {{.Date}}.
page.cancellation.moves_on.in_pairing: Vous passerez au forfait {{.Plan}} le {{.Date}}.
page.cancellation.already: Le groupe a déjà le forfait {{.Plan}}.
page.cancellation.already.in_pairing: Vous avez déjà le forfait {{.Plan}}.
page.cancellation.title: Résilier votre abonnement ?
page.cancellation.button: Résilier l’abonnement
page.cancellation.keep: Garder l’abonnement
page.cancellation.done: Votre abonnement est résilié et ne sera pas renouvelé.
page.cancellation.trial: L’essai du forfait {{.Plan}} continue jusqu’au {{.Date}}, et rien ne vous sera facturé.
page.cancellation.no_access: '{{if .Overdue}}Une fois l’accès terminé, tout le monde restera{{else}}Tout le monde perdra alors son accès, mais restera{{end}} membre. Il suffira de vous réabonner pour rétablir l’accès.'
page.cancellation.no_access.in_pairing: '{{if .Linked}}{{if .Overdue}}Une fois l’accès terminé, votre partenaire et vous garderez{{else}}Votre partenaire et vous perdrez alors l’accès, mais garderez{{end}} votre lien. Il suffira de vous réabonner pour retrouver l’accès.{{else}}{{if not .Overdue}}Vous perdrez alors votre accès. {{end}}Vous pourrez vous réabonner à tout moment.{{end}}'
page.cancellation.all_groups: Cela vaut pour tous les groupes que couvre l’abonnement.

page.final.owed: Ce qui est dû pour les changements de cette période sera tout de même facturé.
page.final.amount: Une dernière facture de {{.Amount}} couvrira les changements de cette période.

page.resume.title: Réactiver votre abonnement ?
page.resume.text: Il se renouvellera comme avant{{with .Price}}, au prix de {{.}}{{end}}.
page.resume.changed: Il se renouvellera avec le forfait {{.Plan}}{{with .Price}}, au prix de {{.}}{{end}}.
page.resume.button: Réactiver l’abonnement
page.resume.done: Votre abonnement a été réactivé.

page.close.title: Fermer définitivement « {{.Group}} » ?
page.close.title.in_pairing: Fermer définitivement ce forfait à deux ?
page.close.hint: Tous les membres sont retirés immédiatement. Cette action est irréversible.
page.close.hint.in_pairing: Il prend fin immédiatement pour vous deux. Cette action est irréversible.
page.close.open: Fermer…
page.close.members: Tous les membres sont retirés et perdent leur accès immédiatement. Les invitations en cours sont révoquées.
page.close.members.in_pairing: Le lien avec votre partenaire, ou son invitation, prend fin immédiatement.
page.close.billing: L’abonnement prend fin aujourd’hui, sans remboursement du reste de la période.
page.close.final: Cette action est irréversible.
page.close.button: Fermer définitivement le groupe
page.close.button.in_pairing: Fermer définitivement ce forfait à deux
page.close.not_cancelling: 'Si vous voulez seulement arrêter de payer, choisissez plutôt « Résilier l’abonnement » : vous garderez la période déjà payée.'
page.close.confirm: Fermer définitivement
page.close.shared_billing: L’abonnement continue pour vos autres groupes, et reste facturé.
