page.remove.title: Remove {{.Name}}?
page.remove.text: They immediately lose their access through {{.Group}}. Their account is not deleted.
page.remove.button: Remove
page.remove.done: The member was removed.

page.leave.title: Leave {{.Group}}?
page.leave.text: You will lose your access through this group. To come back, you will need a new invitation.
page.leave.button: Leave
page.leave.done: You have left {{.Group}}.

page.unlink.open: Unlink…
page.unlink.title: Part ways with {{.Name}}?
page.unlink.step: Step {{.Step}} of 2
page.unlink.text: Sometimes it is time for a new chapter. Here is what changes.
page.unlink.payer.access: '{{.Name}} stops sharing your plan immediately, and is notified by email.'
page.unlink.payer.plan: Your subscription continues.
page.unlink.payer.after: You can invite someone again whenever you are ready.
page.unlink.partner.access: You stop sharing {{.Name}}’s plan immediately, and they are notified by email.
page.unlink.partner.plan: To keep your access, you need a subscription of your own.
page.unlink.partner.after: Your account stays yours, and you can link again later.
page.unlink.ends: Your link with {{.Name}} ends immediately, and they are notified by email.
page.unlink.lapsed: You can invite someone again once your subscription is active.
page.unlink.continue: Continue
page.unlink.final: This ends your link with {{.Name}} immediately. To link again, you will need a new invitation.
page.unlink.type: Type “{{.Word}}” to confirm
page.unlink.stay: Stay linked
page.unlink.button: Unlink
page.unlink.working: Untying the knot…
page.unlink.done: All done.
