error.invalid_request.other_program: 'This group belongs to the program {{.Allowed}}. Name that program, or leave {{.Field}} out.'
