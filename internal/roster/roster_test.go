package roster_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/roster"
)

var program = &catalog.Program{Roles: []*catalog.Role{
	{Entry: catalog.Entry{Key: "admin", Name: catalog.Text{"en": "Admin", "fr": "Administrateur"}}},
	{Entry: catalog.Entry{Key: "student", Name: catalog.Text{"en": "Pupil", "fr": "Élève"}}},
	{Entry: catalog.Entry{Key: "tutor", Name: catalog.Text{"en": "Teacher", "fr": "Prof"}}},
	{Entry: catalog.Entry{Key: "lecturer", Name: catalog.Text{"en": "Lecturer", "fr": "Prof"}}},
}}

const clean = "email,role\nann@example.com,admin\nzoé@example.com,student\n"

var sameAsClean = map[string]string{
	"clean":            clean,
	"byte-order mark":  "\uFEFF" + clean,
	"Windows-1252":     "Courriel;R\xf4le\r\nann@example.com;Administrateur\r\nzo\xe9@example.com;\xc9l\xe8ve\r\n",
	"tabs":             strings.ReplaceAll(clean, ",", "\t"),
	"bars":             strings.ReplaceAll(clean, ",", " | "),
	"old Mac":          strings.ReplaceAll(clean, "\n", "\r"),
	"sep line":         "sep=:\n" + strings.ReplaceAll(clean, ",", ":"),
	"title":            "Staff, pupils, and others, from head@example.com\nEmails\n\n" + strings.ReplaceAll(clean, ",", ";"),
	"empty rows":       "\n,,\n,E-MAIL,Role,\n,ann@example.com,ADMIN,\n \n,,\n,zoé@example.com,eleve",
	"no header":        "ann@example.com,admin\nzoé@example.com,Pupil",
	"no header, names": "Doe, Ann;admin;ann@example.com\nZoé;pupil;zoé@example.com",
	"title, no header": "Staff\nPupils, teachers and others\nExported 2026-01-05\n\nann@example.com,admin\nzoé@example.com,Pupil",
	"title about mail": "Mailing list\nann@example.com,admin\nzoé@example.com,Pupil",
	"title of e-mails": "Staff e-mails\nann@example.com,admin\nzoé@example.com,Pupil",
	"names, unquoted":  "Doe, Ann <ann@example.com>;admin\n\"Roe, Zoé <zoé@example.com>\";student",
	"quotes":           "\"Role\",\"Name\",\"E-mail address\"\nadmin,\"Doe, \"\"A\"\"\nAnn\", \"ann@example.com\"\nstudent,Zoé,zoé@example.com",
	"padding":          "email , role\n\u00a0ann@example.com\u200b, admin\nzoé@example.com ,student ",
	"unusual heading":  "Contact,Role\nann@example.com,admin\nzoé@example.com,student",
	"second address":   "Manager,Email,Role\nboss@example.com,ann@example.com,admin\nboss@example.com,zoé@example.com,student",
	"code fence":       "```csv\n" + clean + "```\n",
	"joined lists":     "email,role\nann@example.com,admin\nEmail,Role\nzoé@example.com,student",
}

func TestFilesAsPeopleSaveThemReadLikeACleanOne(t *testing.T) {
	t.Parallel()
	check := func(t *testing.T, file string) {
		rows, _, err := roster.Parse([]byte(file), "", program, 2)
		require.NoError(t, err)
		for i := range rows {
			rows[i].Line = 0
		}
		assert.Equal(t, []domain.BulkRow{{Email: "ann@example.com", Role: "admin"}, {Email: "zoé@example.com", Role: "student"}}, rows)
	}
	for name, file := range sameAsClean {
		t.Run(name, func(t *testing.T) { check(t, file) })
	}
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(sameAsClean["tabs"])
	require.NoError(t, err)
	t.Run("UTF-16", func(t *testing.T) { check(t, wide) })
}

func TestRowsAreKeptAsTypedWithTheirLines(t *testing.T) {
	t.Parallel()
	row := func(line int, email, role, locale string) domain.BulkRow {
		return domain.BulkRow{Line: line, Email: email, Role: role, Locale: locale}
	}
	for file, want := range map[string][]domain.BulkRow{
		"email,role,langue,note\nnope,boss,fr,\"two\nlines\"\n\n,admin\na@x.org,Prof\na@x.org": {
			row(2, "nope", "boss", "fr"), row(5, "", "admin", ""), row(6, "a@x.org", "Prof", ""), row(7, "a@x.org", "", ""),
		},
		"a.mail.org\nDoe, Ann <a@x.org>\n\"Roe, Bo\" <b@x.org>\nc@x.org": {
			row(1, "a.mail.org", "", ""), row(2, "a@x.org", "", ""), row(3, "b@x.org", "", ""), row(4, "c@x.org", "", ""),
		},
		"\"Roe, Bo\" <b@x.org>,admin,fr-CA": {row(1, "b@x.org", "admin", "fr-CA")},
		"Doe, Ann <a@x.org>; b@x.org;":      {row(1, "a@x.org", "", ""), row(1, "b@x.org", "", "")},
		"Team\nnot-an-address\nBo\na@x.org": {row(2, "not-an-address", "", ""), row(3, "Bo", "", ""), row(4, "a@x.org", "", "")},
		"Bo,admin\na@x.org,tutor":           {row(1, "Bo", "admin", ""), row(2, "a@x.org", "tutor", "")},
		"a@x.org,Français":                  {row(1, "a@x.org", "", "fr")},
		"a@x.org,admn":                      {row(1, "a@x.org", "admn", "")},
		"a@x.org,Ann Doe":                   {row(1, "a@x.org", "", "")},
		"Name,Work e-mail\nAnn,a@x.org":     {row(2, "a@x.org", "", "")},
		"WorkEmail\na@x.org":                {row(2, "a@x.org", "", "")},
		"name,email\nBo,\nAnn,a@x.org":      {row(2, "", "", ""), row(3, "a@x.org", "", "")},
		"name,email\nAnn,a@x.org\nMel,oops": {row(2, "a@x.org", "", ""), row(3, "oops", "", "")},
	} {
		rows, _, err := roster.Parse([]byte(file), "", program, 10)
		require.NoError(t, err, file)
		assert.Equal(t, want, rows, file)
	}
}

