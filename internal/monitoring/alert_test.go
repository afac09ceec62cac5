package monitoring_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/monitoring"
)

func inFamily(ownerID, role string, disabled ...string) monitoring.Target {
	return monitoring.Target{
		Program: catalog.Default().Program("family"), Group: domain.Group{OwnerID: ownerID}, Role: role,
		Risk: monitoring.RiskProfile{DisabledTypes: disabled},
	}
}

func paying(target monitoring.Target) monitoring.Target {
	target.Live = true
	return target
}

func formerly(role string, target monitoring.Target) monitoring.Target {
	target.FormerRoles = []domain.FormerRole{{Role: role}}
	return target
}

func TestAlertsGoToTheirMemberAndSometimesTheOwner(t *testing.T) {
	t.Parallel()
	type in = []monitoring.Target
	const warning, critical = monitoring.SeverityWarning, monitoring.SeverityCritical
	for name, c := range map[string]struct {
		severity monitoring.Severity
		groups   in
		want     []string
	}{
		"an adult":                        {warning, in{inFamily("olive", "adult")}, []string{"ann: alert"}},
		"turned off":                      {warning, in{inFamily("olive", "adult", "spam")}, nil},
		"another type turned off":         {warning, in{inFamily("olive", "adult", "data_breach")}, []string{"ann: alert"}},
		"critical, turned off":            {critical, in{inFamily("olive", "adult", "spam")}, []string{"ann: alert", "olive: member_alert"}},
		"the owner's own":                 {critical, in{inFamily("ann", "owner")}, []string{"ann: alert"}},
		"a child":                         {warning, in{inFamily("olive", "child")}, []string{"olive: member_alert"}},
		"a child, critical":               {critical, in{inFamily("olive", "child")}, []string{"ann: attention_needed", "olive: member_alert"}},
		"two families":                    {critical, in{inFamily("olive", "adult"), inFamily("otto", "adult")}, []string{"ann: alert", "olive: member_alert", "otto: member_alert"}},
		"a child who pays too":            {warning, in{paying(inFamily("ann", "owner")), paying(inFamily("olive", "child"))}, []string{"olive: member_alert"}},
		"a former child who pays":         {critical, in{inFamily("olive", "child"), paying(inFamily("ann", "owner"))}, []string{"ann: alert"}},
		"a child of two families":         {warning, in{inFamily("olive", "child"), paying(inFamily("otto", "child"))}, []string{"otto: member_alert"}},
		"turned off in a former family":   {warning, in{inFamily("olive", "adult", "spam"), paying(inFamily("otto", "adult"))}, []string{"ann: alert"}},
		"an adult made a child elsewhere": {warning, in{paying(inFamily("ann", "owner")), paying(formerly("adult", inFamily("olive", "child")))}, []string{"ann: alert", "olive: member_alert"}},
		"a child who founds a group":      {warning, in{inFamily("ann", "owner"), inFamily("olive", "child")}, []string{"olive: member_alert"}},
	} {
		targets, err := monitoring.AlertTargets(c.groups)
		require.NoError(t, err, name)
		var got []string
		for _, mail := range (&monitoring.Alert{UserID: "ann", Type: "spam", Severity: c.severity}).Mails(targets) {
			got = append(got, mail.To+": "+string(mail.Kind))
		}
		assert.Equal(t, c.want, got, name)
	}
}

func TestAChildHearsOfAScoreOnlyWhenItChangesTheirStatus(t *testing.T) {
	t.Parallel()
	child := inFamily("olive", "child")
	assert.Empty(t, child.ScoreNotice(new(49)))
	assert.Equal(t, monitoring.NoticeAttentionNeeded, child.ScoreNotice(new(50)))
	assert.Empty(t, inFamily("olive", "adult").ScoreNotice(new(50)))

	child.Risk.Score = new(50)
	assert.Empty(t, child.ScoreNotice(new(90)))
	assert.Equal(t, monitoring.NoticeSafe, child.ScoreNotice(nil))
	child.Risk.RecentCritical = true
	assert.Empty(t, child.ScoreNotice(new(0)))
}
