package stripesim_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/sandbox/stripesim"
)

func TestFreeToPaidStartsAPeriodOnlyInClassicMode(t *testing.T) {
	a := start(t)
	for mode, want := range map[string]fields{
		"classic":  {"latest_invoice.amount_paid": "2000", "billing_cycle_anchor": fmt.Sprint(newYear + 86400)},
		"flexible": {"latest_invoice.amount_paid": "0", "billing_cycle_anchor": fmt.Sprint(newYear)},
	} {
		a.joinClock(newYear)
		sub := a.subscribeWith("items[0][quantity]=0", "billing_mode[type]="+mode)
		a.attachDefault("pm_card_visa")
		require.NoError(t, a.AdvanceClock(a.customer, 1))
		a.assertHas(a.changeItem(sub, "[quantity]=1"), want)
	}
}

func TestPendingUpdateCanEndATrial(t *testing.T) {
	a := start(t)
	sub, price := a.subscribeWith("trial_period_days=14"), *a.priceIn("usd", "year", 9000)
	a.attachDefault("pm_card_authenticationRequired")
	a.assertRefused(a.changeItem(sub, "[price]="+price, pendingUpdate, "billing_cycle_anchor=now"), "")

	held := a.changeItem(sub, "[price]="+price, pendingUpdate, "trial_end=now", "billing_cycle_anchor=now")
	now := held.text("latest_invoice.created")
	a.assertHas(held, fields{
		"status": "trialing", "pending_update.trial_end": now, "pending_update.billing_cycle_anchor": now,
		"pending_update.subscription_items.0.price.id": price, "latest_invoice.payment_intent.status": "requires_action",
	})
	a.SetBarePendingPrices(true)
	a.assertHas(a.read(sub), fields{"pending_update.subscription_items.0.price": price, "items.data.0.price.unit_amount": "2000"})

	require.NoError(t, a.PayInvoice(a.customer))
	a.assertHas(a.read(sub), fields{"status": "active", "current_period_start": now, "items.data.0.price.id": price})
}

func TestScheduleBlocksCancellationUntilItIsReleased(t *testing.T) {
	a := start(t)
	sub := a.subscribeWith()
	schedule := a.must("POST /v1/subscription_schedules", "from_subscription="+sub.id()).id()
	a.assertHas(a.read(sub), fields{"schedule": schedule})
	a.assertRefused(a.update(sub, "cancel_at_period_end=true"), "")
	require.ErrorIs(t, a.Cancel(a.customer, "period_end"), stripesim.ErrNotFound)

	a.must("POST /v1/subscription_schedules/" + schedule + "/release")
	a.assertHas(a.update(sub, "cancel_at_period_end=true", "cancellation_details[feedback]=unused"), fields{
		"schedule": "null", "cancel_at": sub.text("current_period_end"), "cancellation_details.feedback": "unused",
	})
}

func TestPortalCancelsAFlexibleSubscriptionWithCancelAtAlone(t *testing.T) {
	a := start(t)
	sub := a.subscribeWith("billing_mode[type]=flexible")
	require.NoError(t, a.Cancel(a.customer, "period_end"))
	a.assertHas(a.update(sub, "cancel_at_period_end=false"), fields{"cancel_at_period_end": "false", "cancel_at": sub.text("current_period_end")})
	a.assertRefused(a.update(sub, "cancel_at=", "cancel_at_period_end=false"), "")
	a.assertHas(a.update(sub, "cancel_at="), fields{"cancel_at": "null", "canceled_at": "null"})
}

func TestPricesCanHaveOtherPeriods(t *testing.T) {
	a := start(t)
	a.joinClock(newYear)
	a.attachDefault("pm_card_visa")
	for recurring, days := range map[string]int64{"day": 3, "week": 21, "month": 90} {
		price := a.must("POST /v1/prices", "currency=usd&unit_amount=100&product_data[name]=Plan&recurring[interval_count]=3&recurring[interval]="+recurring)
		sub := a.must("POST /v1/subscriptions", "customer="+a.customer, "items[0][price]="+price.id())
		a.assertHas(sub, fields{"current_period_end": fmt.Sprint(newYear + days*86400)})
		a.assertRefused(a.update(sub, "items[0][price]="+*a.priceIn("usd", recurring, 100)), "")
	}
}

func TestMetadataChangesTogetherWithTheItemsOrNotAtAll(t *testing.T) {
	a := start(t)
	sub := a.subscribe()
	route, quantity := "POST /v1/subscriptions/"+sub.ID, "items[0][id]="+sub.Items.Data[0].ID+"&items[0][quantity]="
	longest := strings.Repeat("é", 500)
	a.must(route, quantity+"2", "metadata[kept]="+longest, "metadata[dropped]=1")
	a.assertRefused(a.send(route, quantity+"3", "metadata[kept]=x"+longest), "")
	a.assertRefused(a.send(route, "items[0][price]=price_none", "metadata[kept]=x"), "resource_missing")
	a.assertHas(a.must(route, "metadata[dropped]="), fields{"metadata": "map[kept:" + longest + "]", "items.data.*.quantity": "2"})
}
