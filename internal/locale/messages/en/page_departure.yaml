page.remove.title: Remove {{.Name}}?
page.remove.text: They lose the access that {{.Group}} gives them, at once. Their account is not deleted.
page.remove.button: Remove
page.remove.done: The member was removed.

page.leave.title: Leave {{.Group}}?
page.leave.text: You lose the access that it gives you. To come back, you need a new invitation.
page.leave.button: Leave
page.leave.done: You have left {{.Group}}.

page.unlink.open: Unlink…
page.unlink.title: Part ways with {{.Name}}?
page.unlink.step: Step {{.Step}} of 2
page.unlink.text: Sometimes it is time for a new chapter. Here is what changes.
page.unlink.payer.access: '{{.Name}} stops sharing your plan at once, and is told by e-mail.'
page.unlink.payer.plan: Your subscription goes on.
page.unlink.payer.after: You can invite someone again whenever you are ready.
page.unlink.partner.access: You stop sharing {{.Name}}’s plan at once, and they are told by e-mail.
page.unlink.partner.plan: To carry on, you need a subscription of your own.
page.unlink.partner.after: Your account stays yours, and you can link again later.
page.unlink.ends: Your link with {{.Name}} ends at once, and they are told by e-mail.
page.unlink.lapsed: You can invite someone again once your subscription is active.
page.unlink.continue: Continue
page.unlink.final: This ends your link with {{.Name}} at once. Linking again takes a new invitation.
page.unlink.type: Type “{{.Word}}” to confirm
page.unlink.stay: Stay linked
page.unlink.button: Unlink
page.unlink.working: Untying the knot…
page.unlink.done: All done.
