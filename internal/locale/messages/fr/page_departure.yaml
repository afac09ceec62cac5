page.remove.title: Retirer {{.Name}} ?
page.remove.text: Cette personne perd aussitôt l’accès que lui donne {{.Group}}. Son compte est conservé.
page.remove.button: Retirer
page.remove.done: Le membre a été retiré.

page.leave.title: Quitter {{.Group}} ?
page.leave.text: Vous perdrez l’accès que ce groupe vous donne. Pour revenir, il vous faudra une nouvelle invitation.
page.leave.button: Quitter
page.leave.done: Vous avez quitté {{.Group}}.

page.unlink.open: Rompre le lien…
page.unlink.title: Rompre le lien avec {{.Name}} ?
page.unlink.step: Étape {{.Step}} sur 2
page.unlink.text: Il est parfois temps de tourner la page. Voici ce qui change.
page.unlink.payer.access: '{{.Name}} cesse aussitôt de partager votre forfait et recevra un e-mail.'
page.unlink.payer.plan: Votre abonnement continue.
page.unlink.payer.after: Vous pourrez de nouveau inviter quelqu’un quand vous le souhaiterez.
page.unlink.partner.access: Vous cessez aussitôt de partager son forfait, et {{.Name}} recevra un e-mail.
page.unlink.partner.plan: Pour garder un accès, il vous faut votre propre abonnement.
page.unlink.partner.after: Votre compte reste le vôtre, et vous pourrez créer un nouveau lien plus tard.
page.unlink.ends: Votre lien prend fin aussitôt, et {{.Name}} recevra un e-mail.
page.unlink.lapsed: Vous pourrez de nouveau inviter quelqu’un dès que votre abonnement sera actif.
page.unlink.continue: Continuer
page.unlink.final: Votre lien avec {{.Name}} prend fin aussitôt. Pour le rétablir, il faudra une nouvelle invitation.
page.unlink.type: Saisissez « {{.Word}} » pour confirmer
page.unlink.stay: Garder le lien
page.unlink.button: Rompre le lien
page.unlink.working: Rupture du lien en cours…
page.unlink.done: C’est fait.
