seats.noun:
  one: '{{.Singular}}'
  other: '{{.Pool}}'

seats.headline.count: '{{.Taken}} sur {{.Limit}} {{.Noun}}'
seats.headline.unlimited: '{{.PoolTitle}} en nombre illimité'
seats.headline.subscription_required: Abonnement requis
seats.headline.upgrade_required: Forfait supérieur requis
seats.headline.expired: Abonnement expiré
seats.headline.over_group_limit: Non couvert par le forfait
seats.headline.past_due: Paiement en retard

seats.message.available: '{{.Available}} {{if eq .Available "1"}}place disponible{{else}}places disponibles{{end}}.'
seats.message.nearly_full: Vous approchez de la limite de {{.Limit}} {{.Noun}}. {{.Next}}
seats.message.unlimited: Vous pouvez inviter des {{.Pool}} sans limite de nombre.
seats.message.trial: Votre essai {{if .Date}}se termine le {{.Date}}{{else}}est en cours{{end}}.
seats.message.limit_reached: '{{if eq .Limit "0"}}Il n’y a pas encore de place pour des {{.Pool}}.{{else}}La limite du forfait ({{.Limit}} {{.Noun}}) est atteinte.{{end}} {{.Next}}'
seats.message.over_limit: La limite du forfait ({{.Limit}} {{.Noun}}) est dépassée. Tout le monde reste, mais personne ne peut rejoindre le groupe tant qu’il manque des places. {{.Next}}
seats.message.over_group_limit: Le forfait ne couvre que {{if eq .GroupLimit "1"}}le groupe le plus ancien{{else}}les {{.GroupLimit}} groupes les plus anciens{{end}} de son propriétaire. Tout le monde reste ici, mais personne ne peut rejoindre ce groupe avant la fermeture d’un autre{{if .UpgradeTo}} ou le passage à {{.UpgradeTo}}{{end}}.
seats.message.subscription_required: Abonnez-vous pour inviter des {{.Pool}}.
seats.message.upgrade_required: Pour inviter des {{.Pool}}, il faut {{if .UpgradeTo}}le forfait {{.UpgradeTo}}{{else}}un autre forfait{{end}}.
seats.message.expired: L’abonnement a pris fin. Renouvelez-le pour gérer et inviter de nouveau des {{.Pool}}.
seats.message.trial_expired: Votre essai est terminé. Passez à {{or .UpgradeTo "un forfait payant"}} pour continuer.
seats.message.past_due: Le dernier paiement a échoué. Mettez à jour le moyen de paiement pour inviter de nouveau des {{.Pool}}.

seats.next.buy_seat: Achetez une place pour envoyer {{if eq .Limit "0"}}votre première invitation{{else}}une invitation de plus{{end}}.
seats.next.buy_seats: Achetez d’autres places pour inviter de nouveau des {{.Pool}}.
seats.next.end_trial: Vous pourrez acheter d’autres places après l’essai, ou dès aujourd’hui en y mettant fin.
seats.next.granted: Ce forfait vous a été accordé. Contactez l’assistance pour obtenir d’autres places.
seats.next.subscribe: Ce forfait vous a été accordé. Abonnez-vous pour ajouter des places, ou contactez l’assistance pour en obtenir d’autres.
seats.next.update_payment: Le dernier paiement a échoué. Mettez à jour le moyen de paiement pour retrouver les places du forfait payant.
seats.next.upgrade: Passez {{if .UpgradeTo}}à {{.UpgradeTo}}{{else}}au forfait supérieur{{end}} pour {{if and .UpgradeTo (not .UpgradeLimit)}}des {{.Pool}} en nombre illimité{{else}}avoir plus de places{{end}}.

seats.action.subscribe: S’abonner
seats.action.upgrade: '{{if .UpgradeTo}}Passer à {{.UpgradeTo}}{{else}}Changer de forfait{{end}}'
seats.action.renew: Renouveler l’abonnement
seats.action.update_payment: Modifier le moyen de paiement
seats.action.buy_seat: Acheter une place{{if .Price}} ({{.Price}}){{end}}
seats.action.end_trial: Terminer l’essai et payer