var refused = []struct {
	file, reason string
	line         int
}{
	{"", "no_addresses", 1},
	{"Ann\nBob", "no_addresses", 1},
	{"Staff\nemail,role\n", "no_addresses", 2},
	{"PK\x03\x04\x14\x00", "workbook", 1},
	{"email\nzoé@x.org\nzo\xe9@x.org", "encoding", 3},
	{"email\nzo\x8e@x.org", "code_page", 2},
	{"email,name\na@x.org,\"Ann\nb@x.org,Bob", "open_quote", 2},
	{"email,name\na@x.org,\"Ann\nb@x.org,\"Bob", "open_quote", 2},
	{"Email,Courriel\na@x.org,b@x.org", "repeated_column", 1},
	{"a@x.org,boss@x.org\nb@x.org,boss@x.org", "several_addresses", 1},
	{"email\na@x.org,b@x.org", "several_addresses", 2},
	{"a@x.org,admin\nemail,role\nb@x.org,admin", "late_header", 2},
	{"email,role\na@x.org,admin\nrole,email\nadmin,b@x.org", "late_header", 3},
	{"email,job\na@x.org,Admin", "unnamed_roles", 1},
	{"email,type\na@x.org,Pupil\nb@x.org,Parent", "unnamed_roles", 1},
	{"a@x.org,admin,tutor", "unnamed_roles", 1},
}

func TestAmbiguousFileIsRefusedWithCauseAndLine(t *testing.T) {
	t.Parallel()
	for _, c := range refused {
		_, _, err := roster.Parse([]byte(c.file), "", program, 10)
		assert.Equal(t, &domain.Error{Code: domain.InvalidRequest, Field: "file", Reason: domain.Reason(c.reason), Line: c.line}, domain.AsRefusal(err), c.file)
	}
}

func TestWhatWasAssumedIsReported(t *testing.T) {
	t.Parallel()
	for charset, c := range map[string]struct {
		file string
		want domain.BulkFile
	}{
		"":          {"Staff\n\n2026\nzoé@x.org", domain.BulkFile{Encoding: "utf-8", TitleLines: []int{1, 3}}},
		"utf-8":     {"Staff\nemail\nzo\xe9@x.org", domain.BulkFile{Encoding: "windows-1252", TitleLines: []int{1}}},
		"macintosh": {"zo\x8e@x.org", domain.BulkFile{Encoding: "macintosh", TitleLines: []int{}}},
	} {
		rows, file, err := roster.Parse([]byte(c.file), charset, program, 1)
		require.NoError(t, err, charset)
		assert.Equal(t, "zoé@x.org", rows[0].Email, charset)
		assert.Equal(t, &c.want, file, charset)
	}
	_, _, err := roster.Parse([]byte(clean), "klingon", program, 2)
	assert.Equal(t, domain.Invalid("charset", "charset"), err)
}

func TestTooManyRowsAreRefusedWithTheLimit(t *testing.T) {
	t.Parallel()
	_, _, err := roster.Parse([]byte(clean), "", program, 1)
	assert.Equal(t, &domain.Error{Code: domain.TooLarge, Field: "rows", Limit: new(1)}, domain.AsRefusal(err))
}

func TestFileOfCountlessCellsIsRefusedEarly(t *testing.T) {
	t.Parallel()
	for field, cell := range map[string]string{"rows": "x\n", "columns": ",x"} {
		_, _, err := roster.Parse([]byte("a@x.org"+strings.Repeat(cell, 1<<15)+"\n\""), "", program, 10)
		require.True(t, domain.HasCode(err, domain.TooLarge), "it read on to the open quote: %v", err)
		assert.Equal(t, field, domain.AsRefusal(err).Field)
	}
}

func FuzzParse(f *testing.F) {
	for _, file := range sameAsClean {
		f.Add([]byte(file))
	}
	for _, c := range refused {
		f.Add([]byte(c.file))
	}
	for _, list := range lists {
		f.Add([]byte(strings.ReplaceAll(list.top+"\n"+strings.ReplaceAll(list.rows, " / ", "\n"), "@", "@x.org")))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		rows, _, err := roster.Parse(data, "", program, 50)
		if err != nil {
			require.NotNil(t, domain.AsRefusal(err))
			return
		}
		require.NotEmpty(t, rows)
		require.LessOrEqual(t, len(rows), 50)
		line := 1
		for _, row := range rows {
			require.GreaterOrEqual(t, row.Line, line)
			line = row.Line
			require.Equal(t, strings.TrimSpace(row.Email), row.Email)
			require.True(t, utf8.ValidString(row.Email+row.Role+row.Locale))
		}
	})
}
