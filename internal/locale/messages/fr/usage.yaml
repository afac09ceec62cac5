error.invalid_request.other_program: 'Ce groupe relève du programme {{.Allowed}}. Indiquez ce programme, ou omettez {{.Field}}.'
