error.invalid_request.default_plan: Ce forfait est gratuit et ne s’achète pas. Pour y passer, résiliez l’abonnement.
error.subscription_required.default_plan: Ce groupe a le forfait gratuit, et rien ne lui est facturé. Abonnez-vous d’abord à un forfait payant.
error.seat_limit_reached.max_add_ons:
  one: Le forfait ne propose que {{.Limit}} place supplémentaire de ce type et rien n’a été débité. Libérez une place ou choisissez un forfait supérieur s’il en existe un.
  other: Le forfait propose au plus {{.Limit}} places supplémentaires de ce type, et vous en avez {{.Used}}. Rien n’a été débité. Achetez-en moins, libérez une place ou choisissez un forfait supérieur s’il en existe un.
error.seats_in_use.last_seat: La dernière place ne peut pas être retirée. Résiliez plutôt l’abonnement.
error.unsupported_subscription.pending_change: Il est impossible d’ajouter ou de retirer des places tant qu’un passage à un forfait inférieur est programmé. Choisissez votre forfait actuel pour annuler ce changement. Vous pourrez le refaire ensuite.
error.payment_failed.pending_change: Votre banque demande une confirmation de ce paiement, ce qui est impossible tant qu’un passage à un forfait inférieur est programmé. Rien n’a été débité. Choisissez votre forfait actuel pour annuler ce changement, puis recommencez.

seats.next.keep_plan: C’est la limite du forfait inférieur que vous avez choisi. Gardez le forfait {{.UpgradeTo}} pour avoir plus de places.
seats.action.keep_plan: Garder le forfait {{.UpgradeTo}}
access.default_plan: Vous y avez accès grâce à {{or .Owner "une autre personne"}}, dont le groupe a le forfait gratuit.
access.default_plan.in_pairing: Vous y avez accès grâce à {{or .Owner "votre partenaire"}}, qui a le forfait gratuit.

mail.downgrade_scheduled.subject: '{{or .GroupName "Votre groupe"}} passera au forfait {{.Plan}} au prochain renouvellement'
mail.downgrade_scheduled.body: |-
  Tous les membres de {{or .GroupName "votre groupe"}} gardent le forfait actuel {{if .Date}}jusqu’au {{.Date}}{{else}}jusqu’à la fin de la période{{end}}. Vous paierez ensuite le forfait {{.Plan}}.

  D’ici là, le groupe ne peut pas dépasser les limites de ce forfait. Pour conserver votre forfait actuel, choisissez-le de nouveau avant cette date.
mail.downgrade_scheduled.button: Gérer l’abonnement

mail.trial_ending.subject: Votre essai gratuit {{.Program}} se termine le {{.Date}}
mail.trial_ending.body: |-
  L’essai du forfait {{.Plan}} pour {{or .GroupName "votre groupe"}} se termine le {{.Date}}.

  {{if not .NeedsCard}}L’abonnement continuera ensuite, et votre moyen de paiement sera débité. Si vous ne le souhaitez pas, résiliez d’ici là.{{else if .DefaultPlan}}Ajoutez un moyen de paiement d’ici là pour conserver ce forfait. Sinon, rien ne sera débité et {{or .GroupName "votre groupe"}} passera au forfait {{.DefaultPlan}}.{{else}}Ajoutez un moyen de paiement d’ici là pour conserver ce forfait. Sinon, rien ne sera débité et le forfait prendra fin.{{end}}
mail.trial_ending.button: '{{if .NeedsCard}}Ajouter un moyen de paiement{{else}}Gérer l’abonnement{{end}}'

mail.granted_trial_ending.subject: Votre essai gratuit {{.Program}} se termine le {{.Date}}
mail.granted_trial_ending.body: |-
  L’essai du forfait {{.Plan}} pour {{or .GroupName "votre groupe"}} se termine le {{.Date}}. Rien ne sera débité.

  {{if .DefaultPlan}}Sans abonnement, {{or .GroupName "votre groupe"}} passera ensuite au forfait {{.DefaultPlan}}.{{else}}Abonnez-vous d’ici là pour que tout le monde garde son accès.{{end}}
mail.granted_trial_ending.button: Voir les forfaits
