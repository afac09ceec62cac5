# These are the programs that Seatshare ships with. docs/catalog.md describes every field.
# Prices are in minor units: 1900 is $19.00.
currency: usd

programs:
  - key: couple
    name: {en: Couple Pass, fr: Pass Couple}
    roles:
      - {key: owner, name: {en: Owner, fr: Propriétaire}, pool: people}
      - {key: partner, name: {en: Partner, fr: Partenaire}, pool: people}
    pools:
      - {key: people, name: {en: people, fr: personnes}, singular: {en: person, fr: personne}}
    meters:
      - {key: text_messages, name: {en: Text messages, fr: Messages}}
      - {key: voice_minutes, name: {en: Voice minutes, fr: Minutes vocales}}
      - {key: listen_minutes, name: {en: Listening minutes, fr: Minutes d’écoute}}
      - {key: level_tests, name: {en: Level tests, fr: Tests de niveau}}
      - {key: ai_challenges, name: {en: AI challenges, fr: Défis IA}}
      - {key: games, name: {en: Games, fr: Jeux}}
      - {key: love_log_words, name: {en: Love Log words, fr: Mots du Love Log}}
    plans:
      - key: standard
        name: {en: Standard, fr: Standard}
        prices: {month: 1900, year: 19000}
        seats: {people: 2}
        limits:
          text_messages: 5000
          voice_minutes: 60
          listen_minutes: 120
          level_tests: 10
          ai_challenges: 50
          games: unlimited
          love_log_words: unlimited
      - key: unlimited
        name: {en: Unlimited, fr: Illimité}
        prices: {month: 3900, year: 39000}
        seats: {people: 2}
        limits:
          text_messages: unlimited
          voice_minutes: unlimited
          listen_minutes: unlimited
          level_tests: unlimited
          ai_challenges: unlimited
          games: unlimited
          love_log_words: unlimited
    invitations: {hold_seat: true, links: true, one_at_a_time: true}
    features:
      one_link_per_person: true
      only_payer_invites: true
      unlink_word: goodbye
      notify_owner: true
    wording:
      seats.message.available:
        en: You can invite your partner.
        fr: Vous pouvez inviter votre partenaire.
      seats.message.limit_reached:
        en: The pass is for two, and both seats are taken.
        fr: Le pass est pour deux, et les deux places sont prises.
      seats.message.subscription_required:
        en: Subscribe to invite your partner.
        fr: Abonnez-vous pour inviter votre partenaire.
      seats.message.expired:
        en: The subscription has ended. Renew it to share it with your partner again.
        fr: L’abonnement a pris fin. Renouvelez-le pour le partager de nouveau avec votre partenaire.
      seats.message.past_due:
        en: The last payment failed. Update the payment method to keep sharing the subscription with your partner.
        fr: Le dernier paiement a échoué. Mettez à jour le moyen de paiement pour continuer à partager l’abonnement avec votre partenaire.
      page.invite.title:
        en: Invite your partner
        fr: Inviter votre partenaire
      unlinked.payer:
        en: You are no longer linked. Your subscription continues, and you can invite a new partner.
        fr: Le lien est rompu. Votre abonnement continue, et vous pouvez inviter un nouveau ou une nouvelle partenaire.

  - key: organization
    name: {en: Organization, fr: Organisation}
    roles:
      - {key: owner, name: {en: Owner, fr: Propriétaire}, pool: members}
      - {key: member, name: {en: Member, fr: Membre}, pool: members}
      - {key: admin, name: {en: Admin, fr: Administrateur}, pool: members, manager: true}
    pools:
      - {key: members, name: {en: members, fr: membres}, singular: {en: member, fr: membre}}
    plans:
      - key: pro
        name: {en: Pro, fr: Pro}
        prices: {month: 2900}
        seats: {members: 5}
        groups: 3
      - key: premium
        name: {en: Premium, fr: Premium}
        prices: {month: 9900}
        seats: {members: unlimited}
        groups: unlimited
    invitations: {hold_seat: true}
    features:
      warn_at_percent: 80
    wording:
      seats.headline.unlimited:
        en: Unlimited members
        fr: Membres illimités
      error.group_limit_reached:
        en: You already own as many organizations as your plan allows ({{.Limit}}).
        fr: Vous avez déjà autant d’organisations que votre forfait le permet ({{.Limit}}).

  - key: family
    name: {en: Family Plan, fr: Forfait Famille}
    roles:
      - {key: owner, name: {en: Owner, fr: Propriétaire}, pool: adults}
      - {key: adult, name: {en: Adult, fr: Adulte}, pool: adults}
      - {key: child, name: {en: Child, fr: Enfant}, pool: children, supervised: true}
    pools:
      - {key: adults, name: {en: adults, fr: adultes}, singular: {en: adult, fr: adulte}}
      - {key: children, name: {en: children, fr: enfants}, singular: {en: child, fr: enfant}}
    services:
      - {key: darkwatch, name: {en: DarkWatch, fr: DarkWatch}, roles: [owner, adult], default: true}
      - {key: spamshield, name: {en: SpamShield, fr: SpamShield}, roles: [owner, adult, child], default: true}
      - {key: removebrokers, name: {en: RemoveBrokers, fr: RemoveBrokers}, roles: [owner, adult], default: true}
      - {key: hometitle, name: {en: HomeTitle, fr: HomeTitle}, roles: [owner, adult]}
      - {key: voiceprint, name: {en: VoicePrint, fr: VoicePrint}, roles: [owner, adult]}
    plans:
      - key: guard
        name: {en: Guard, fr: Guard}
        prices: {month: 2500}
        per_member: {pool: adults, included: 1, prices: {month: 500}}
        seats: {adults: 3, children: unlimited}
        slots: {hometitle: 1, voiceprint: 1}
      - key: fortress
        name: {en: Fortress, fr: Fortress}
        prices: {month: 2900}
        per_member: {pool: adults, included: 1, prices: {month: 400}}
        seats: {adults: 5, children: unlimited}
        slots: {hometitle: 3, voiceprint: 3}
    invitations: {hold_seat: true, links: true}
    features:
      downgrade_below_members: true
      notify_owner: true
      monitoring:
        attention_score: 50
        alert_days: 30
        alert_types:
          - {key: data_breach, name: {en: Data breach, fr: Fuite de données}}
          - {key: spam, name: {en: Spam, fr: Message indésirable}}
          - {key: broker_listing, name: {en: Data broker listing, fr: Fiche chez un courtier en données}}
          - {key: title_change, name: {en: Property title change, fr: Modification du titre de propriété}}
          - {key: voice_clone, name: {en: Voice clone, fr: Clonage de la voix}}

  - key: advisor_portfolio
    name: {en: Family Portfolio, fr: Portefeuille de familles}
    roles:
      - {key: owner, name: {en: Advisor, fr: Conseiller}}
      - {key: family, name: {en: Family, fr: Famille}, pool: families}
    pools:
      - {key: families, name: {en: families, fr: familles}, singular: {en: family, fr: famille}}
    plans:
      - key: standard
        name: {en: Standard, fr: Standard}
        prices: {month: 4900}
      - key: premium
        name: {en: Premium, fr: Premium}
        prices: {month: 9900}
        seats: {families: 1}
        trial_days: 14
        add_ons:
          - {role: family, prices: {month: 2500}}
      - key: enterprise
        name: {en: Enterprise, fr: Entreprise}
        seats: {families: unlimited}
    features:
      hide_members: true
      hide_subscription: true
    wording:
      seats.headline.count:
        en: 'Family Portfolio: {{.Taken}}/{{.Limit}} families{{if .Full}} - Limit Reached{{else if .Trial}} (Trial){{end}}'
        fr: 'Portefeuille de familles : {{.Taken}}/{{.Limit}} {{.Noun}}{{if .Full}} - Limite atteinte{{else if .Trial}} (Essai){{end}}'
      seats.headline.unlimited:
        en: Unlimited families
        fr: Familles illimitées
      seats.next.buy_seat:
        en: You can buy more family seats.
        fr: Vous pouvez acheter des places pour d’autres familles.
      seats.action.buy_seat:
        en: Add Family Seats
        fr: Ajouter des places pour des familles

  - key: advisor_seats
    name: {en: Advisor Seats, fr: Places de conseiller}
    roles:
      - {key: owner, name: {en: Owner, fr: Propriétaire}}
      - {key: personal_advisor, name: {en: Personal advisor, fr: Conseiller personnel}, pool: advisors}
      - {key: external_consul, name: {en: External consul, fr: Consul externe}, pool: advisors}
      - {key: admin, name: {en: Admin, fr: Administrateur}, manager: true}
      - {key: council, name: {en: Council member, fr: Membre du conseil}, manager: true}
      - {key: relative, name: {en: Relative, fr: Proche}}
    pools:
      - {key: advisors, name: {en: advisors, fr: conseillers}, singular: {en: advisor, fr: conseiller}}
    plans:
      - key: base
        name: {en: Base, fr: Base}
        prices: {month: 4900}
        add_ons:
          - {role: personal_advisor, prices: {month: 3000}}
          - {role: external_consul, prices: {month: 5000}}
    wording:
      seats.headline.count:
        en: '{{if .Full}}Active Advisors: {{.Used}} / Purchased Seats: {{.Limit}}{{else}}Available Advisor Seats: {{.Available}} of {{.Limit}}{{end}}'
        fr: '{{if .Full}}Conseillers actifs : {{.Used}} / Places achetées : {{.Limit}}{{else}}Places de conseiller disponibles : {{.Available}} sur {{.Limit}}{{end}}'
      seats.message.limit_reached:
        en: You have {{if eq .Limit "0"}}no advisor seats yet{{else}}{{.Limit}} advisor seat{{if ne .Limit "1"}}s{{end}} and {{.Used}} active advisor{{if ne .Used "1"}}s{{end}}{{if ne .Used .Taken}}, and open invitations hold the rest{{end}}{{end}}. {{.Next}}
        fr: Vous {{if eq .Limit "0"}}n’avez pas encore de place de conseiller{{else}}avez {{.Limit}} place{{if ne .Limit "1"}}s{{end}} de conseiller et {{.Used}} {{if eq .Used "0" "1"}}conseiller actif{{else}}conseillers actifs{{end}}{{if ne .Used .Taken}}, et des invitations en cours occupent le reste{{end}}{{end}}. {{.Next}}
      seats.next.buy_seat:
        en: '{{if eq .Limit "0"}}Buy a seat to invite your first advisor.{{else}}Buy one more seat to invite another advisor.{{end}}'
        fr: '{{if eq .Limit "0"}}Achetez une place pour inviter votre premier conseiller.{{else}}Achetez une place de plus pour inviter un autre conseiller.{{end}}'
      seats.action.buy_seat:
        en: Purchase Advisor Seat ({{.Price}})
        fr: Acheter une place de conseiller ({{.Price}})
