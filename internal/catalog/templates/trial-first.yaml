# A trial instead of a free plan: 30 days without a card, then $49 a month for up to 10 members.
# docs/catalog.md describes every field, and `seatshare catalog check FILE` finds mistakes.
# Change any name, but no key once it is in use. Prices are in minor units: 800 is $8.00.
currency: usd

programs:
  - key: trial_first
    name: {en: Company, fr: Entreprise}
    # The subscription belongs to the company, so it goes along if a member takes that over.
    # A person still gets only one trial.
    subscription_per: group
    roles:
      # A role with a pool takes one of that pool's seats.
      - {key: owner, name: {en: Owner, fr: Propriétaire}, pool: members}
      - {key: member, name: {en: Member, fr: Membre}, pool: members}
      # This role only pays: it handles the card, the plan and the invoices, takes no seat and invites
      # nobody. Access names a user's role, so your app can show it less.
      - {key: billing, name: {en: Billing contact, fr: Contact de facturation}, billing: true}
    pools:
      - {key: members, name: {en: members, fr: membres}, singular: {en: member, fr: membre}}
    # No plan is the default, so a group has no access before its trial or after its subscription.
    plans:
      - key: standard
        name: {en: Standard, fr: Standard}
        prices: {month: 4900}
        seats: {members: 10}
        # The owner is reminded 3 days before the trial ends. Without a card by then, nothing is invoiced.
        trial_days: 30
        trial_card_required: false
    # An open invitation keeps a seat for its recipient.
    invitations: {hold_seat: true}
