package locale

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// With -v, this test prints every mail for proofreading.
func TestEveryMailReadsWellWithoutNames(t *testing.T) {
	t.Parallel()
	b, err := New(catalog.Default())
	require.NoError(t, err)
	kinds := constants(t, "NoticeKind")
	for _, program := range b.catalog.Programs {
		for _, language := range Languages {
			for _, kind := range kinds {
				data := MailData{
					Group: program.Name.In(language), Role: program.Roles[1].Key, Plan: program.Plans[0].Key, Quantity: 2,
					Date: new(time.Date(2027, time.March, 4, 0, 0, 0, 0, time.UTC)), Refusal: domain.Refuse(domain.SeatLimitReached), Summary: "Password leaked.",
				}
				mail, found := b.For(language, program.Key).Mail(domain.NoticeKind(kind), data)
				require.True(t, found, kind)
				text := strings.Join([]string{mail.Subject, mail.Body, mail.Button}, "\n")
				t.Logf("%s %s %s: %q", program.Key, language, kind, text)
				assert.NotRegexp(t, `mail\.\w|no value|(?m:^ *\p{Ll})|\. \p{Ll}|[\p{Ll},:] (Someone|Quelqu’un|Your group|Votre groupe)|\b(de|à) le `,
					strings.NewReplacer("role: ", "", "rôle\u00a0: ", "").Replace(text))
				assert.NotRegexp(t, `(join|in|through|rejoindre|dans|de) `+data.Group, text, "a program is not a group's name")
			}
		}
	}
}

func TestACoupleIsMailedAboutAPartner(t *testing.T) {
	t.Parallel()
	c := catalog.Default()
	b, err := New(c)
	require.NoError(t, err)
	data := MailData{Person: "Ann", Group: "Couple Pass"}
	subject := func(b *Bundle, program string) string {
		mail, _ := b.For("en", program).Mail(domain.NoticeInvitation, data)
		return mail.Subject
	}
	assert.Equal(t, "Ann invites you to share their subscription", subject(b, "couple"))
	assert.Equal(t, "Ann invites you to join Couple Pass", subject(b, "family"), "in another program it is a name like any other")

	couple := *c.Program("couple")
	couple.Wording = map[string]catalog.Text{"mail.invitation.subject": {"en": "Join {{.Group}}"}}
	reworded, err := New(&catalog.Catalog{Currency: c.Currency, Programs: []*catalog.Program{&couple}})
	require.NoError(t, err)
	assert.Equal(t, "Join Couple Pass", subject(reworded, "couple"), "the catalog's wording comes first")
}

func TestFrenchElidesBeforeNames(t *testing.T) {
	t.Parallel()
	b, err := New(catalog.Default())
	require.NoError(t, err)
	for group, want := range map[string]string{
		"Acme": "d’Acme", "école": "d’école", "Yvonne": "d’Yvonne", "Yann": "de Yann", "Hugo": "de Hugo", "8 Mile": "de 8 Mile",
		"Famille de Anne": "de Famille de Anne",
	} {
		mail, _ := b.For("fr", "family").Mail(domain.NoticeGroupClosed, MailData{Group: group})
		assert.Equal(t, "Fermeture "+want, mail.Subject)
	}
	mail, _ := b.For("fr", "couple").Mail(domain.NoticeAccessChanged, MailData{Person: "Anne"})
	assert.Equal(t, "L’accès qu’Anne partage avec vous a changé", mail.Subject)
}
