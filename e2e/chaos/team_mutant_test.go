//go:build chaos

package chaos_test

import "testing"

func TestTheCheckerCatchesTeamMutants(t *testing.T) {
	for _, m := range []struct {
		name, folder, old, new string
		breaks                 string
		story                  story
	}{
		{
			"a change of role needs no seat", "internal/domain", `role.Pool == "" || role.Pool == s.Program.Role(member.Role).Pool`, "true",
			withinLimits, client.fillAFreeWorkspace,
		},
		{"a revoked link admits", "internal/domain", "link.RevokedAt != nil || ", "", linksLimited, client.fillAFreeWorkspace},
		{
			"a change prorates from the lowered lines", "internal/billing", "s.items.Equal(s.paid.items) || forfeitsSeats", "true || forfeitsSeats",
			periodPaidOnce, client.leaveADowngradePending,
		},
		{"a transfer leaves the card", "internal/billing", "if !handover.KeepPaymentMethod {", "if false {", cardStaysHome, client.handAWorkspaceOver},
	} {
		t.Run(m.name, func(t *testing.T) {
			t.Parallel() // Most of the time goes to waiting for the breach to heal.
			tr := trial{seed: 1, payers: 1, operations: 10, teamStories: []story{m.story}}
			tr.run(t, buildMutant(t, m.folder, m.old, m.new)).requireBroken(t, m.breaks)
		})
	}
}
