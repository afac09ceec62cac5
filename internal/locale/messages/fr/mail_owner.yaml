mail.member_joined.subject: '{{.Person}} a rejoint {{or .GroupName "votre groupe"}}'
mail.member_joined.body: |-
  {{.Person}} fait maintenant partie de {{or .GroupName "votre groupe"}}.{{if .Role}} Son rôle : {{.Role}}.{{end}}

  Si vous ne vous y attendiez pas, vous pouvez retirer cette personne de la liste des membres.
mail.member_joined.button: Voir les membres

mail.invitation_declined.subject: Une invitation{{with .GroupName}} à rejoindre {{.}}{{end}} a été refusée
mail.invitation_declined.body: |-
  {{if .Invitee}}L’invitation à rejoindre {{or .GroupName "votre groupe"}} envoyée à {{.Invitee}}{{else}}Une invitation à rejoindre {{or .GroupName "votre groupe"}}{{end}} a été refusée, et son lien ne fonctionne plus.

  S’il s’agit d’une erreur, vous pouvez créer une nouvelle invitation.
mail.invitation_declined.button: Gérer les invitations

mail.member_left.subject: '{{.Person}} a quitté {{or .GroupName "votre groupe"}}'
mail.member_left.body: |-
  {{.Person}} a choisi de quitter {{or .GroupName "votre groupe"}} et n’a plus l’accès correspondant.

  S’il s’agit d’une erreur, envoyez-lui une nouvelle invitation.
mail.member_left.button: Voir les membres

mail.member_deleted.subject: Un membre a quitté {{or .GroupName "votre groupe"}}
mail.member_deleted.body: |-
  Un membre ne fait plus partie de {{or .GroupName "votre groupe"}}, car son compte a été supprimé.{{if .Role}} Son rôle était : {{.Role}}.{{end}}

  Nous ne pouvons pas indiquer son nom, car ses données personnelles ont été effacées.
mail.member_deleted.button: Voir les membres

mail.seats_bought.subject:
  one: Une place a été achetée pour {{or .GroupName "votre groupe"}}
  other: '{{.Quantity}} places ont été achetées pour {{or .GroupName "votre groupe"}}'
mail.seats_bought.body:
  one: |-
    {{if .PersonName}}{{.PersonName}} a acheté une place{{else}}Une place a été achetée{{end}} pour {{or .GroupName "votre groupe"}}. Type de place : {{.Role}}.

    Elle vous a été facturée pour le reste de la période en cours et se renouvelle avec votre abonnement. Le montant figure sur votre facture. Vous pouvez retirer cette place dès qu’elle est inoccupée.
  other: |-
    {{if .PersonName}}{{.PersonName}} a acheté {{.Quantity}} places{{else}}{{.Quantity}} places ont été achetées{{end}} pour {{or .GroupName "votre groupe"}}. Type de place : {{.Role}}.

    Elles vous ont été facturées pour le reste de la période en cours et se renouvellent avec votre abonnement. Le montant figure sur votre facture. Vous pouvez retirer toute place inoccupée.
mail.seats_bought.button: Voir l’abonnement

mail.seats_released.subject:
  one: Une place a été retirée de {{or .GroupName "votre groupe"}}
  other: '{{.Quantity}} places ont été retirées de {{or .GroupName "votre groupe"}}'
mail.seats_released.body:
  one: |-
    {{if .PersonName}}{{.PersonName}} a retiré une place inoccupée{{else}}Une place inoccupée a été retirée{{end}} de {{or .GroupName "votre groupe"}}. Type de place : {{.Role}}.

    Elle ne vous est plus facturée. Tout avoir pour le reste de la période en cours figurera sur votre prochaine facture.
  other: |-
    {{if .PersonName}}{{.PersonName}} a retiré {{.Quantity}} places inoccupées{{else}}{{.Quantity}} places inoccupées ont été retirées{{end}} de {{or .GroupName "votre groupe"}}. Type de place : {{.Role}}.

    Elles ne vous sont plus facturées. Tout avoir pour le reste de la période en cours figurera sur votre prochaine facture.
mail.seats_released.button: Voir l’abonnement
