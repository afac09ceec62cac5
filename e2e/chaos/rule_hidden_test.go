package chaos_test

import (
	"cmp"
	"net/http"
	"regexp"
	"slices"

	"github.com/tidwall/gjson"
)

// In a portfolio, only the advisor may know of the subscription, and the families may not know of each
// other. These are the forms in which either could show.
var (
	hiddenFields = regexp.MustCompile(`"(plan|plan_name|billed_plan|ends_at|trial_ends_at|grace_ends_at|granted_at|used|limit|action|member_count)":\s*[^n\s]`)
	hiddenWords  = regexp.MustCompile(`(?i)\b(standard|premium|enterprise|active|trial\w*|past.due|payment|suspended|cancell?ed)\b`)
	userNames    = regexp.MustCompile(`\buser\d+\b`)
)

// leaks returns what a text gives away to a family.
func (g *group) leaks(reader, text string) []string {
	others := slices.DeleteFunc(userNames.FindAllString(text, -1), func(name string) bool { return name == reader || name == g.owner })
	return slices.Concat(hiddenFields.FindAllString(text, -1), hiddenWords.FindAllString(text, -1), others)
}

// inspectForFamily checks an answer that a family in a portfolio has been given.
func (c client) inspectForFamily(kind string, a answer) {
	g := c.visiting
	if leaks := g.leaks(c.user, a.body); len(leaks) > 0 {
		c.complain(hiddenStaysHidden, "%s %s: the answer to %q shows %q", g.key, g.id, kind, leaks)
	}
	if kind != "accept" || a.http != http.StatusForbidden {
		return
	}
	c.tally.count("refuse a family", a)
	// Every refusal must read the same, or its wording would tell the causes apart.
	detail := gjson.Get(a.body, "detail").String()
	c.mu.Lock()
	c.familyRefusal = cmp.Or(c.familyRefusal, detail)
	first := c.familyRefusal
	c.mu.Unlock()
	if a.Code != "seat_limit_reached" || a.Reason != "invitee" || detail != first {
		c.complain(hiddenStaysHidden, "%s %s: a family was refused with %s (%s): %s", g.key, g.id, a.Code, a.Reason, detail)
	}
}

// checkMailToFamilies reads all the mail that a portfolio's families have been sent.
func (e *evidence) checkMailToFamilies(g *group, breach report) {
	if g.program != portfolio {
		return
	}
	for _, p := range g.people {
		for _, message := range e.Inbox.ListMessages(p.address()) {
			e.met[mailToFamily] = true
			if leaks := g.leaks(p.name, message.Subject+"\n"+message.Text); len(leaks) > 0 {
				breach("the mail %q to %s shows %q", message.Subject, p.name, leaks)
			}
		}
	}
}
