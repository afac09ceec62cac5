error.invalid_request.one_replay: A replay takes either event_id or since.
