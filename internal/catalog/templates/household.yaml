# A household plan: $20 a month for up to 6 people, and up to 2 extra members at $8 each.
# docs/catalog.md describes every field, and `seatshare catalog check FILE` finds mistakes.
# Change any name, but no key once it is in use. Prices are in minor units: 800 is $8.00.
currency: usd

programs:
  - key: household
    name: {en: Household, fr: Foyer}
    # A person can be in one household, as its owner or as a member.
    max_groups_per_user: 1
    # The subscription belongs to the household, so it goes along if another member takes that over.
    subscription_per: group
    roles:
      # A role with a pool takes one of that pool's seats, so the owner is one of the 6.
      - {key: owner, name: {en: Owner, fr: Propriétaire}, pool: people}
      - {key: member, name: {en: Member, fr: Membre}, pool: people}
    pools:
      - {key: people, name: {en: people, fr: personnes}, singular: {en: person, fr: personne}}
    plans:
      - key: standard
        name: {en: Standard, fr: Standard}
        prices: {month: 2000}
        seats: {people: 6}
        # An add-on is a seat on top of the plan's. It is charged at once, for the rest of the month.
        add_ons:
          - {role: member, max: 2, prices: {month: 800}}
    # An open invitation keeps a seat for its recipient. With links, it can be shared without an address.
    invitations: {hold_seat: true, links: true}
