error.invalid_request.other_program: 'This group belongs to the program {{.Allowed}}. Name that program, or leave {{.Field}} out.'
error.invalid_request.two_groups: The query and the body name different groups. Give {{.Field}} only once.
error.invalid_request.zero: '{{.Field}} must not be 0. A positive amount adds to the count, and a negative one lowers it.'

error.usage_limit_reached.period: 'This would pass your limit for this period: you have used {{.Used}} of {{.Limit}}. Wait for the next period, or move to a larger plan.'
error.usage_limit_reached.total: 'This would pass your limit: you are using {{.Used}} of {{.Limit}}. Free some up, or move to a larger plan.'
error.usage_limit_reached.shared_month: 'This would pass the monthly limit that all members share: together you have used {{.Used}} of {{.Limit}}. Wait for next month, or move to a larger plan.'
error.usage_limit_reached.shared_period: 'This would pass the limit that all members share for this period: together you have used {{.Used}} of {{.Limit}}. Wait for the next period, or move to a larger plan.'
error.usage_limit_reached.shared_total: 'This would pass the limit that all members share: together you are using {{.Used}} of {{.Limit}}. Free some up, or move to a larger plan.'

usage.period.limited: '{{.Used}} of {{.Limit}} this period'
usage.period.unlimited: '{{.Used}} this period, with no limit'
usage.total.limited: '{{.Used}} of {{.Limit}} used'
usage.total.unlimited: '{{.Used}} used, with no limit'
