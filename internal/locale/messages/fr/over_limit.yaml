over_limit.seats:
  one: '{{if .Elsewhere}}{{.Group}} compte{{else}}Vous avez{{end}} {{.Used}} {{.Singular}}, et le forfait {{.Plan}} est limité à {{.Limit}}. Tout le monde reste, mais personne d’autre ne pourra être admis tant qu’il manquera des places.'
  other: '{{if .Elsewhere}}{{.Group}} compte{{else}}Vous avez{{end}} {{.Used}} {{.Name}}, et le forfait {{.Plan}} est limité à {{.Limit}}. Tout le monde reste, mais personne d’autre ne pourra être admis tant qu’il manquera des places.'
over_limit.groups: 'Le forfait {{.Plan}} est limité à {{if eq .Limit "1"}}un groupe{{else}}{{.Limit}} groupes{{end}} et ne couvre donc pas {{.Group}}. Ses membres restent, mais personne ne pourra les rejoindre.'
over_limit.slots:
  one: '{{.Used}} membre{{if .Elsewhere}} du groupe {{.Group}}{{end}} a {{.Name}}, et le forfait {{.Plan}} est limité à {{.Limit}}. Ce membre garde le service, mais personne d’autre ne pourra l’avoir.'
  other: '{{.Used}} membres{{if .Elsewhere}} du groupe {{.Group}}{{end}} ont {{.Name}}, et le forfait {{.Plan}} est limité à {{.Limit}}. Ils gardent le service, mais personne d’autre ne pourra l’avoir.'
over_limit.usage: '{{.Name}} : la consommation est de {{.Used}}, et le forfait {{.Plan}} est limité à {{.Limit}}. {{if .Resets}}Il faudra attendre la remise à zéro pour continuer.{{else}}Tout est conservé, mais il faudra en libérer assez avant de pouvoir en ajouter.{{end}}'
over_limit.invitations:
  one: Le forfait {{.Plan}} n’a pas de place pour toutes les personnes invitées. Une invitation ne pourra pas être acceptée tant qu’il n’y en aura pas.
  other: Le forfait {{.Plan}} n’a pas de place pour toutes les personnes invitées. {{.Count}} invitations ne pourront pas être acceptées tant qu’il n’y en aura pas.
