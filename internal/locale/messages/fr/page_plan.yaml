page.plan.title: Choisissez un forfait
page.plan.title_change: Forfaits
page.plan.per_month: par mois
page.plan.per_year: par an
page.plan.current: Votre forfait
page.plan.choose: Choisir {{.Plan}}
page.plan.try: Essayer {{.Plan}}
page.plan.switch: Passer au forfait {{.Plan}}
page.plan.trial:
  one: Premier jour gratuit
  other: '{{.Count}} premiers jours gratuits'
page.plan.up_to: '{{.Name}} : jusqu’à {{.Limit}}'
page.plan.monthly: '{{.Name}} : {{.Limit}} par mois'
page.plan.unlimited: '{{.Name}} : sans limite'
page.plan.groups: Groupes
page.plan.no_seats: Aucune place pour des {{.Pool}}
page.plan.per_member: '{{.Price}} par {{.Noun}} {{if eq .Included 1}}supplémentaire{{else}}au-delà de {{.Included}}{{end}}'
page.plan.add_on: '{{.Role}} : {{.Price}} par place ajoutée'
page.plan.slots:
  one: '{{.Service}} pour {{.Count}} membre'
  other: '{{.Service}} pour {{.Count}} membres'
page.plan.change.title: Passer au forfait {{.Plan}} ?
page.plan.change.price: Le forfait coûtera ensuite {{.Price}}.
page.plan.change.members: Le changement s’applique immédiatement à toutes les personnes qui partagent le forfait.
page.plan.change.members.in_pairing: Le changement s’applique immédiatement, y compris à votre partenaire si vous partagez le forfait.
page.plan.change.button: Changer de forfait
page.plan.change.done: Vous avez le forfait {{.Plan}}.
page.plan.every_member: '{{.Price}} par {{.Noun}}'
page.plan.minimum:
  one: 'Minimum facturé : {{.Count}} {{.Noun}}'
  other: 'Minimum facturé : {{.Count}} {{.Pool}}'
page.plan.no_credit: Une place libérée reste utilisable jusqu’au renouvellement, sans donner lieu à un avoir
page.plan.choose_seats: '{{.Price}} par place. Vous en choisissez le nombre{{with .Max}}, jusqu’à {{.}}{{end}}'
page.plan.no_card: Sans carte bancaire
page.plan.not_included: '{{.Name}} : non inclus'
page.plan.per_billing_month: '{{.Name}} : {{.Limit}} par mois à compter du jour de facturation'
page.plan.shared: '{{.Allowance}}, pour l’ensemble des membres'
page.plan.shared.in_pairing: '{{.Allowance}}, pour vous deux'
page.plan.starts: À partir du {{.Date}}
page.plan.downgrade.text: Le changement prendra effet le {{.Date}}. D’ici là, tout le monde garde le forfait actuel.
page.plan.downgrade.text.in_pairing: Le changement prendra effet le {{.Date}}. D’ici là, vous gardez le forfait actuel.
page.plan.downgrade.credit: Rien n’est débité maintenant, et aucun avoir n’est accordé.
page.plan.downgrade.limits: En attendant, le groupe ne peut pas dépasser les limites du forfait {{.Plan}}.
page.plan.downgrade.limits.in_pairing: En attendant, vous ne pouvez inviter votre partenaire que si le forfait {{.Plan}} couvre deux personnes.
page.plan.downgrade.done: Le passage au forfait {{.Plan}} est programmé.
page.plan.keep.title: Garder le forfait {{.Plan}} ?
page.plan.keep.text: Le changement programmé sera annulé.
page.plan.keep.button: Garder le forfait {{.Plan}}
page.plan.interval.switch: Passer au paiement {{if eq .Interval "year"}}annuel{{else}}mensuel{{end}}
page.plan.interval.title: Passer au paiement {{if eq .Interval "year"}}annuel{{else}}mensuel{{end}} ?
page.plan.interval.button: Changer la facturation
page.plan.pay_first: Vous pourrez choisir un autre forfait payant une fois la facture en retard réglée.
page.plan.list_price: 'Prix catalogue : {{.Price}}, hors places, remises et taxes'
page.plan.when_full:
  one: '{{.Price}} au complet, avec {{.Count}} {{.Noun}}'
  other: '{{.Price}} au complet, avec {{.Count}} {{.Pool}}'
page.plan.due_today: 'À payer aujourd’hui : {{.Amount}}'

page.trial.title: Mettre fin à l’essai maintenant ?
page.trial.button: Terminer l’essai et payer

page.checkout.title: Choisissez le nombre de places du forfait {{.Plan}}
page.checkout.seats: 'Places : {{.Role}}'
page.checkout.extra_seats: 'Places supplémentaires : {{.Role}}'
page.checkout.after_trial: Après l’essai
page.checkout.recurring: Abonnement
page.checkout.billed: Les places sont facturées, qu’elles soient occupées ou non.
page.checkout.tax: Des taxes pourront s’ajouter une fois que Stripe aura votre adresse.
page.checkout.invalid: Ce nombre de places ne peut pas être acheté. Choisissez-en un autre.
page.checkout.too_few: Il faut {{.Used}} places en tout pour les membres actuels. Ajoutez-en {{.Missing}}, ou retirez d’abord des membres.
