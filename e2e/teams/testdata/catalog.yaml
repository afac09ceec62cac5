currency: usd
programs:
  # Each workspace pays for itself, by the member.
  - key: workspace
    name: Workspace
    subscription_per: group
    max_owned_groups: 3
    downgrades: period_end
    roles:
      - {key: owner, pool: users}
      - {key: admin, pool: users, manager: true, billing: true}
      - {key: lead, pool: users, manager: true}
      - {key: member, pool: users}
      - {key: viewer}
      - {key: accountant, billing: true}
    pools: [{key: users}]
    meters:
      - {key: exports, per: group, reset: billing_period}
      - {key: storage, per: group, reset: never}
      - {key: calls, per: group}
      - {key: prompts}
      - {key: drafts, reset: never}
      - {key: credits, reset: billing_period}
    plans:
      - key: free
        name: Free
        default: true
        seats: {users: 3}
        entitlements: {sso: false, projects: 2}
        limits: {exports: 5, storage: 10, calls: 50, prompts: 5, drafts: 2, credits: 5}
      - key: team
        name: Team
        per_member: {pool: users, prices: {month: 800, year: 8000}}
        seats: {users: 5}
        entitlements: {sso: false, projects: 20}
        limits: {exports: 50, storage: 100, calls: 500, prompts: 50, drafts: 20, credits: 50}
      - key: business
        name: Business
        per_member: {pool: users, minimum: 3, prices: {month: 1500, year: 15000}}
        seats: {users: unlimited}
        trial_days: 14
        trial_card_required: false
        entitlements: {sso: true, projects: unlimited}
        limits: {exports: unlimited, storage: 1000, calls: 5000, prompts: 500, drafts: 200, credits: 500}
    invitations: {hold_seat: true, join_links: true}

  # One subscription covers its owner's clubs, and there is a free plan.
  - key: club
    name: Club
    downgrades: period_end
    roles:
      - {key: owner, pool: members}
      - {key: member, pool: members}
      - {key: admin, pool: members, manager: true}
    pools: [{key: members}]
    plans:
      - {key: free, name: Free, default: true, seats: {members: 2}}
      - {key: small, name: Small, prices: {month: 3000, year: 30000}, seats: {members: 3}}
      - {key: large, name: Large, prices: {month: 9000, year: 90000}, seats: {members: 10}, groups: 2}
    invitations: {links: true, join_links: true}

  # A person is in one household, which can buy two more seats.
  - key: household
    name: Household
    max_groups_per_user: 1
    roles:
      - {key: owner, pool: people}
      - {key: member, pool: people}
    pools: [{key: people}]
    plans:
      - key: home
        name: Home
        prices: {month: 2000}
        seats: {people: 3}
        add_ons: [{role: member, max: 2, prices: {month: 800}}]
    invitations: {hold_seat: true, links: true, join_links: true}

  # Seats are paid for in advance, or by the member without a credit for those who leave.
  - key: desk
    name: Desk
    subscription_per: group
    roles:
      - {key: owner, pool: agents}
      - {key: agent, pool: agents}
    pools: [{key: agents}]
    plans:
      - key: prepaid
        name: Prepaid
        add_ons: [{role: agent, max: 20, prices: {month: 500}}]
        trial_days: 7
      - key: metered
        name: Metered
        per_member: {pool: agents, on_decrease: next_period, prices: {month: 1000}}
        seats: {agents: unlimited}
    invitations: {hold_seat: true, links: true}
