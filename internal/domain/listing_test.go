package domain_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/internal/domain"
)

func TestTheAddressesThatCanBeSearchedAreThoseThatAreShown(t *testing.T) {
	t.Parallel()
	for _, program := range shipped.Programs {
		for _, role := range program.Roles {
			s := scene(program.Key, "", seenBy("ann", role.Key))
			for _, userID := range []string{"ann", "bob", s.Group.OwnerID} {
				visible := s.VisibleAddresses()
				assert.Equal(t, s.SeesAddressOf(userID), visible == nil || slices.Contains(visible, userID), "%s %s %s", program.Key, role.Key, userID)
			}
		}
	}
}

func TestOnlyARefusalThatCanPassLeavesAnInvitationToAnswer(t *testing.T) {
	t.Parallel()
	for code, want := range map[domain.Code]bool{
		"": true, domain.SeatLimitReached: true, domain.SubscriptionPastDue: true, domain.AlreadyLinked: true,
		domain.InvitationClosed: false, domain.InvitationExpired: false, domain.WrongRecipient: false, domain.OwnInvitation: false, domain.AlreadyMember: false,
	} {
		assert.Equal(t, want, domain.MayAnswerDespite(code), code)
	}
}
