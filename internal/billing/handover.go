package billing

import (
	"cmp"
	"context"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// HandOver does in Stripe what a transfer calls for, and is safe to repeat. It expires the open Checkouts and voids
// the invoice with the given id, if any. Unless the subscription was only vacated, it then gives the customer to
// the owner.
//
// Every step is attempted, so that the failure of one leaves no card attached. The error is permanent only if
// no step is worth retrying.
func (c *Client) HandOver(ctx context.Context, ref CustomerRef, handover domain.Handover, owner domain.User, invoiceID string) error {
	customer, err := c.findLiveCustomer(ctx, ref)
	if customer == nil {
		return err
	}
	// These come first, because paying either of them would save the former owner's card again.
	errs := []error{c.ExpireCheckouts(ctx, ref)}
	if invoiceID != "" {
		errs = append(errs, c.VoidInvoice(ctx, invoiceID))
	}
	if !handover.Vacated {
		if !handover.KeepPaymentMethod {
			errs = append(errs, c.deleteSources(ctx, customer), c.detachPaymentMethods(ctx, customer.ID),
				c.deleteTaxIDs(ctx, customer.ID), c.clearBillingDetails(ctx, customer))
		}
		errs = append(errs, c.replaceProfile(ctx, customer.ID, owner))
	}
	return worstOf(errs)
}

// worstOf returns an error that is worth retrying if there is one, and otherwise the first error, or nil.
func worstOf(errs []error) error {
	for _, err := range errs {
		if err != nil && !IsPermanent(err) {
			return err
		}
	}
	return cmp.Or(errs...)
}

// detachPaymentMethods detaches all of a customer's payment methods. Stripe then also removes them as the
// default of the customer and of their subscriptions.
func (c *Client) detachPaymentMethods(ctx context.Context, customerID string) error {
	params := &stripe.PaymentMethodListParams{ListParams: listParams(ctx), Customer: &customerID}
	methods, err := listAll[stripe.PaymentMethod]("list payment methods", c.api.PaymentMethods.List(params).Iter)
	errs := []error{err}
	for _, method := range methods {
		_, err := c.api.PaymentMethods.Detach(method.ID, &stripe.PaymentMethodDetachParams{Params: requestParams(ctx)})
		errs = append(errs, sanitizeError("detach payment method", err))
	}
	return worstOf(errs)
}

// deleteSources deletes the cards and bank accounts that an adopted customer has from Stripe's older APIs. Stripe
// charges the default one if there is no payment method.
func (c *Client) deleteSources(ctx context.Context, customer *stripe.Customer) error {
	if customer.DefaultSource == nil {
		return nil // A customer who has sources always has a default.
	}
	params := &stripe.PaymentSourceListParams{ListParams: listParams(ctx), Customer: &customer.ID}
	sources, err := listAll[stripe.PaymentSource]("list sources", c.api.PaymentSources.List(params).Iter)
	errs := []error{err}
	for _, source := range sources {
		_, err := c.api.PaymentSources.Del(source.ID, &stripe.PaymentSourceParams{Params: requestParams(ctx), Customer: &customer.ID})
		errs = append(errs, sanitizeError("delete source", err))
	}
	return worstOf(errs)
}

func (c *Client) deleteTaxIDs(ctx context.Context, customerID string) error {
	params := &stripe.TaxIDListParams{ListParams: listParams(ctx), Customer: &customerID}
	ids, err := listAll[stripe.TaxID]("list tax ids", c.api.TaxIDs.List(params).Iter)
	errs := []error{err}
	for _, id := range ids {
		_, err := c.api.TaxIDs.Del(id.ID, &stripe.TaxIDParams{Params: requestParams(ctx), Customer: &customerID})
		errs = append(errs, sanitizeError("delete tax id", err))
	}
	return worstOf(errs)
}

// clearBillingDetails removes a customer's addresses and phone number. With automatic tax the country, state and
// postal code stay until the new owner enters theirs, because Stripe cannot work out tax without a location.
func (c *Client) clearBillingDetails(ctx context.Context, customer *stripe.Customer) error {
	params := &stripe.CustomerParams{Params: requestParams(ctx), Phone: new("")}
	params.AddExtra("shipping", "")
	if address := customer.Address; address != nil && c.catalog.Checkout.AutomaticTax {
		params.Address = &stripe.AddressParams{
			Line1: new(""), Line2: new(""), City: new(""), Country: &address.Country, State: &address.State, PostalCode: &address.PostalCode,
		}
	} else {
		params.AddExtra("address", "")
	}
	_, err := c.api.Customers.Update(customer.ID, params)
	return sanitizeError("clear billing details", err)
}

// replaceProfile gives a customer the owner's name, address and language, whatever they were. If Stripe refuses
// those, it is left with none, since the former owner must get no more receipts.
func (c *Client) replaceProfile(ctx context.Context, customerID string, owner domain.User) error {
	params := &stripe.CustomerParams{Params: requestParams(ctx), Name: &owner.Name, Email: &owner.Email}
	// The list of languages cannot be emptied, so an owner who has none gets that of their other mail.
	params.PreferredLocales = []*string{cmp.Or(pageLocale(owner.Locale), new(catalog.DefaultLanguage))}
	_, err := c.api.Customers.Update(customerID, params)
	if err = sanitizeError("replace customer's profile", err); IsPermanent(err) && owner != (domain.User{}) {
		return worstOf([]error{err, c.replaceProfile(ctx, customerID, domain.User{})})
	}
	return err
}
