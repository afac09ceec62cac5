package catalog

import (
	"regexp"
	"slices"
	"strings"
	"text/template"

	"github.com/bojanz/currency"
)

// maxDays keeps every period within what a time.Duration holds.
const maxDays = 3650

// keyPattern allows only keys that are safe to use in URLs, workflow ids and Stripe's lookup keys.
var keyPattern = regexp.MustCompile(`^[a-z][a-z0-9_]{0,39}$`)

func (r *report) checkCatalog(c *Catalog) {
	if r.invalid[c] {
		return
	}
	c.Currency = strings.ToLower(c.Currency)
	if c.Currency == "" || !currency.IsValid(strings.ToUpper(c.Currency)) {
		r.add(&c.Currency, "currency must be an ISO 4217 code such as usd or eur, not %q", c.Currency)
	}
	r.checkCheckout(&c.Checkout)
	if len(c.Programs) == 0 {
		r.add(&c.Programs, "programs must list at least one program")
	}
	checkEntries(r, "program", c.Programs)
	for _, program := range c.Programs {
		r.checkProgram(program)
	}
	r.checkStripePrices(c)
}

func (r *report) checkProgram(p *Program) {
	checkEntries(r, "role", p.Roles)
	checkEntries(r, "pool", p.Pools)
	checkEntries(r, "plan", p.Plans)
	checkEntries(r, "meter", p.Meters)
	checkEntries(r, "service", p.Services)
	r.checkChoices(p)
	r.checkGroupLimits(p)
	r.checkRoles(p)
	r.checkJoinLinks(p)
	r.checkPools(p)
	r.checkServices(p)
	r.checkPeriods(p)
	r.checkFeatures(p)
	r.checkWording(p)
	r.checkTaxCode(&p.TaxCode)
	if len(p.Plans) == 0 {
		r.add(&p.Plans, "program %q needs at least one plan", p.Key)
	}
	for _, plan := range p.Plans {
		r.checkPlan(p, plan)
	}
	r.checkEntitlements(p)
	// Plans rank by their position, and nothing ranks below the default plan.
	if plan := p.DefaultPlan(); plan != nil {
		rank := p.Rank(plan)
		p.Plans = slices.Insert(slices.Delete(p.Plans, rank, rank+1), 0, plan)
	}
}

// checkChoices checks the fields of a program and its meters that take one of a few words.
func (r *report) checkChoices(p *Program) {
	checkChoice(r, "subscription_per", &p.SubscriptionPer, PerOwner, PerGroup)
	checkChoice(r, "downgrades", &p.Downgrades, DowngradeNow, DowngradeAtPeriodEnd)
	for _, meter := range p.Meters {
		checkChoice(r, "per", &meter.Per, MeterPerUser, MeterPerGroup)
		checkChoice(r, "reset", &meter.Reset, ResetMonthly, ResetBillingPeriod, ResetNever)
	}
}

func (r *report) checkGroupLimits(p *Program) {
	if r.isSet(&p.MaxOwnedGroups) && p.SubscriptionPer == PerOwner {
		r.reject(&p.MaxOwnedGroups, "max_owned_groups needs subscription_per: group; without it, each plan's groups is the limit")
	}
	r.checkNotZero("max_owned_groups", &p.MaxOwnedGroups)
	r.checkNotZero("max_groups_per_user", &p.MaxGroupsPerUser)
}

func (r *report) checkNotZero(name string, limit *Limit) {
	if *limit == 0 {
		r.reject(limit, "%s must be at least 1", name)
	}
}

func (r *report) checkJoinLinks(p *Program) {
	roles := p.InvitableRoles()
	if !p.Invitations.JoinLinks || len(roles) == 0 {
		return
	}
	if !slices.ContainsFunc(roles, func(role *Role) bool { return !role.Manager && !role.Billing }) {
		r.add(&p.Invitations.JoinLinks, "join_links needs a role that a link can give: one with neither manager nor billing")
	}
}

// checkEntries checks the keys and names in a list. An entry without a name gets its key as its
// name.
func checkEntries[T interface{ entry() *Entry }](r *report, what string, list []T) {
	firstLine := map[string]int{}
	for _, element := range list {
		e := element.entry()
		switch first, seen := firstLine[e.Key]; {
		case e.Key == "":
			r.add(&e.Key, "this %s needs a key", what)
		case !keyPattern.MatchString(e.Key):
			r.add(&e.Key, "%s key %q must be up to 40 lower-case letters, digits and underscores, a letter first", what, e.Key)
		case seen:
			r.add(&e.Key, "%s %q is already defined on line %d", what, e.Key, first)
		default:
			firstLine[e.Key] = r.lines[&e.Key]
		}
		if e.Name == nil {
			e.Name = Text{DefaultLanguage: e.Key}
		}
		r.checkText(&e.Name, e.Name)
	}
}

