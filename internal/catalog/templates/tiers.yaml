# Three tiers: free, $30 and $90 a month for 1, 3 and 10 people, who share one quota.
# docs/catalog.md describes every field, and `seatshare catalog check FILE` finds mistakes.
# Change any name, but no key once it is in use. Prices are in minor units: 800 is $8.00.
currency: usd

programs:
  - key: tiers
    name: {en: Studio, fr: Studio}
    # Someone who chooses a lower plan keeps the one that they paid for until the renewal.
    downgrades: period_end
    roles:
      # A role with a pool takes one of that pool's seats.
      - {key: owner, name: {en: Owner, fr: Propriétaire}, pool: people}
      - {key: member, name: {en: Member, fr: Membre}, pool: people}
    pools:
      - {key: people, name: {en: people, fr: personnes}, singular: {en: person, fr: personne}}
    meters:
      # Your app reports usage, which is refused past the plan's limit. All members draw on one count,
      # and it starts again each month on the billing day.
      - {key: credits, name: {en: Credits, fr: Crédits}, per: group, reset: billing_period}
    # List the plans from the smallest to the largest.
    plans:
      # A group starts on the default plan, and returns to it after cancelling. Nobody is removed.
      - key: free
        name: {en: Free, fr: Gratuit}
        default: true
        seats: {people: 1}
        limits: {credits: 100}
      - key: plus
        name: {en: Plus, fr: Plus}
        prices: {month: 3000}
        seats: {people: 3}
        limits: {credits: 1000}
      - key: pro
        name: {en: Pro, fr: Pro}
        prices: {month: 9000}
        seats: {people: 10}
        limits: {credits: 5000}
    # An open invitation keeps a seat for its recipient.
    invitations: {hold_seat: true}
