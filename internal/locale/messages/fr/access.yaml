access.inherited: Vous en profitez gratuitement grâce au forfait {{if .Owner}}de {{.Owner}}, qui gère l’abonnement{{else}}de la personne qui paie et gère l’abonnement{{end}}.

unlinked.payer: Le lien est rompu. Votre abonnement continue, et vous pouvez inviter quelqu’un d’autre.
unlinked.partner: Le lien est rompu. Il vous faut maintenant votre propre abonnement.
unlinked.independent: Le lien est rompu. Votre propre abonnement continue sans changement.
