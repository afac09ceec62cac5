error.payment_failed.authentication: The bank wants this payment confirmed, which a change of plan cannot ask for. Nothing was charged. Save the card again or use another, then try again.
error.unavailable.billing_setup: This cannot be billed until the billing setup is corrected. Nothing was charged. Please contact support.
