page.bill.total: Total
page.bill.next: Prochaine facture
page.bill.next_on: Le {{.Date}}.
page.bill.adjusted: Elle tient compte des changements de la période et des éventuels avoirs.
page.bill.no_next: Aucune
page.bill.payment_method: Moyen de paiement
page.bill.no_method: Aucun
page.bill.card: '{{.Brand}} •••• {{.Last4}}'
page.bill.credit: Avoir sur vos prochaines factures
page.bill.overdue:
  one: 'Montant dû : {{.Amount}}.'
  other: 'Montant dû : {{.Amount}}, sur {{.Count}} factures. « Payer maintenant » ouvre la dernière, et les autres figurent ci-dessous.'
page.bill.pay_now: Payer maintenant
page.bill.unavailable: Certains montants ne peuvent pas être affichés, car notre prestataire de paiement ne répond pas. Votre forfait reste inchangé, et cette page s’actualisera automatiquement.
page.bill.open:
  one: Une facture reste à payer.
  other: Des factures restent à payer.
page.bill.if_resumed: En cas de réactivation
page.bill.total_on: Total du forfait {{.Plan}}

page.payment_method.amex: American Express
page.payment_method.jcb: JCB
page.payment_method.unionpay: UnionPay
page.payment_method.diners: Diners Club
page.payment_method.unknown: Carte
page.payment_method.paypal: PayPal
page.payment_method.sepa_debit: Prélèvement SEPA
page.payment_method.bacs_debit: Prélèvement Bacs
page.payment_method.us_bank_account: Compte bancaire

page.price.line: '{{.Name}} : {{.Quantity}} × {{.Price}}'
page.price.discount: Remise
page.price.tax: Taxes
page.price.included_tax: Dont taxes
page.price.discount_ends: La remise prendra fin le {{.Date}}.

page.invoices.title: Factures
page.invoices.view: Voir
page.invoices.pay: Payer
page.invoices.older: Factures plus anciennes
page.invoices.newest: Dernières factures

page.invoices.status.open: À payer
page.invoices.status.paid: Payée
page.invoices.status.void: Annulée
page.invoices.status.uncollectible: Impayée
page.invoices.due: '{{.Amount}} à payer'
