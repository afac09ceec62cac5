# Shared storage: 10 GB free for one person, or 200 GB for up to 6 at $3 a month.
# docs/catalog.md describes every field, and `seatshare catalog check FILE` finds mistakes.
# Change any name, but no key once it is in use. Prices are in minor units: 800 is $8.00.
currency: usd

programs:
  - key: shared_storage
    name: {en: Storage, fr: Stockage}
    roles:
      # A role with a pool takes one of that pool's seats, so the owner is one of the 6.
      - {key: owner, name: {en: Owner, fr: Propriétaire}, pool: people}
      - {key: member, name: {en: Member, fr: Membre}, pool: people}
    pools:
      - {key: people, name: {en: people, fr: personnes}, singular: {en: person, fr: personne}}
    meters:
      # All members draw on one count, which never starts again. Your app reports an upload as a positive
      # amount and a deletion as a negative one. Amounts are whole numbers: count in MB for finer steps.
      - {key: storage, name: {en: Storage (GB), fr: Stockage (Go)}, per: group, reset: never}
    plans:
      # A group starts on the default plan, and returns to it after cancelling. What it has stored
      # still counts, so it can add nothing until it is under the limit.
      - key: free
        name: {en: Free, fr: Gratuit}
        default: true
        seats: {people: 1}
        limits: {storage: 10}
      - key: family
        name: {en: Family, fr: Famille}
        prices: {month: 300}
        seats: {people: 6}
        limits: {storage: 200}
    # An open invitation keeps a seat for its recipient. With links, it can be shared without an address.
    invitations: {hold_seat: true, links: true}
