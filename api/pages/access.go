package pages

import (
	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// sharedAccess is the visitor's access and where it comes from. A member who may not see the seats and the
// subscription sees it instead.
type sharedAccess struct {
	api.Access
	// FromThisGroup is true if the access comes through the group that the page is about.
	FromThisGroup bool
	// Here is what this group alone gives the visitor. It differs from Access for a partner who has a group of
	// their own.
	Here groupAccess
	// OwnGroupURL is where a partner posts to get to the plans of a group of their own. It is empty for any other
	// member, and for a partner who has no use for one.
	OwnGroupURL string
}

// getSharedAccess reads the visitor's access in the group.
func (pr *pageRequest) getSharedAccess() (s *sharedAccess, err error) {
	s = &sharedAccess{}
	if err := pr.apiGet("/users/me/access"+pr.scope.accessQuery(), &s.Access); err != nil {
		return nil, err
	}
	s.FromThisGroup, s.Here = orZero(s.GroupID) == pr.scope.Group.ID, groupAccess{s.Access}
	if pr.scope.allowsOwnGroup() && s.Source != domain.SourceInherited {
		s.OwnGroupURL = pr.scope.Path + "/own-group"
	}
	if !s.FromThisGroup {
		s.Here, err = pr.getGroupAccess()
	}
	return s, err
}

// groupAccess is the access that one group gives the visitor, which tells the state of its subscription.
type groupAccess struct{ api.Access }

func (pr *pageRequest) getGroupAccess() (access groupAccess, err error) {
	err = pr.apiGet("/users/me/access"+query("group_id", pr.scope.Group.ID), &access.Access)
	return access, err
}

// State returns the last part of the id of the message that names the subscription's state. It returns "" if the
// subscription is hidden from the visitor, or if there has never been one.
func (a groupAccess) State() string {
	switch status := orZero(a.Status); {
	case status == domain.StatusNone, status == domain.StatusCanceled && a.HasAccess:
		return "" // Any access comes from the default plan.
	case status == domain.StatusActive && a.EndsAt != nil:
		return "ending"
	default:
		return string(status)
	}
}

// Tone returns the tone of the badge that shows the subscription's state.
func (a groupAccess) Tone() domain.Level {
	switch status := orZero(a.Status); {
	case !a.HasAccess:
		return domain.LevelError
	case status == domain.StatusTrialing:
		return domain.LevelInfo
	case status.Unpaid() || a.EndsAt != nil:
		return domain.LevelWarning
	}
	return domain.LevelSuccess
}
