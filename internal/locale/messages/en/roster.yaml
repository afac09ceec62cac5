# Why a list of people to invite cannot be read.
error.invalid_request.workbook: This is a workbook or an archive. Save the sheet as CSV and send that.
error.invalid_request.encoding: Line {{.Line}} holds binary data or text in another encoding. Save the file as CSV UTF-8.
error.invalid_request.no_addresses: No email address was found. Put one on each line, or in a column headed “Email”.
error.invalid_request.open_quote: A quotation mark on line {{.Line}} is never closed. Close it or remove it.
error.invalid_request.repeated_column: The header on line {{.Line}} has two columns for the address, the role or the language. Keep one of each.
error.invalid_request.several_addresses: At line {{.Line}}, addresses are in more than one column, and it is unclear which to invite. Put one person on each line, head the column to invite “Email”, and remove the other columns of addresses.
error.invalid_request.late_header: Line {{.Line}} is a header, but there are addresses above it. Keep one header on the first line, with only the people to invite below it.
error.invalid_request.unnamed_roles: At line {{.Line}}, it is unclear which column gives the role. Head that column “Role”, on a first line that also heads the addresses “Email”, or remove the columns that only look like roles.
error.invalid_request.code_page: Line {{.Line}} is in an encoding that is neither Unicode nor Windows-1252. Save the file as CSV UTF-8, or name its encoding as the charset.
error.invalid_request.charset: That encoding is not known. Give a name such as windows-1250, macintosh or shift_jis, or save the file as CSV UTF-8.
error.invalid_request.others_addresses: Going by the header on line {{.Line}}, the addresses are not those of the people listed, but may be a manager’s, a group’s or for account recovery. Put the addresses to invite in a column headed “Email”, and give no other column that heading.
error.invalid_request.group_address: The file marks this address as a group’s. List the group’s members instead.
