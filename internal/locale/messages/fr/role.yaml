error.forbidden.owner_role: Le rôle de propriétaire ne peut être ni donné ni retiré de cette façon. Le propriétaire peut en revanche transférer le groupe.
error.forbidden.own_role: Vous ne pouvez changer votre propre rôle que pour renoncer à des droits. Pour tout autre changement, adressez-vous au propriétaire.
error.forbidden.billing_role: Seuls le propriétaire et les personnes chargées de la facturation peuvent donner ou retirer un rôle qui donne accès à la facturation.
error.forbidden.supervised_role: Seul le propriétaire peut donner ou retirer un rôle supervisé.
error.forbidden.demoted: Votre rôle a changé depuis le premier envoi de cette requête, qui ne peut donc pas être répétée. Envoyez une nouvelle requête.

mail.role_changed.subject: Votre rôle{{with .GroupName}} dans {{.}}{{end}} a changé
mail.role_changed.body: |-
  Vous avez un nouveau rôle dans {{or .GroupName "votre groupe"}}{{if .Role}} : {{.Role}}{{end}}. Il s’applique dès maintenant.

  Si ce changement vous surprend, parlez-en avec {{or .PersonName "le propriétaire"}}.
mail.role_changed.button: Voir votre accès
