format.price.day: '{{.Amount}}/day'
format.price.week: '{{.Amount}}/week'
format.price_every.day: '{{.Amount}} every {{.Count}} days'
format.price_every.week: '{{.Amount}} every {{.Count}} weeks'
format.price_every.month: '{{.Amount}} every {{.Count}} months'
format.price_every.year: '{{.Amount}} every {{.Count}} years'

error.invalid_request.no_member: Nobody in this group has that role, so there is no departure to price.
