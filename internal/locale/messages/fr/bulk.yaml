error.already_invited.one_at_a_time: Une seule invitation peut être ouverte à la fois. Révoquez d’abord celle qui est en cours.
