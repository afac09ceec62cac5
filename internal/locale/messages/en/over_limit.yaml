over_limit.seats:
  one: '{{if .Elsewhere}}{{.Group}} has{{else}}You have{{end}} {{.Used}} {{.Singular}}, and {{.Plan}} allows {{.Limit}}. Everyone stays, but nobody can join until there is room.'
  other: '{{if .Elsewhere}}{{.Group}} has{{else}}You have{{end}} {{.Used}} {{.Name}}, and {{.Plan}} allows {{.Limit}}. Everyone stays, but nobody can join until there is room.'
over_limit.groups: '{{.Plan}} does not cover {{.Group}}, because it is for {{if eq .Limit "1"}}one group{{else}}{{.Limit}} groups{{end}}. Everyone there stays, but nobody can join.'
over_limit.slots:
  one: '{{.Used}} member{{if .Elsewhere}} of {{.Group}}{{end}} has {{.Name}}, and {{.Plan}} allows {{.Limit}}. They keep it, but nobody else can have it.'
  other: '{{.Used}} members{{if .Elsewhere}} of {{.Group}}{{end}} have {{.Name}}, and {{.Plan}} allows {{.Limit}}. They keep it, but nobody else can have it.'
over_limit.usage: '{{.Name}}: {{.Used}} used, and {{.Plan}} allows {{.Limit}}. {{if .Resets}}No more can be used until the allowance resets.{{else}}What is there is kept, but nothing can be added until enough is freed.{{end}}'
over_limit.invitations:
  one: '{{.Plan}} does not have a seat for everyone you have invited. One invitation could not be accepted until there is room.'
  other: '{{.Plan}} does not have a seat for everyone you have invited. {{.Count}} invitations could not be accepted until there is room.'
