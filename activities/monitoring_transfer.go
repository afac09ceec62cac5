package activities

import (
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/monitoring"
)

// ownerNoticesWithAlerts adds the alerts about other members to the mail that follows a transfer. A former owner
// may no longer hear of those.
func ownerNoticesWithAlerts(p *catalog.Program) []domain.NoticeKind {
	return append(domain.OwnerNotices(p), monitoring.NoticeMemberAlert)
}
