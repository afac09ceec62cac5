package domain

import "time"

// trialReminderDays is how many days before a trial ends its owner is reminded.
const trialReminderDays = 3

// runningTrial returns the trial whose end the owner should be reminded of, and the kind of that mail. The
// kind is empty if there is no such trial. A payer who has cancelled needs no reminder, and neither does one
// whose subscription goes on after a granted trial.
func (t Terms) runningTrial() (Standing, NoticeKind) {
	running := func(s Standing) bool {
		return s.Status == StatusTrialing && !s.TrialLapsed && s.TrialEndsAt != nil && !passed(s.EndsAt, *s.TrialEndsAt)
	}
	switch {
	case running(t.Billed):
		return t.Billed, NoticeTrialEnding
	case running(t.Granted) && !t.Billed.Status.Running():
		return t.Granted, NoticeGrantedTrialEnding
	}
	return Standing{}, ""
}

// trialReminderAt returns when the owner must be reminded that their trial ends. It returns nil if there is no
// trial, or if they have been reminded.
func (a *BillingAccount) trialReminderAt() *time.Time {
	trial, kind := a.Terms().runningTrial()
	if kind == "" || sameTime(trial.TrialEndsAt, a.Subscription.Reported.TrialEnd) {
		return nil
	}
	return new(trial.TrialEndsAt.Add(-a.Program.Days(trialReminderDays)))
}

// TakeTrialReminder returns the reminder that a trial ends, and records it as sent. The kind is empty if none
// is due.
func (a *BillingAccount) TakeTrialReminder() (NoticeKind, NoticeFacts) {
	if !passed(a.trialReminderAt(), a.Now) {
		return "", NoticeFacts{}
	}
	terms := a.Terms()
	trial, kind := terms.runningTrial()
	a.Subscription.Reported.TrialEnd = trial.TrialEndsAt
	if kind == NoticeGrantedTrialEnding {
		terms.Granted.GivesAccess = false // The mail speaks of what is left without the grant.
	}
	facts := terms.billingFacts(a.Program, kind)
	facts.Plan, facts.Date = trial.Plan, trial.TrialEndsAt
	return kind, facts
}