func (r *report) checkText(location any, text Text) {
	known := true
	for language := range text {
		known = r.checkReference(location, "language", language, Languages) && known
	}
	if _, ok := text[DefaultLanguage]; known && !ok {
		r.add(location, "this text needs %q, which other languages fall back to", DefaultLanguage)
	}
}

func (r *report) checkRoles(p *Program) {
	switch owner := p.Role(Owner); {
	case owner == nil:
		r.add(&p.Roles, "program %q needs a role with the key %q, for the payer", p.Key, Owner)
	case owner.Supervised:
		r.reject(&owner.Supervised, "the owner cannot be supervised")
	case len(p.Roles) == 1:
		r.add(&p.Roles, "program %q needs a role besides the owner, or nobody can be invited", p.Key)
	default:
		owner.Manager, owner.Billing = true, true
	}
	for _, role := range p.Roles {
		if role.Pool != "" && !r.checkReference(&role.Pool, "pool", role.Pool, Keys(p.Pools)) {
			r.invalid[&role.Pool] = true
		}
		switch {
		case !role.Supervised:
		case role.Manager:
			r.reject(&role.Supervised, "role %q cannot be both supervised and a manager", role.Key)
		case role.Billing:
			r.reject(&role.Supervised, "role %q is supervised, so it cannot have billing", role.Key)
		}
	}
}

func (r *report) checkPools(p *Program) {
	if len(p.Pools) == 0 {
		r.add(&p.Pools, "program %q needs at least one pool", p.Key)
	}
	for _, pool := range p.Pools {
		if pool.Singular == nil {
			pool.Singular = pool.Name
		} else {
			r.checkText(&pool.Singular, pool.Singular)
		}
		if !slices.ContainsFunc(p.Roles, func(role *Role) bool { return role.Pool == pool.Key || r.invalid[&role.Pool] }) {
			r.add(pool, "no role takes a seat from pool %q", pool.Key)
		}
	}
}

func (r *report) checkServices(p *Program) {
	for _, service := range p.Services {
		if len(service.Roles) == 0 {
			r.add(&service.Roles, "service %q needs the roles that may have it", service.Key)
		}
		for i, role := range service.Roles {
			if r.checkReference(&service.Roles[i], "role", role, Keys(p.Roles)) && slices.Index(service.Roles, role) < i {
				r.add(&service.Roles[i], "service %q lists role %q twice", service.Key, role)
			}
		}
	}
}

func (r *report) checkPeriods(p *Program) {
	remind, expire := &p.Invitations.RemindAfterDays, &p.Invitations.ExpireAfterDays
	r.checkRange("grace_days", &p.GraceDays, 0, maxDays)
	remindOK, expireOK := r.checkRange("remind_after_days", remind, 1, maxDays), r.checkRange("expire_after_days", expire, 2, maxDays)
	if remindOK && expireOK && *remind >= *expire {
		r.add(remind, "the reminder (remind_after_days: %d) must come before expiry (expire_after_days: %d)", *remind, *expire)
	}
}

func (r *report) checkFeatures(p *Program) {
	r.checkRange("warn_at_percent", &p.Features.WarnAtPercent, 0, 100)
	if m := p.Features.Monitoring; m != nil {
		r.checkRange("attention_score", &m.AttentionScore, 1, 100)
		r.checkRange("alert_days", &m.AlertDays, 1, maxDays)
		checkEntries(r, "alert type", m.AlertTypes)
	}
	if p.Features.OnePairingPerPerson {
		r.checkPairing(p)
	}
}

// checkPairing refuses the settings of a program that would let a person share with more than one other.
func (r *report) checkPairing(p *Program) {
	for _, role := range p.InvitableRoles() {
		if role.Pool == "" {
			r.add(&role.Pool, "one_link_per_person needs role %q to take a seat from a pool", role.Key)
		}
	}
	if p.SubscriptionPer == PerGroup {
		r.add(&p.SubscriptionPer, "one_link_per_person rules out subscription_per: group, which lets a person own several groups")
	}
	if p.Invitations.JoinLinks {
		r.reject(&p.Invitations.JoinLinks, "one_link_per_person rules out join_links, which are for many people: use links")
	}
}

// checkWording checks the languages and template syntax of a program's wording. Package locale
// checks the message ids and template fields, because only it knows the built-in messages.
func (r *report) checkWording(p *Program) {
	p.wordingLines = map[string]int{}
	for id, text := range p.Wording {
		location := mapEntry{&p.Wording, id}
		p.wordingLines[id] = r.lines[location]
		r.checkText(location, text)
		for language, source := range text {
			if _, err := template.New(language).Parse(source); err != nil {
				r.add(location, "wording %s is a broken %s", id, err)
			}
		}
	}
}

// checkRange records a problem if *n is not between least and most, inclusive. It reports whether
// *n was decoded and is in that range.
func (r *report) checkRange(name string, n *int, least, most int) bool {
	ok := least <= *n && *n <= most
	if !ok {
		r.add(n, "%s must be from %d to %d, not %d", name, least, most, *n)
	}
	return ok && !r.invalid[n]
}
