error.invalid_request.other_program: 'Ce groupe relève du programme {{.Allowed}}. Indiquez ce programme, ou n’en indiquez aucun.'
error.invalid_request.two_groups: L’URL et le corps de la requête désignent des groupes différents. N’indiquez le groupe qu’une fois.
error.invalid_request.zero: '{{.FieldTitle}} ne peut pas valoir 0. Une quantité positive augmente le compteur, une quantité négative le diminue.'

error.usage_limit_reached.period: 'Cela dépasserait votre limite pour cette période : vous en êtes à {{.Used}} sur {{.Limit}}. Attendez la prochaine période, ou passez à un forfait supérieur.'
error.usage_limit_reached.total: 'Cela dépasserait votre limite : vous en êtes à {{.Used}} sur {{.Limit}}. Faites de la place, ou passez à un forfait supérieur.'
error.usage_limit_reached.shared_month: 'Cela dépasserait la limite mensuelle commune : ensemble, vous en êtes à {{.Used}} sur {{.Limit}}. Attendez le mois prochain, ou passez à un forfait supérieur.'
error.usage_limit_reached.shared_period: 'Cela dépasserait la limite commune pour cette période : ensemble, vous en êtes à {{.Used}} sur {{.Limit}}. Attendez la prochaine période, ou passez à un forfait supérieur.'
error.usage_limit_reached.shared_total: 'Cela dépasserait la limite commune : ensemble, vous en êtes à {{.Used}} sur {{.Limit}}. Faites de la place, ou passez à un forfait supérieur.'

usage.period.limited: '{{.Used}} sur {{.Limit}} pour cette période'
usage.period.unlimited: '{{.Used}} pour cette période, sans limite'
usage.total.limited: '{{.Used}} sur {{.Limit}} au total'
usage.total.unlimited: '{{.Used}} au total, sans limite'
