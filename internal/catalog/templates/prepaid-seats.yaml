# Seats that are bought in advance: $5 a month each, chosen at Checkout, after a trial of 7 days.
# docs/catalog.md describes every field, and `seatshare catalog check FILE` finds mistakes.
# Change any name, but no key once it is in use. Prices are in minor units: 800 is $8.00.
currency: usd

programs:
  - key: prepaid_seats
    name: {en: Team, fr: Équipe}
    # Each team has a bill of its own, even if one person owns several.
    subscription_per: group
    roles:
      # Both roles take a seat from the pool, so the owner uses one of those that are bought.
      - {key: owner, name: {en: Owner, fr: Propriétaire}, pool: members}
      - {key: member, name: {en: Member, fr: Membre}, pool: members}
    pools:
      - {key: members, name: {en: members, fr: membres}, singular: {en: member, fr: membre}}
    plans:
      # The plan has no price and no seats of its own. Checkout takes the number to buy, as in
      # "add_ons": {"member": 10}, and they are billed whether or not they are used.
      - key: standard
        name: {en: Standard, fr: Standard}
        trial_days: 7
        add_ons:
          # Add max to limit how many can be bought, or tried.
          - {role: member, prices: {month: 500}}
    # An open invitation keeps a seat for its recipient.
    invitations: {hold_seat: true}
