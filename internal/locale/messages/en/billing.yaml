error.payment_failed.authentication: The bank wants this payment confirmed, which a change of plan cannot ask for. Nothing was charged. Save the card again or use another, then try again.
