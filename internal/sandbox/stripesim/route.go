package stripesim

import "net/http"

func (s *Simulator) registerAPIRoutes() {
	for pattern, e := range map[string]endpoint{
		"POST /v1/customers":                             withParams(s.createCustomer),
		"GET /v1/customers":                              withParams(s.listCustomers),
		"GET /v1/customers/{id}":                         withObject(s, s.retrieveCustomer),
		"POST /v1/customers/{id}":                        withObject(s, s.updateCustomer),
		"DELETE /v1/customers/{id}":                      withObject(s, s.deleteCustomer),
		"POST /v1/customers/{id}/tax_ids":                withObject(s, s.createTaxID),
		"GET /v1/customers/{id}/tax_ids":                 withObject(s, listTaxIDs),
		"GET /v1/customers/{id}/sources":                 withObject(s, listSources),
		"POST /v1/payment_methods/{id}/attach":           withID(s.attachPaymentMethod),
		"POST /v1/payment_methods/{id}/detach":           withObject(s, s.detachPaymentMethod),
		"GET /v1/payment_methods":                        withParams(s.listPaymentMethods),
		"GET /v1/payment_methods/{id}":                   withObject(s, retrieve[*paymentMethod]),
		"POST /v1/products":                              withParams(s.createProduct),
		"GET /v1/products":                               withParams(s.listProducts),
		"GET /v1/products/{id}":                          withObject(s, retrieve[*product]),
		"POST /v1/products/{id}":                         withObject(s, s.updateProduct),
		"DELETE /v1/products/{id}":                       withObject(s, s.deleteProduct),
		"POST /v1/prices":                                withParams(s.createPrice),
		"GET /v1/prices":                                 withParams(s.listPrices),
		"POST /v1/prices/{id}":                           withObject(s, s.updatePrice),
		"GET /v1/prices/{id}":                            withObject(s, retrieve[*price]),
		"POST /v1/coupons":                               withParams(s.createCoupon),
		"GET /v1/coupons/{id}":                           withID(s.retrieveCoupon),
		"DELETE /v1/coupons/{id}":                        withID(s.deleteCoupon),
		"POST /v1/promotion_codes":                       withParams(s.createPromotionCode),
		"POST /v1/checkout/sessions":                     withParams(s.createCheckout),
		"GET /v1/checkout/sessions":                      withParams(s.listCheckouts),
		"GET /v1/checkout/sessions/{id}":                 withObject(s, retrieve[*checkoutSession]),
		"POST /v1/checkout/sessions/{id}/expire":         withObject(s, s.expireCheckout),
		"POST /v1/subscriptions":                         withParams(s.createSubscription),
		"GET /v1/subscriptions":                          withParams(s.listSubscriptions),
		"GET /v1/subscriptions/{id}":                     withObject(s, retrieve[*subscription]),
		"POST /v1/subscriptions/{id}":                    withObject(s, s.updateSubscription),
		"DELETE /v1/subscriptions/{id}":                  withObject(s, s.cancelSubscription),
		"POST /v1/subscription_items/{id}":               withID(s.updateSubscriptionItem),
		"POST /v1/subscription_schedules":                withParams(s.createSchedule),
		"GET /v1/subscription_schedules/{id}":            withObject(s, retrieve[*subscriptionSchedule]),
		"POST /v1/subscription_schedules/{id}/release":   withObject(s, s.releaseSchedule),
		"POST /v1/invoices":                              withParams(s.createInvoice),
		"GET /v1/invoices":                               withParams(s.listInvoices),
		"GET /v1/invoices/upcoming":                      withParams(s.retrieveUpcomingInvoice),
		"GET /v1/invoices/upcoming/lines":                withParams(s.listUpcomingLines),
		"GET /v1/invoices/{id}":                          withObject(s, retrieve[*invoice]),
		"GET /v1/invoices/{id}/lines":                    withID(s.listInvoiceLines),
		"POST /v1/invoices/create_preview":               withParams(s.createPreview),
		"POST /v1/invoices/{id}/finalize":                withObject(s, s.finalizeInvoice),
		"POST /v1/invoices/{id}/pay":                     withObject(s, s.payInvoice),
		"POST /v1/invoices/{id}/void":                    withObject(s, s.voidInvoice),
		"GET /v1/invoiceitems":                           withParams(s.listInvoiceItems),
		"POST /v1/billing_portal/configurations":         withParams(s.createPortalConfiguration),
		"GET /v1/billing_portal/configurations":          withParams(s.listPortalConfigurations),
		"GET /v1/billing_portal/configurations/{id}":     withObject(s, retrieve[*portalConfiguration]),
		"POST /v1/billing_portal/configurations/{id}":    withObject(s, s.updatePortalConfiguration),
		"POST /v1/billing_portal/sessions":               withParams(s.createPortalSession),
		"POST /v1/test_helpers/test_clocks":              withParams(s.createTestClock),
		"GET /v1/test_helpers/test_clocks":               withParams(s.listTestClocks),
		"GET /v1/test_helpers/test_clocks/{id}":          withObject(s, s.retrieveTestClock),
		"POST /v1/test_helpers/test_clocks/{id}/advance": withObject(s, s.advanceTestClock),
		"DELETE /v1/test_helpers/test_clocks/{id}":       withObject(s, s.deleteTestClock),
		"/v1/": rejectUnknownURL,
	} {
		s.mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) { s.serveAPI(w, r, e) })
	}
	for pattern, remove := range map[string]func(*customer, string) (any, error){
		"DELETE /v1/customers/{id}/tax_ids/{child}": s.deleteTaxID,
		"DELETE /v1/customers/{id}/sources/{child}": s.deleteSource,
	} {
		s.mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
			s.serveAPI(w, r, withObject(s, func(c *customer, _ noParams) (any, error) { return remove(c, r.PathValue("child")) }))
		})
	}
}
