format.price.month: '{{.Amount}}/mois'
format.price.year: '{{.Amount}}/an'
format.date: '{{.Day}}{{if eq .Day 1}}er{{end}} {{.Month}} {{.Year}}'
format.month.january: janvier
format.month.february: février
format.month.march: mars
format.month.april: avril
format.month.may: mai
format.month.june: juin
format.month.july: juillet
format.month.august: août
format.month.september: septembre
format.month.october: octobre
format.month.november: novembre
format.month.december: décembre

noun.member:
  one: membre
  other: membres
noun.someone: Quelqu’un

severity.info: Information
severity.warning: Avertissement
severity.critical: Critique
