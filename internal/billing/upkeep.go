package billing

import (
	"slices"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// needsUpkeep reports whether ApplyChange would correct something on a subscription, even if it were asked to
// change nothing.
func needsUpkeep(program *catalog.Program, sub *stripe.Subscription) bool {
	lines, _ := matchLines(program, stripeItemsOf(sub))
	items := sumLines(program, lines)
	mustLower := statusOf(sub).Running() && paidPeriodOf(program, sub, lines).isRaised(items)
	return mustLower || needsMonthlyInvoices(program, sub, items) || needsCardSaving(sub) || hasEmptyLines(lines, items.Plan)
}

// needsMonthlyInvoices reports whether a running subscription with those items bills per member, and its
// prorations would wait for more than a month.
func needsMonthlyInvoices(program *catalog.Program, sub *stripe.Subscription, items domain.Items) bool {
	plan := program.Plan(items.Plan)
	return plan != nil && plan.PerMember != nil && statusOf(sub).Running() && leavesProrationsWaiting(sub, items.Interval)
}

// leavesProrationsWaiting reports whether the subscription, at that interval, has a period of more than a
// month and no interval at which Stripe invoices its prorations before the renewal.
func leavesProrationsWaiting(sub *stripe.Subscription, interval catalog.Interval) bool {
	long := interval == catalog.Year
	if interval == "" && len(stripeItemsOf(sub)) > 0 {
		// The subscription keeps an interval that the catalog does not have, such as a week or a quarter.
		unit := stripeItemsOf(sub)[0].Price.Recurring.Interval
		long = unit == stripe.PriceRecurringIntervalMonth || unit == stripe.PriceRecurringIntervalYear
	}
	return long && sub.PendingInvoiceItemInterval == nil
}

// hasEmptyLines reports whether the subscription has a line of another plan with a quantity of zero. A
// change of plan that passed 3-D Secure leaves those.
func hasEmptyLines(lines []subscriptionLine, plan string) bool {
	return slices.ContainsFunc(lines, func(line subscriptionLine) bool { return line.stripeItem.Quantity == 0 && line.plan.Key != plan })
}

// needsCardSaving reports whether a renewal has failed, and Stripe would not keep the card with which the payer
// then pays its invoice. The next renewal would go to the old card and fail too. Checkout has no parameter
// for this setting.
func needsCardSaving(sub *stripe.Subscription) bool {
	saves := sub.PaymentSettings != nil && sub.PaymentSettings.SaveDefaultPaymentMethod == stripe.SubscriptionPaymentSettingsSaveDefaultPaymentMethodOnSubscription
	return statusOf(sub).Unpaid() && sub.CollectionMethod == stripe.SubscriptionCollectionMethodChargeAutomatically && !saves
}
