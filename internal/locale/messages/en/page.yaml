page.skip: Skip to the content
page.back: Back to the app
page.cancel: Cancel
page.done: Done
page.dismiss: Dismiss
page.more: Show more
page.new_tab: '(opens in a new tab)'
page.noscript: The buttons on this page need JavaScript.
page.offline: No answer came. Check your connection; it is safe to try again.
page.problem.title: That did not work
page.problem.not_found: Nothing here
page.sandbox.notice: 'Sandbox: no money moves.'
page.sandbox.home: Back to the sandbox

page.session.sign_in: Sign in
page.session.sign_out: Sign out
page.session.required: Sign in to continue
page.session.signed_out: You are signed out
page.session.ticket: This sign-in link is used or expired
page.session.how: Open this page from your {{.Brand}} account.
page.session.ended: Your session has ended or changed. Reload the page and try again.

page.tab.label: Pages of this group
page.tab.dashboard: Dashboard
page.tab.members: Members
page.tab.pair: The two of you
page.tab.subscription: Subscription

page.groups.title: Your groups
page.groups.none: You are not in a group yet. Open an invitation to join one, or start your own.
page.groups.start: Start a group
page.groups.start_hint: You choose a plan next. Nothing is charged until then.
page.groups.name: Name (optional)
page.groups.create: Create group

page.join.title: Invitation
page.join.heading: '{{or .Inviter "Someone"}} invites you to join {{.Group}}'
page.join.lead: Joining costs you nothing.
page.join.program: Program
page.join.role: Role
page.join.expires: Open until
page.join.accept: Accept invitation
page.join.decline: Decline
page.join.sign_in: Sign in to accept
page.join.sign_up: Create an account
page.join.after_sign_in: You come back here afterwards, to accept or decline.
page.join.no_sign_in: To accept or decline, open these pages from your {{.Brand}} account first, then open this link again.
page.join.signed_in: Signed in as {{.Email}}
page.join.switch: Use another account
page.join.to_app: Continue to {{.Brand}}
page.join.open: Go to {{.Group}}
page.join.refusal.own_invitation: This is your own invitation. Pass the link on to the person you are inviting.
page.join.refusal.already_member: You are already a member, so you do not need this invitation.
page.join.joined.title: Welcome to {{.Group}}
page.join.joined.text: You have joined, and now share this {{.Program}} subscription.
page.join.accepted.title: This invitation has been used
page.join.accepted.text: A link admits one person, once. If you need another, ask {{or .Inviter "the person who invited you"}}.
page.join.declined.title: This invitation was declined
page.join.declined.text: Nothing more happens. If you change your mind, ask {{or .Inviter "the person who invited you"}} for a new one.
page.join.revoked.title: This invitation was withdrawn
page.join.revoked.text: If that is a surprise, ask {{or .Inviter "the person who invited you"}} for a new one.
page.join.expired.title: This invitation has expired
page.join.expired.text: Ask {{or .Inviter "the person who invited you"}} to send it again. This link will then work once more.
page.join.failed.title: This invitation is no longer open
page.join.failed.text: Its e-mail could not be delivered. Ask {{or .Inviter "the person who invited you"}} to send it again.
page.join.unknown.title: This link leads nowhere
page.join.unknown.text: Check that you copied all of it, or ask for a new invitation.
