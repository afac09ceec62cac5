page.bill.total: Total
page.bill.next: Next invoice
page.bill.next_on: On {{.Date}}.
page.bill.adjusted: Includes this period’s changes and any credit.
page.bill.no_next: None
page.bill.payment_method: Payment method
page.bill.no_method: None on file
page.bill.card: '{{.Brand}} •••• {{.Last4}}'
page.bill.credit: Credit toward future invoices
page.bill.overdue:
  one: 'Amount due: {{.Amount}}.'
  other: 'Amount due: {{.Amount}}, on {{.Count}} invoices. “Pay now” opens the latest, and the others are listed below.'
page.bill.pay_now: Pay now
page.bill.unavailable: Some amounts cannot be shown because our payment provider is not responding. Your plan is not affected, and this page will update automatically.
page.bill.open:
  one: An invoice has not been paid yet.
  other: Some invoices have not been paid yet.
page.bill.if_resumed: If you resume
page.bill.total_on: Total on {{.Plan}}

page.payment_method.amex: American Express
page.payment_method.jcb: JCB
page.payment_method.unionpay: UnionPay
page.payment_method.diners: Diners Club
page.payment_method.unknown: Card
page.payment_method.paypal: PayPal
page.payment_method.sepa_debit: SEPA Direct Debit
page.payment_method.bacs_debit: Bacs Direct Debit
page.payment_method.us_bank_account: Bank account

page.price.line: '{{.Name}}: {{.Quantity}} × {{.Price}}'
page.price.discount: Discount
page.price.tax: Tax
page.price.included_tax: Of which tax
page.price.discount_ends: The discount ends on {{.Date}}.

page.invoices.title: Invoices
page.invoices.view: View
page.invoices.pay: Pay
page.invoices.older: Older invoices
page.invoices.newest: Latest invoices

page.invoices.status.open: Due
page.invoices.status.paid: Paid
page.invoices.status.void: Canceled
page.invoices.status.uncollectible: Unpaid
page.invoices.due: '{{.Amount}} due'
