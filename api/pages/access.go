package pages

import "github.com/seatshare/seatshare/api"

// getSharedAccess reads the visitor's access in the group.
func (pr *pageRequest) getSharedAccess() (*sharedAccess, error) {
	s := &sharedAccess{}
	err := pr.apiGet("/users/me/access"+pr.scope.accessQuery(), &s.Access)
	s.FromThisGroup = orZero(s.GroupID) == pr.scope.Group.ID
	return s, err
}

// sharedAccess is the visitor's access and where it comes from. A member who may not see the seats and the
// subscription sees it instead.
type sharedAccess struct {
	api.Access
	// FromThisGroup is true if the access comes through the group that the page is about.
	FromThisGroup bool
}
