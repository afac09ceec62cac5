package chaos_test

// situation is something that a check needs to find in the evidence, or else it has checked nothing.
type situation string

const (
	grantBesideBill       situation = "a live grant beside a live subscription"
	scheduledCancellation situation = "a scheduled cancellation"
	unpaidRenewal         situation = "an unpaid renewal"
	removalWhileUnpaid    situation = "a billed member removed while a renewal was unpaid"
	admissionInTrial      situation = "an admission during a trial"
	purchaseAfterCredit   situation = "a purchase after a credit"
	deletedUser           situation = "a deleted user"
	mailToFamily          situation = "mail to a family in a portfolio"
	mailToOwner           situation = "mail to an owner about what others did"
)

func overLimit(kind string) situation { return situation("a group over the limit on " + kind) }

var requiredSituations = []situation{
	grantBesideBill, scheduledCancellation, unpaidRenewal, removalWhileUnpaid, admissionInTrial, purchaseAfterCredit, deletedUser, mailToFamily,
	mailToOwner, overLimit("seats"), overLimit("groups"), overLimit("slots"),
}

// requiredOutcomes lists, for each kind of request, the ways in which it must have ended at least once.
var requiredOutcomes = map[string][]string{
	"invite":               {"ok", "group_limit_reached"},
	"accept":               {"ok", "group_limit_reached", "seat_limit_reached"},
	"remove":               {"ok"},
	"buy":                  {"ok"},
	"grant":                {"ok"},
	"remove grant":         {"ok"},
	"open another group":   {"ok", "group_limit_reached"},
	"assign services":      {"ok", "no_free_slot"},
	"change plan":          {"ok", "subscription_past_due"},
	"edit plan":            {"ok"},
	"edit add-ons":         {"ok"},
	"resume":               {"ok"},
	"ask to cancel":        {"ok"},
	"ask to resume":        {"ok"},
	"confirm plan change":  {"ok"},
	"fail renewal":         {"ok"},
	"delete member":        {"ok"},
	"delete owner":         {"ok"},
	"use old invitation":   {"invitation_closed"},
	"use admin invitation": {"invitation_closed"},
	"use old token":        {"unauthenticated"},
	"refuse a family":      {"seat_limit_reached"},
	"look around":          {"ok", "forbidden"},
}

// The situations that the checks of teams must come across.
const (
	linkUsedUp            situation = "a join link that was used up"
	roleTakesSeat         situation = "a change of role that takes a seat"
	changeByBillingRole   situation = "a plan change by a billing role"
	growthBeforeDowngrade situation = "a member billed while a downgrade was pending"
	pendingDowngrade      situation = "a downgrade that is still pending"
	downgradeTakenBack    situation = "a downgrade that was taken back"
	downgradeRenewed      situation = "a downgrade that a renewal has billed"
	minimumBilled         situation = "a minimum billed for fewer members"
	overDefaultPlan       situation = "a group that fell to the default plan and is over its limit"
	checkoutAfterTrial    situation = "a trial's plan bought by someone who had had their trial"
	renewalAfterTransfer  situation = "a renewal that found no card after a transfer"
	vacatedSubscription   situation = "a subscription that a transfer left without a group"
)

var requiredTeamSituations = []situation{
	linkUsedUp, roleTakesSeat, changeByBillingRole, growthBeforeDowngrade, pendingDowngrade, downgradeTakenBack, downgradeRenewed,
	minimumBilled, overDefaultPlan, checkoutAfterTrial, renewalAfterTransfer, vacatedSubscription,
}

var requiredTeamOutcomes = map[string][]string{
	"change role":         {"ok", "forbidden", "seat_limit_reached"},
	"make link":           {"ok"},
	"use link":            {"ok", "seat_limit_reached", "invitation_closed"},
	"revoke link":         {"ok"},
	"use revoked link":    {"invitation_closed"},
	"store":               {"ok", "usage_limit_reached"},
	"free storage":        {"ok"},
	"offer transfer":      {"ok"},
	"accept transfer":     {"ok", "not_found"},
	"decline transfer":    {"ok"},
	"transfer at once":    {"ok"},
	"delete former owner": {"ok"},
	"open workspace":      {"ok", "group_limit_reached"},
	"join two desks":      {"ok", "group_limit_reached"},
}

// neverExercised lists what the run should have done or met, and has not. The stories reach all of it
// whatever the random load does.
func (e *evidence) neverExercised() (missing []string) {
	missing = e.missingOf(requiredSituations, requiredOutcomes)
	if len(e.teams) > 0 {
		missing = append(missing, e.missingOf(requiredTeamSituations, requiredTeamOutcomes)...)
	}
	return missing
}

func (e *evidence) missingOf(situations []situation, required map[string][]string) (missing []string) {
	for _, s := range situations {
		if !e.met[s] {
			missing = append(missing, string(s))
		}
	}
	for kind, outcomes := range required {
		for _, outcome := range outcomes {
			if e.tally.counts[kind][outcome] == 0 {
				missing = append(missing, kind+": "+outcome)
			}
		}
	}
	return missing
}
