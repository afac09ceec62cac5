error.forbidden.owner_role: Le rôle de titulaire ne peut être ni donné ni retiré de cette façon. La personne titulaire peut en revanche transférer le groupe.
error.forbidden.own_role: Vous ne pouvez changer votre propre rôle que pour renoncer à des droits. Pour tout autre changement, adressez-vous à la personne titulaire.
error.forbidden.billing_role: Seuls la personne titulaire et les responsables de la facturation peuvent donner ou retirer un rôle qui donne accès à la facturation.
error.forbidden.supervised_role: Seule la personne titulaire peut donner ou retirer un rôle supervisé.
error.forbidden.demoted: Votre rôle a changé depuis le premier envoi de cette requête, qui ne peut donc pas être répétée. Envoyez une nouvelle requête.

mail.role_changed.subject: Votre rôle dans {{.Group}} a changé
mail.role_changed.body: |-
  Vous avez un nouveau rôle dans {{.Group}}{{if .Role}} : {{.Role}}{{end}}. Il s’applique dès maintenant.

  Si ce changement vous surprend, parlez-en avec {{.Person}}.
mail.role_changed.button: Voir votre accès
