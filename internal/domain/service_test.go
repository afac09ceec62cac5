package domain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/internal/domain"
)

func TestOnlyANewServiceNeedsAFreeSlot(t *testing.T) {
	t.Parallel()
	downgrading := func(s *domain.Snapshot) {
		s.Subscription.Change = &domain.RequestedChange{Change: domain.Change{Items: domain.Items{Plan: "guard"}}}
	}
	for name, c := range map[string]struct {
		scene   *domain.Snapshot
		has     []string
		holders int
		want    domain.Code
	}{
		"the last slot":            {scene: scene("family", "fortress"), holders: 2},
		"no slot":                  {scene: scene("family", "fortress"), holders: 3, want: domain.NoFreeSlot},
		"kept after a downgrade":   {scene: scene("family", "guard"), has: []string{"hometitle"}, holders: 3},
		"a downgrade on its way":   {scene: scene("family", "fortress", downgrading), holders: 1, want: domain.NoFreeSlot},
		"before subscribing":       {scene: scene("family", ""), want: domain.SubscriptionRequired},
		"after cancelling":         {scene: scene("family", "guard", endsAt(noon)), want: domain.SubscriptionExpired},
		"kept after cancelling":    {scene: scene("family", "guard", endsAt(noon)), has: []string{"hometitle"}, holders: 1},
		"by someone but the owner": {scene: scene("family", "guard", seenBy("ann", "adult")), want: domain.Forbidden},
	} {
		member := &domain.Member{Role: "adult", Services: c.has}
		services, err := c.scene.AssignServices(member, []string{"hometitle", "darkwatch", "hometitle"}, domain.ServiceCounts{"hometitle": c.holders})
		if assert.Equal(t, c.want, codeOf(err), name) && err == nil {
			assert.Equal(t, []string{"darkwatch", "hometitle"}, services, name)
		}
	}
}
