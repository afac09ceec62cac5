# These programs are appended to the list in the default catalog. terms_test.go restates their numbers.
  - key: workspace
    name: Workspace
    subscription_per: group
    max_owned_groups: 2
    downgrades: period_end
    roles:
      - {key: owner, pool: users}
      - {key: admin, pool: users, manager: true, billing: true}
      - {key: lead, pool: users, manager: true}
      - {key: member, pool: users}
      - {key: viewer}
      - {key: accountant, billing: true}
    pools: [{key: users}]
    meters: [{key: storage, per: group, reset: never}]
    plans:
      - {key: free, name: Free, default: true, seats: {users: 3}, limits: {storage: 10}}
      - key: team
        name: Team
        per_member: {pool: users, prices: {month: 800}}
        seats: {users: 4}
        limits: {storage: 20}
      - key: business
        name: Business
        per_member: {pool: users, minimum: 3, prices: {month: 1500}}
        seats: {users: 6}
        limits: {storage: 30}
        trial_days: 14
        trial_card_required: false
    invitations: {hold_seat: true, join_links: true}

  - key: desk
    name: Desk
    max_groups_per_user: 1
    roles:
      - {key: owner, pool: agents}
      - {key: agent, pool: agents}
    pools: [{key: agents}]
    plans:
      - key: prepaid
        name: Prepaid
        add_ons: [{role: agent, max: 20, prices: {month: 500}}]
    invitations: {hold_seat: true}
