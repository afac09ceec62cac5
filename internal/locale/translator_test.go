package locale_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
)

const club = `currency: usd
programs:
  - key: club
    roles: [{key: owner}, {key: reader, pool: readers}]
    pools: [{key: readers, name: {en: readers, fr: lecteurs}, singular: {en: reader, fr: lecteur}}]
    plans: [{key: basic}]
`

func clubBundle(t *testing.T, file string) (*locale.Bundle, error) {
	t.Helper()
	c, err := catalog.Parse([]byte(file))
	require.NoError(t, err)
	return locale.New(c)
}

func defaultBundle(t testing.TB) *locale.Bundle {
	t.Helper()
	b, err := locale.New(catalog.Default())
	require.NoError(t, err)
	return b
}

func TestFirstPreferenceThatNamesALanguageWins(t *testing.T) {
	t.Parallel()
	for want, cases := range map[string][][]string{
		"fr": {{"fr"}, {"FR_ca"}, {"de, fr;q=0.5, en;q=0.4"}, {"en;q=0.1, fr-BE"}, {"", "fr"}, {"de", "fr"}, {"*", "fr"}, {"!!, fr"}, {"und", "fr"}},
		"en": {{}, {"de"}, {"en-GB", "fr"}, {"en, fr"}, {"fr;q=0"}, {"fry"}},
	} {
		for _, preferences := range cases {
			assert.Equal(t, want, locale.Match(preferences...), "%q", preferences)
		}
	}
}

func TestMoneyFollowsStripesMinorUnits(t *testing.T) {
	t.Parallel()
	for _, tc := range []struct {
		currency, language string
		minor              int64
		want               string
	}{
		{"usd", "en", 3000, "$30"},
		{"usd", "en", 123450, "$1,234.50"},
		{"usd", "en", -5, "-$0.05"},
		{"usd", "en", 0, "$0"},
		{"usd", "fr", 3000, "30\u00a0$US"},
		{"eur", "fr", 123450, "1\u202f234,50\u00a0€"},
		{"jpy", "en", 3000, "¥3,000"},
		{"kwd", "en", 3250, "KWD\u00a03.250"},
		{"isk", "en", 50000, "ISK\u00a0500"},
	} {
		b, err := clubBundle(t, strings.Replace(club, "usd", tc.currency, 1))
		require.NoError(t, err)
		assert.Equal(t, tc.want, b.For(tc.language, "").Money(tc.minor))
	}
}

func TestDatesNumbersAndPluralsFollowTheLanguage(t *testing.T) {
	t.Parallel()
	b, first := defaultBundle(t), time.Date(2027, time.August, 1, 12, 0, 0, 0, time.UTC)
	en, fr := b.For("", ""), b.For("fr-CA", "")
	assert.Equal(t, "August 1, 2027", en.Date(first))
	assert.Equal(t, "1er août 2027", fr.Date(first))
	assert.Equal(t, "2 août 2027", fr.Date(first.AddDate(0, 0, 1)))
	assert.Equal(t, "5,000", en.Number(5000))
	assert.Regexp(t, `^5\p{Zs}000$`, fr.Number(5000))
	assert.Equal(t, "members", en.T("noun.member", locale.Args{"Count": 0}))
	assert.Equal(t, "membre", fr.T("noun.member", locale.Args{"Count": 0}))
}

func TestRefusalsNameTheirCause(t *testing.T) {
	t.Parallel()
	en := defaultBundle(t).For("en", "")
	full := &domain.Seats{Program: "organization", Pool: "members", State: domain.SeatsLimitReached, Used: 5, Limit: 5, Action: domain.ActionUpgrade, UpgradeTo: "premium"}
	for want, err := range map[string]*domain.Error{
		"The role must be one of: admin, member.": domain.NotOneOf("role", []string{"admin", "member"}),
		"The quantity must be from 1 to 1,000.":   {Code: domain.InvalidRequest, Reason: "out_of_range", Field: "quantity", Min: 1, Limit: new(1000)},
		"You are not allowed to do this.":         {Code: domain.Forbidden, Reason: "unheard_of"},
		"No seat is available.":                   {Code: domain.SeatLimitReached},

		"The plan’s limit of 5 members is reached. Upgrade to Premium for unlimited members.": {Code: domain.SeatLimitReached, Seats: full},
		"The plan gives HomeTitle to 1 member, and that slot is taken.":                       {Code: domain.NoFreeSlot, Program: "family", Service: "hometitle", Limit: new(1)},
		"You already own as many organizations as your plan allows (1).":                      {Code: domain.GroupLimitReached, Program: "organization", Limit: new(1)},
	} {
		assert.Equal(t, want, en.Error(err))
	}
	assert.Contains(t, en.Error(domain.Refuse(domain.SubscriptionPastDue).Because("invitee")), "cannot take anyone new")
}

func TestWordingAppliesOnlyToItsProgramAndLanguage(t *testing.T) {
	t.Parallel()
	b, err := clubBundle(t, club+"    wording: {access.inherited: 'Thank {{.Owner}}.'}\n")
	require.NoError(t, err)
	args := locale.Args{"Owner": "Ann"}
	assert.Equal(t, "Thank Ann.", b.For("en", "club").T("access.inherited", args))
	assert.Contains(t, b.For("en", "").T("access.inherited", args), "for free through Ann’s plan")
	assert.Contains(t, b.For("fr", "club").T("access.inherited", args), "Ann partage gratuitement")
}

func TestMistakesInWordingAreReportedWithTheirLines(t *testing.T) {
	t.Parallel()
	_, err := clubBundle(t, club+`    wording:
      seats.headline.cuont: Seats
      seats.headline.count: '{{if .Full}}{{.Limt}}{{end}}'
      access.inherited: {en: Free, fr: '{{.Plan}}'}
      seats.message.available: '{{if eq .Limit 1}}One{{end}}'
`)
	var problems catalog.Problems
	require.ErrorAs(t, err, &problems)
	require.Len(t, problems, 4)
	assert.Equal(t, catalog.Problems{
		{Line: 8, Cause: `unknown message "seats.headline.cuont": did you mean "seats.headline.count"?`},
		{Line: 9, Cause: `wording seats.headline.count (en): unknown field "Limt": did you mean "Limit"?`},
		{Line: 10, Cause: `wording access.inherited (fr): unknown field "Plan": use one of Owner`},
	}, problems[:3])
	assert.Contains(t, problems[3].Cause, "incompatible types")
}
