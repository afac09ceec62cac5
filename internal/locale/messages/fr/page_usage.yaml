page.usage.title: Votre consommation du mois
page.usage.resets: Chaque personne a son propre quota. Il sera remis à zéro le {{.Date}}.
page.usage.over: La limite du forfait est dépassée. Pour continuer, libérez de la place ou passez à un forfait supérieur.
page.usage.over_until_reset: La limite du forfait est dépassée. Pour continuer, attendez la remise à zéro ou passez à un forfait supérieur.
page.usage.mixed_title: Consommation
page.usage.shared: Quota commun à tous les membres.
page.usage.shared.in_pairing: Quota commun à vous deux.
page.usage.personal: Votre quota personnel.
page.usage.resets_on: Il sera remis à zéro le {{.Date}}.
page.usage.upgrade: Passer au forfait {{.Plan}}
page.usage.ask_upgrade: Le forfait {{.Plan}} en permet davantage. La personne qui paie l’abonnement peut le choisir.
