error.forbidden.owner_only.in_pairing: Cette action est réservée à la personne qui paie l’abonnement.
error.forbidden.billing_only.in_pairing: Cette action est réservée à la personne qui paie l’abonnement.
error.forbidden.manager_only.in_pairing: Cette action est réservée à la personne qui paie l’abonnement.
error.seat_limit_reached.invitee.in_pairing: 'Cet abonnement ne peut pas être partagé avec vous pour le moment. Votre invitation reste valable : parlez-en à la personne qui vous invite.'
error.any.invitee.in_pairing: 'Cet abonnement ne peut pas être partagé avec vous pour le moment. Votre invitation reste valable : parlez-en à la personne qui vous invite.'
error.already_member.in_pairing: Un lien existe déjà entre vous deux.
error.not_linked.in_pairing: Il n’y a aucun lien à rompre.
error.invitation_closed.departed.in_pairing: Cette invitation date d’avant la rupture du lien. Demandez qu’on vous la renvoie ou qu’on vous invite de nouveau.
error.forbidden.owner_stays.in_pairing: La personne qui paie ne peut ni partir ni être retirée, mais peut proposer à l’autre de payer à sa place, ou fermer le forfait à deux.
error.group_limit_reached.in_pairing: Vous avez déjà votre propre forfait à partager. Utilisez celui-ci.
error.subscription_required.default_plan.in_pairing: Vous avez le forfait gratuit, et rien ne vous est facturé. Abonnez-vous d’abord à un forfait payant.
error.seats_in_use.in_pairing: Ce forfait ne couvre pas deux personnes. Rompez d’abord le lien, ou choisissez un forfait supérieur.
error.transfer_pending.in_pairing: Vous avez déjà proposé à votre partenaire de payer à votre place. Retirez d’abord cette proposition.
error.transfer_expired.in_pairing: Cette proposition a expiré. Demandez à votre partenaire d’en envoyer une nouvelle.
error.not_found.no_offer.in_pairing: Aucune proposition n’est en cours. La personne qui paie peut en envoyer une nouvelle.
error.forbidden.recipient_only.in_pairing: Seule la personne qui a reçu la proposition peut l’accepter.
error.forbidden.ask_owner.in_pairing: Il n’est pas possible de changer la personne qui paie pour le moment. Demandez à votre partenaire de vérifier l’abonnement, puis réessayez.
error.invalid_request.not_member.in_pairing: Pour payer à votre place, cette personne doit être votre partenaire. Invitez-la d’abord.
error.subscription_required.transfer.in_pairing: La personne qui paiera doit d’abord avoir son propre abonnement.
error.subscription_required.transfer_after_end.in_pairing: La personne qui paiera ne peut pas s’abonner à l’avance. Celle qui paie aujourd’hui peut résilier, puis envoyer la proposition à la fin de l’abonnement. Un nouvel abonnement pourra alors être souscrit.
error.subscription_expired.transfer.in_pairing: L’abonnement de la personne qui paiera a pris fin. Le transfert pourra se faire dès qu’elle l’aura renouvelé.
error.trial_expired.transfer.in_pairing: L’essai de la personne qui paiera est terminé. Le transfert pourra se faire dès qu’elle se sera abonnée.
error.subscription_past_due.transfer.in_pairing: L’abonnement de la personne qui paiera a un paiement en retard. Le transfert pourra se faire dès qu’il sera réglé.
error.seats_in_use.transfer.in_pairing: Le forfait de la personne qui paiera ne couvre pas deux personnes. Elle peut choisir un forfait supérieur.
error.group_limit_reached.replace_group.in_pairing: La personne qui paiera utilisait jusqu’ici son abonnement seule. Choisissez de le partager pour qu’il vaille pour deux.
