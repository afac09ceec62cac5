page.usage.title: Your usage this month
page.usage.resets: Each of you has your own allowance. It resets on {{.Date}}.
page.usage.over: This is over the plan’s limit. To add more, free some up or upgrade the plan.
page.usage.over_until_reset: This is over the plan’s limit. To use more, wait until it resets or upgrade the plan.
page.usage.mixed_title: Usage
page.usage.shared: Shared by all members.
page.usage.shared.in_pairing: Shared by the two of you.
page.usage.personal: Your own allowance.
page.usage.resets_on: It resets on {{.Date}}.
page.usage.upgrade: Upgrade to {{.Plan}}
page.usage.ask_upgrade: The {{.Plan}} plan allows more. The person who pays can upgrade to it.
