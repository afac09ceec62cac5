error.invalid_request.one_replay: Un renvoi prend soit event_id, soit since.
