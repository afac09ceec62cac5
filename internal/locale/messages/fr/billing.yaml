error.payment_failed.authentication: La banque demande de confirmer ce paiement, ce qu’un changement de forfait ne permet pas. Rien n’a été facturé. Enregistrez de nouveau la carte ou utilisez-en une autre, puis réessayez.
error.unavailable.billing_setup: La configuration de la facturation doit d’abord être corrigée. Rien n’a été facturé. Veuillez contacter l’assistance.
