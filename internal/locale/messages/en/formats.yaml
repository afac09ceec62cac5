format.price.month: '{{.Amount}}/month'
format.price.year: '{{.Amount}}/year'
format.date: '{{.Month}} {{.Day}}, {{.Year}}'
format.month.january: January
format.month.february: February
format.month.march: March
format.month.april: April
format.month.may: May
format.month.june: June
format.month.july: July
format.month.august: August
format.month.september: September
format.month.october: October
format.month.november: November
format.month.december: December

noun.member:
  one: member
  other: members
noun.someone: Someone

severity.info: Information
severity.warning: Warning
severity.critical: Critical
