error.already_invited.one_at_a_time: Only one invitation can be open at a time. Revoke the open one first.
error.invalid_request.form_upload: Send the file itself as the body, not inside a form.
