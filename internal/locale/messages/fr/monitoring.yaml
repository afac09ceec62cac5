safety.safe: En sécurité
safety.attention_needed: Attention requise
safety.message.safe: Tout va bien. Il n’y a rien à faire.
safety.message.attention_needed: Parlez-en à la personne qui s’occupe de {{.Group}}. Elle pourra vous aider.

monitoring.recent_alerts:
  one: '{{.Alerts}} alerte ces {{.Days}} derniers jours'
  other: '{{.Alerts}} alertes ces {{.Days}} derniers jours'
monitoring.supervised_elsewhere: Votre score et vos alertes sont transmis à {{.Group}}, qui veille sur vous. Quittez ce groupe pour les recevoir ici.
monitoring.unreadable_alert: Le texte de cette alerte est illisible.

usage.limited: '{{.Used}} sur {{.Limit}} ce mois-ci'
usage.unlimited: '{{.Used}} ce mois-ci, sans limite'

error.forbidden.private: C’est privé. Seul le membre concerné peut le faire, avec sa propre connexion.
error.forbidden.supervised: Un membre supervisé ne voit que « en sécurité » ou « attention requise », et n’a ni liste de surveillance ni réglages d’alertes.
error.not_found.no_monitoring: '{{.Program}} n’a ni tableau de bord, ni scores, ni alertes, ni listes de surveillance.'
error.not_found.not_monitored: Cet utilisateur n’est dans aucun groupe doté de scores et d’alertes.
error.no_free_slot.not_in_plan: Le forfait ne comprend pas {{.Service}}.
error.invalid_request.alert_type: 'Un type d’alerte est une clé comme data_breach : 64 caractères au plus, parmi les lettres, les chiffres et _ . : -'
error.too_large.bytes: '{{.FieldTitle}} dépasse la limite de {{.Limit}} octets.'

mail.safe.subject: Vous êtes en sécurité
mail.safe.body: Votre statut est de nouveau « en sécurité ». Il n’y a rien à faire.
mail.safe.button: Voir votre statut
