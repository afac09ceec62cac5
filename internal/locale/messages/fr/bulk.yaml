error.already_invited.one_at_a_time: Une seule invitation peut être ouverte à la fois. Révoquez d’abord celle qui est en cours.
error.invalid_request.form_upload: Envoyez le fichier lui-même comme corps de la requête, et non dans un formulaire.
