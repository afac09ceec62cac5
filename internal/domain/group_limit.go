package domain

import "github.com/seatshare/seatshare/internal/catalog"

// ReasonGroupsPerUser says that a person is in as many of the program's groups as it allows.
const ReasonGroupsPerUser Reason = "groups_per_user"

// CheckGroupsPerUser refuses if a person who is in that many of the program's groups may not be in another.
// Only joining and creating are checked, so a limit that is lowered removes nobody. The field names the
// person in a request that is about several, and is empty otherwise.
func CheckGroupsPerUser(p *catalog.Program, field string, groups int) error {
	if p.MaxGroupsPerUser.Allows(groups + 1) {
		return nil
	}
	return &Error{
		Code: GroupLimitReached, Reason: ReasonGroupsPerUser, Program: p.Key, Field: field, Used: &groups, Limit: p.MaxGroupsPerUser.Count(),
	}
}
