page.seats.ask_owner: Only {{with .Owner}}{{.}}, the owner,{{else}}the owner{{end}} can change the plan or the payment method.
page.seats.ask_billing: Only {{or .Owner "the owner"}}, or someone else who manages billing, can change the plan or the payment method.

page.invite.open: Invite
page.invite.title: Invite to {{.Group}}
page.invite.one: One person
page.invite.several: A list
page.invite.email: Email address
page.invite.hint: Only someone with this address can accept.
page.invite.link_hint: Leave it empty to get a link that you can share yourself.
page.invite.no_seat: This role does not use a seat.
page.invite.send: Send Invitation
page.invite.sent: The invitation to {{.Email}} is on its way.
page.invite.linked: The link is ready. Copy it and send it to the person you are inviting.
page.invite.existing: An invitation is already open, so no new one was created.
page.invite.not_sent: The invitation was not sent. Your entries have been kept.
page.invite.stale: Your entries have been kept.
page.invite.recheck: Refresh
page.invite.rechecked: The seat count is up to date.

page.bulk.list: Addresses
page.bulk.hint: One person per line, or rows from a spreadsheet. A row without a role gets the one below.
page.bulk.file: Or upload a CSV file
page.bulk.empty: Paste some addresses, or choose a file.
page.bulk.title: Your list
page.bulk.progress: 'Rows processed: {{.Done}} of {{.Total}}. The rest will continue if you close this window.'
page.bulk.summary: 'Invited: {{.Invited}}. Duplicates: {{.Duplicates}}. Failed: {{.Refused}}.'
page.bulk.skipped: Line {{.Line}} looks like a header, so it was skipped.
page.bulk.line: Line {{.Line}}
page.bulk.back: Back to the list

page.row.invited: Invited
page.row.duplicate: Duplicate
page.row.refused: Failed

page.cost.join: Each {{.Noun}} who joins adds {{.Price}} to the bill.
page.cost.list_price: Each additional {{.Noun}} can add {{.Price}} to the bill, before discounts and tax.
page.cost.next_free: The next person to join adds nothing to the bill.
page.cost.move: This adds {{.Price}} to the bill.
page.cost.move_free: This adds nothing to the bill, because the seat is already included.
page.cost.unbilled_role: Someone in this role adds nothing to the bill.
page.cost.rows: A row that names another role may be billed.
page.cost.join_later: For someone who joins today, {{.Amount}} for the rest of this period goes on the next invoice.
page.cost.join_now: For someone who joins today, {{.Amount}} for the rest of this period is invoiced immediately.
page.cost.join_renewal: The next person to join costs nothing before the renewal.
page.cost.join_trial: Nothing is charged during the trial.
page.cost.join_overdue: That applies once the overdue invoice is paid.
page.cost.leave: This lowers the bill by {{.Price}}, to {{.Total}} {{if .Trial}}after the trial{{else}}from the next renewal{{end}}.
page.cost.leave_no_credit: There is no credit for the rest of this period.
page.cost.leave_overdue: The overdue invoice is still due in full.
page.cost.leave_same: This does not change the bill.
page.cost.leave_minimum: The plan bills at least {{.Minimum}} {{.Noun}}.
page.cost.leave_list_price: This may lower the bill by {{.Price}}, before discounts and tax. The exact amount cannot be shown right now.
page.cost.leave_add_ons: Purchased seats stay on the bill until they are removed on the subscription page.

page.purchase.needless: A seat is available now, so there is nothing to buy.
page.purchase.title: Add seats
page.purchase.quantity: Number of seats
page.purchase.recurring: Added to each renewal
page.purchase.today: Due today
page.purchase.prorated: That covers the rest of this billing period.
page.purchase.pay: Pay {{.Amount}}
page.purchase.other_card: Use another card
page.purchase.working: Paying…
page.purchase.slow: This is taking longer than usual. You will not be charged twice.
page.purchase.bank_title: Your bank needs confirmation
page.purchase.bank_text: Confirm the payment on Stripe’s page, then come back here.
page.purchase.confirm: Confirm payment
page.purchase.cancel: Cancel payment
page.purchase.declined: The card was declined, and nothing was charged.
page.purchase.no_card: No payment method is saved, so nothing was charged.
page.purchase.done:
  one: Paid. The seat was added.
  other: Paid. {{.Count}} seats were added.

page.release.title: Remove seats
page.release.saving: You save
page.release.button:
  one: Remove {{.Count}} seat
  other: Remove {{.Count}} seats
page.release.done:
  one: The seat was removed.
  other: '{{.Count}} seats were removed.'
