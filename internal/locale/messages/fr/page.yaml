page.skip: Aller au contenu
page.back: Retour à l’appli
page.cancel: Annuler
page.done: Terminé
page.dismiss: Fermer
page.more: Afficher la suite
page.new_tab: '(s’ouvre dans un nouvel onglet)'
page.noscript: Les boutons de cette page ont besoin de JavaScript.
page.offline: Aucune réponse n’est arrivée. Vérifiez votre connexion ; vous pouvez réessayer sans risque.
page.problem.title: Cela n’a pas fonctionné
page.problem.not_found: Il n’y a rien ici
page.sandbox.notice: 'Bac à sable : aucun paiement réel.'
page.sandbox.home: Retour au bac à sable

page.session.sign_in: Se connecter
page.session.sign_out: Se déconnecter
page.session.required: Connectez-vous pour continuer
page.session.signed_out: Votre session est fermée
page.session.ticket: Ce lien de connexion a déjà servi ou a expiré
page.session.how: Ouvrez cette page depuis votre compte {{.Brand}}.
page.session.ended: Votre session a pris fin ou a changé. Rechargez la page et réessayez.

page.tab.label: Pages de ce groupe
page.tab.dashboard: Tableau de bord
page.tab.members: Membres
page.tab.pair: Vous deux
page.tab.subscription: Abonnement
