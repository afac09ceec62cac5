error.invalid_request.workbook: Ce fichier est un classeur ou une archive. Enregistrez la feuille au format CSV, puis envoyez-la.
error.invalid_request.encoding: La ligne {{.Line}} contient des données binaires ou du texte dans un autre encodage. Enregistrez le fichier au format CSV UTF-8.
error.invalid_request.no_addresses: Aucune adresse e-mail n’a été trouvée. Indiquez-en une par ligne, ou dans une colonne intitulée « E-mail ».
error.invalid_request.open_quote: Un guillemet ouvert à la ligne {{.Line}} n’est jamais fermé. Fermez-le ou supprimez-le.
error.invalid_request.repeated_column: L’en-tête de la ligne {{.Line}} comporte deux colonnes pour l’adresse, le rôle ou la langue. Gardez-en une de chaque.
error.invalid_request.several_addresses: À la ligne {{.Line}}, des adresses figurent dans plusieurs colonnes, sans que l’on sache lesquelles inviter. Indiquez une personne par ligne, intitulez « E-mail » la colonne à inviter et supprimez les autres colonnes d’adresses.
error.invalid_request.late_header: La ligne {{.Line}} est un en-tête, mais des adresses la précèdent. Gardez un seul en-tête, en première ligne, suivi uniquement des personnes à inviter.
error.invalid_request.unnamed_roles: À la ligne {{.Line}}, la colonne du rôle est incertaine. Intitulez-la « Rôle », dans un en-tête où celle des adresses s’intitule « E-mail », ou supprimez les colonnes qui ne font que ressembler à des rôles.
error.invalid_request.code_page: La ligne {{.Line}} n’est encodée ni en Unicode ni en Windows-1252. Enregistrez le fichier au format CSV UTF-8, ou indiquez son encodage avec le paramètre charset.
error.invalid_request.charset: Cet encodage est inconnu. Indiquez un nom tel que windows-1250, macintosh ou shift_jis, ou enregistrez le fichier au format CSV UTF-8.
error.invalid_request.others_addresses: D’après l’en-tête de la ligne {{.Line}}, les adresses ne sont pas celles des personnes de la liste, mais peut-être celles d’un responsable ou d’un groupe, ou des adresses de secours. Placez les adresses à inviter dans une colonne intitulée « E-mail », et ne donnez ce titre à aucune autre.
error.invalid_request.group_address: D’après le fichier, cette adresse est celle d’un groupe. Indiquez plutôt les membres de ce groupe.
