package domain_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/domain"
)

func TestOnlyInvitationsToManageEndWithTheirSender(t *testing.T) {
	t.Parallel()
	sent := []domain.Invitation{{Role: "relative"}, {Role: "admin"}, {Role: "personal_advisor"}, {Role: "council"}}
	assert.Equal(t, []domain.Invitation{{Role: "admin"}, {Role: "council"}}, domain.InvitationsToManage(shipped.Program("advisor_seats"), sent))
}

func TestARequestCannotBeRepeatedAfterADeparture(t *testing.T) {
	t.Parallel()
	require.NoError(t, domain.CheckRepeat(noon, time.Time{}))
	require.NoError(t, domain.CheckRepeat(tomorrow, noon), "it was sent after they had joined again")
	assert.Equal(t, domain.NotFound, codeOf(domain.CheckRepeat(noon, tomorrow)))
}
