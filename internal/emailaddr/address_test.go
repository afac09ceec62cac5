package emailaddr_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/emailaddr"
)

func TestAddressesAreReadAsPeopleWriteThem(t *testing.T) {
	t.Parallel()
	for raw, want := range map[string]emailaddr.Address{
		" Ann@Example.COM\n":               {Email: "Ann@Example.COM", Key: "ann@example.com"},
		"\u00a0ann@example.com\u200b":      {Email: "ann@example.com", Key: "ann@example.com"},
		"Ann <ann@example.com>":            {Email: "ann@example.com", Key: "ann@example.com", Name: "Ann"},
		`"Lee, Ann" <ann+a@example.com>`:   {Email: "ann+a@example.com", Key: "ann+a@example.com", Name: "Lee, Ann"},
		"Zoé J. Roy <o'neil@example.com>":  {Email: "o'neil@example.com", Key: "o'neil@example.com", Name: "Zoé J. Roy"},
		"ZOÉ@Bücher.example":               {Email: "ZOÉ@Bücher.example", Key: "zoé@xn--bcher-kva.example"},
		"zoe\u0301@xn--bcher-kva.example":  {Email: "zoe\u0301@xn--bcher-kva.example", Key: "zoé@xn--bcher-kva.example"},
		"用户@例子.example":                    {Email: "用户@例子.example", Key: "用户@xn--fsqu00a.example"},
		"Maß@example.com":                  {Email: "Maß@example.com", Key: "maß@example.com"},
		"adm\u0131n@example.com":           {Email: "adm\u0131n@example.com", Key: "adm\u0131n@example.com"},
		"\u039f\u0394\u039f\u03c2@ex.test": {Email: "\u039f\u0394\u039f\u03c2@ex.test", Key: "οδοσ@ex.test"},
	} {
		got, err := emailaddr.Parse("email", raw, 254)
		require.NoError(t, err, raw)
		assert.Equal(t, want, got)
	}
}

func TestWhatIsNotOneAddressIsRefused(t *testing.T) {
	t.Parallel()
	for _, raw := range []string{
		"", "ann", "ann@", "@example.com", "ann@example", "ann@example.com.", "ann@exa mple.com", "ann@-example.com",
		"a..b@example.com", "ann@[127.0.0.1]", "ann@127.0.0.1", `"a b"@example.com`, "a\u200bb@example.com", "\xff@example.com",
		"ann@example.com, bob@example.com", "ann@example.com; bob@example.com", "ann@example.com bob@example.com",
		"\u212aim@example.com", "Team: ann@example.com;", "ann@example.com\r\nBcc: bob@example.com", "=?utf-8?q?a=0D=0Ab?= <ann@example.com>",
	} {
		_, err := emailaddr.Parse("email", raw, 254)
		assert.Equal(t, domain.Invalid("email", "address"), err, "%q", raw)
	}
}

func TestAddressLimitCountsCharactersOfTheBareAddress(t *testing.T) {
	t.Parallel()
	_, err := emailaddr.Parse("email", "Zoé Roy <zoé@example.com>", 15)
	require.NoError(t, err)
	for _, raw := range []string{"zoée@example.com", strings.Repeat("a", 1<<20)} {
		_, err = emailaddr.Parse("email", raw, 15)
		assert.Equal(t, &domain.Error{Code: domain.InvalidRequest, Reason: "too_long", Field: "email", Limit: new(15)}, err)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"Ann <ann@example.com>", "ZOÉ@Bücher.example", `"a@b"@example.com`, "a@b.example (Ann)", "a@b.example\nBcc: c"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, raw string) {
		address, err := emailaddr.Parse("email", raw, 254)
		if err != nil {
			assert.True(t, domain.HasCode(err, domain.InvalidRequest))
			return
		}
		assert.False(t, strings.ContainsAny(address.Email, "\r\n\x00 ,;<>\""))
		again, err := emailaddr.Parse("email", address.Email, 254)
		require.NoError(t, err)
		assert.Equal(t, address.Key, again.Key)
	})
}
