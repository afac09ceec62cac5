package roster

import "github.com/seatshare/seatshare/internal/domain"

// These are the reasons for which a file is refused.
const (
	reasonWorkbook         domain.Reason = "workbook"
	reasonCharset          domain.Reason = "charset"
	reasonCodePage         domain.Reason = "code_page"
	reasonEncoding         domain.Reason = "encoding"
	reasonOpenQuote        domain.Reason = "open_quote"
	reasonNoAddresses      domain.Reason = "no_addresses"
	reasonSeveralAddresses domain.Reason = "several_addresses"
	reasonRepeatedColumn   domain.Reason = "repeated_column"
	reasonLateHeader       domain.Reason = "late_header"
	reasonUnnamedRoles     domain.Reason = "unnamed_roles"
	reasonOthersAddresses  domain.Reason = "others_addresses"
)

// reasonGroupAddress is the reason for which a row is refused when the file marks it as a group.
const reasonGroupAddress domain.Reason = "group_address"
