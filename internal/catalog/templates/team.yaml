# A team product: free for 3, then $8 a month for each member. Viewers are free.
# docs/catalog.md describes every field, and `seatshare catalog check FILE` finds mistakes.
# Change any name, but no key once it is in use. Prices are in minor units: 800 is $8.00.
currency: usd

programs:
  - key: team
    name: {en: Workspace, fr: Espace de travail}
    # Each workspace has a plan and a bill of its own, even if one person owns several.
    subscription_per: group
    roles:
      # A role with a pool takes one of that pool's seats. A manager invites and removes people,
      # and a role with billing also chooses the plan and sees the invoices.
      - {key: owner, name: {en: Owner, fr: Propriétaire}, pool: members}
      - {key: member, name: {en: Member, fr: Membre}, pool: members}
      - {key: admin, name: {en: Admin, fr: Administrateur}, pool: members, manager: true, billing: true}
      # A role without a pool is neither counted nor billed.
      - {key: viewer, name: {en: Viewer, fr: Lecteur}}
    pools:
      - {key: members, name: {en: members, fr: membres}, singular: {en: member, fr: membre}}
    # Your app reads these with a user's access, and enforces them. Every plan gives each a value.
    entitlements:
      - {key: projects, name: {en: Projects, fr: Projets}}
      - {key: sso, name: {en: Single sign-on, fr: Authentification unique}}
    plans:
      # A workspace starts on the default plan, and returns to it after cancelling. Nobody is removed.
      - key: free
        name: {en: Free, fr: Gratuit}
        default: true
        seats: {members: 3}
        entitlements: {projects: 2, sso: false}
      # The bill follows the members, the owner included. Add a price for year to sell it yearly too.
      - key: pro
        name: {en: Pro, fr: Pro}
        per_member: {pool: members, prices: {month: 800}}
        seats: {members: unlimited}
        entitlements: {projects: unlimited, sso: true}
    # An open invitation keeps a seat for its recipient. A join link is one link for many people.
    invitations: {hold_seat: true, join_links: true}
