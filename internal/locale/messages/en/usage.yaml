error.invalid_request.other_program: 'This group belongs to the program {{.Allowed}}. Name that program, or none.'
error.invalid_request.two_groups: The query and the body name different groups. Name the group only once.
error.invalid_request.zero: '{{.FieldTitle}} must not be 0. A positive amount adds to the count, and a negative one lowers it.'

error.usage_limit_reached.period: 'This would exceed your limit for this period: you have used {{.Used}} of {{.Limit}}. Wait for the next period, or move to a larger plan.'
error.usage_limit_reached.total: 'This would exceed your limit: you are using {{.Used}} of {{.Limit}}. Free some up, or move to a larger plan.'
error.usage_limit_reached.shared_month: 'This would exceed the shared monthly limit: together you have used {{.Used}} of {{.Limit}}. Wait for next month, or move to a larger plan.'
error.usage_limit_reached.shared_period: 'This would exceed the shared limit for this period: together you have used {{.Used}} of {{.Limit}}. Wait for the next period, or move to a larger plan.'
error.usage_limit_reached.shared_total: 'This would exceed the shared limit: together you are using {{.Used}} of {{.Limit}}. Free some up, or move to a larger plan.'

usage.period.limited: '{{.Used}} of {{.Limit}} this period'
usage.period.unlimited: '{{.Used}} this period, with no limit'
usage.total.limited: '{{.Used}} of {{.Limit}} used'
usage.total.unlimited: '{{.Used}} used, with no limit'
