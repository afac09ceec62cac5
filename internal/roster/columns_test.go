package roster_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/roster"
)

var organization = &catalog.Program{Roles: []*catalog.Role{
	{Entry: catalog.Entry{Key: "owner", Name: catalog.Text{"en": "Owner", "fr": "Propriétaire"}}},
	{Entry: catalog.Entry{Key: "member", Name: catalog.Text{"en": "Member", "fr": "Membre"}}},
	{Entry: catalog.Entry{Key: "admin", Name: catalog.Text{"en": "Admin", "fr": "Administrateur"}}, Manager: true},
}}

// parseShort parses a file in which "ann@" stands for ann@example.com. It returns each row's address,
// role and locale in the same short form, such as "ann@ admin fr".
func parseShort(file string) (people []string, err error) {
	rows, _, err := roster.Parse([]byte(strings.ReplaceAll(file, "@", "@example.com")), "", organization, 10)
	for _, row := range rows {
		short := strings.Replace(row.Email, "@example.com", "@", 1)
		people = append(people, strings.Join(strings.Fields(short+" "+row.Role+" "+row.Locale), " "))
	}
	return people, err
}

// lists holds the top of each file, which is its title and header, then its rows, and the people that
// the rows give. Rows and people are separated by " / ".
var lists = map[string]struct{ top, rows, want string }{
	"Microsoft 365 import": {"User Name,First Name,Last Name,Job Title", "ann@,Ann,Doe,Buyer / bob@,Bob,Roe,Chef", "ann@ / bob@"},
	"Microsoft 365 export": {
		"Alternate email address,Display name,User principal name", "a.home@,Ann Doe,ann@ / ,Bob Roe,bob@", "ann@ / bob@",
	},
	"Entra without mailboxes": {"userPrincipalName,displayName,mail", "ann@,Ann Doe, / bob@,Bob Roe,", "ann@ / bob@"},
	"Workspace group": {
		"Group Email [Required],Member Email,Member Type,Member Role",
		"all@,ann@,USER,MEMBER / all@,bob@,USER,OWNER / all@,cy@,USER,MANAGER", "ann@ member / bob@ owner / cy@ MANAGER",
	},
	"several Workspace groups": {"Group Email,Member Email", "all@,ann@ / sales@,bob@", "ann@ / bob@"},
	"one person in two groups": {"Group Email,Member Email", "all@,ann@ / sales@,ann@", "ann@ / ann@"},
	"Workspace users": {
		"First Name [Required],Email Address [Required],New Primary Email [UPLOAD ONLY],Recovery Email,Work Secondary Email,Manager Email",
		"Ann,ann@,,a.home@,a2@,boss@ / Bob,bob@,,,,ann@", "ann@ / bob@",
	},
	"Google Contacts": {
		"First Name,E-mail 1 - Label,E-mail 1 - Value,E-mail 2 - Label,E-mail 2 - Value",
		"Ann,* Work,ann@,Home,a.home@ / Bob,* Work,bob@,,", "ann@ / bob@",
	},
	"Outlook contacts": {
		"First Name,E-mail Address,E-mail Display Name,E-mail 2 Address,Language", "Ann,ann@,ann@,a2@, / Bob,bob@,Bob (bob@),,", "ann@ / bob@",
	},
	"Okta":               {"user.login,user.firstName,user.secondEmail,user.email", "adoe@,Ann,a2@,ann@ / broe@,Bob,,bob@", "ann@ / bob@"},
	"Mailchimp":          {"Email Address,First Name,MEMBER_RATING,EMAIL_TYPE", "ann@,Ann,2,html / bob@,Bob,4,text", "ann@ / bob@"},
	"manager first":      {"Manager's e-mail,Name,Work e-mail", "boss@,Ann,ann@ / ann@,Bob,bob@", "ann@ / bob@"},
	"recovery first":     {"Recovery email,Login", "a.home@,ann@ / b.home@,bob@", "ann@ / bob@"},
	"personal and work":  {"PersonalEmail,WorkEmail", "a.home@,ann@ / b.home@,bob@", "ann@ / bob@"},
	"only personal":      {"Name,Personal email", "Ann,ann@ / Bob,bob@", "ann@ / bob@"},
	"only parents":       {"Pupil name,Parent email", "Tom,ann@ / Lea,bob@", "ann@ / bob@"},
	"a list of managers": {"Manager e-mails", "ann@ / bob@", "ann@ / bob@"},
	"group members":      {"Group email,Group member email", "all@,ann@ / sales@,bob@", "ann@ / bob@"},
	"French": {
		"Nom;Courriel du responsable;Adresse e-mail professionnelle;Rôle de l’utilisateur",
		"Doe;boss@;ann@;Administrateur / Roe;ann@;bob@;Membre", "ann@ admin / bob@ member",
	},
	"unknown language":               {"Benutzer,Vorname,Stadt", "ann@,Ann,Ulm / bob@,Bob,Kiel", "ann@ / bob@"},
	"titles above the header":        {"Emails\nExported 2026-01-05,by HR\n\nUser Name,First Name", "ann@,Ann / bob@,Bob", "ann@ / bob@"},
	"title that reads Emails":        {"Emails", "Ann,ann@ / Bob,bob@", "ann@ / bob@"},
	"title about a team":             {"Team A,2026", "ann@,admin / bob@,member", "ann@ admin / bob@ member"},
	"title with a date":              {"Staff emails,2026", "admin,ann@ / ,bob@", "ann@ admin / bob@"},
	"title over short rows":          {"Staff e-mails", "ann@,admin / bob@ / cy@", "ann@ admin / bob@ / cy@"},
	"a team's addresses":             {"Name,Team e-mails", "Ann,ann@ / Bob,bob@", "ann@ / bob@"},
	"address that repeats":           {"Name,Sent from,Contact", "Ann,desk@,ann@ / Bob,desk@,bob@", "ann@ / bob@"},
	"the same addresses twice":       {"Work email,Primary email", "ann@,ann@ / ,bob@", "ann@ / bob@"},
	"address in a note":              {"Name,Notes,Contact", "Ann,boss@,ann@ / Bob,,bob@", "ann@ / bob@"},
	"own address missing":            {"Name,Manager email,Work email", "Ann,boss@, / Bob,ann@,bob@", " / bob@"},
	"own address mistyped":           {"Work email,Manager email", "ann.example.com,boss@ / bob@,ann@", "ann.example.com / bob@"},
	"a cell that reads Email":        {"Name,Email,Contact by", "Ann,ann@,Phone / Bob,,Email", "ann@ / "},
	"a job title like a role":        {"Email,Job Role", "ann@,Admin / bob@,Chef / cy@,Buyer", "ann@ / bob@ / cy@"},
	"another product's roles":        {"Email,User role", "ann@,Owner / bob@,Editor / cy@,Viewer", "ann@ / bob@ / cy@"},
	"unknown roles under Role":       {"Email,Role", "ann@,Buyer / bob@,Chef", "ann@ Buyer / bob@ Chef"},
	"no header, names":               {"", "ann@,Ann,Doe / jr@,Bob,Roe", "ann@ / jr@"},
	"no header, initials":            {"", "ad@,Ann / br@,Bob", "ad@ / br@"},
	"no header, lower case":          {"", "ann@,ann / bob@,bob", "ann@ / bob@"},
	"no header, name of role":        {"", "admin@,Admin / ann@,Ann / bob@,Bob", "admin@ / ann@ / bob@"},
	"no header, name like one":       {"", "amin@,Amin / bob@,Bob", "amin@ / bob@"},
	"no header, Mr French":           {"", "ann@,Ann,Doe / bob@,Bob,French / cy@,Cy,Poe", "ann@ / bob@ / cy@"},
	"no header, languages":           {"", "ann@,fr / bob@,de / cy@,es", "ann@ fr / bob@ de / cy@ es"},
	"no header, everything":          {"", "Ann,ann@,Admin,ADMIN,fr / Bob,bob@,Chef,MEMBER, / Cy,cy@,Buyer,,en", "ann@ admin fr / bob@ member / cy@ en"},
	"no header, typos":               {"", "ann@,Ann,Amdin / bob@,Bob,Membr", "ann@ Amdin / bob@ Membr"},
	"no header, unknown keys":        {"", "ann@,admin / bob@,boss / cy@,guest", "ann@ admin / bob@ boss / cy@ guest"},
	"no header, address twice":       {"", "ann@,Ann,ann@ / bob@,Bob,bob@", "ann@ / bob@"},
	"no header, one address repeats": {"", "all@,ann@ / all@,bob@ / all@,cy@", "ann@ / bob@ / cy@"},
	"one row of a group":             {"Group Email,Member Email,Member Role", "all@,ann@,MEMBER", "ann@ member"},
	"Entra's user types":             {"userPrincipalName,displayName,userType", "ann@,Ann,Member / bob@,Bob,Guest", "ann@ / bob@"},
	"a surname like a role":          {"First Name,Last Name,Email", "Ann,Admin,ann@ / Bob,Roe,bob@", "ann@ / bob@"},
	"roles in another language":      {"Benutzer,Rolle", "ann@,Admin / bob@,Member", "ann@ admin / bob@ member"},
	"keys under an unknown heading":  {"Benutzer,Rechte", "ann@,admin / bob@,member", "ann@ admin / bob@ member"},
	"one row with a name":            {"", "ad@,Ann,Doe", "ad@"},
}

func TestColumnsAreChosenFromTheWholeFileWhicheverRowIsFirst(t *testing.T) {
	t.Parallel()
	for name, list := range lists {
		t.Run(name, func(t *testing.T) {
			rows, want := strings.Split(list.rows, " / "), strings.Split(list.want, " / ")
			for first := range rows {
				people, err := parseShort(list.top + "\n" + strings.Join(slices.Concat(rows[first:], rows[:first]), "\n"))
				require.NoError(t, err)
				assert.Equal(t, slices.Concat(want[first:], want[:first]), people)
			}
		})
	}
}

func TestHeaderOfAnExportIsNoTitle(t *testing.T) {
	t.Parallel()
	_, file, err := roster.Parse([]byte("Staff\nUser Name,First Name\nann@example.com,Ann"), "", organization, 10)
	require.NoError(t, err)
	assert.Equal(t, []int{1}, file.TitleLines)
}

func TestGroupAmongTheMembersIsRefused(t *testing.T) {
	t.Parallel()
	rows, _, err := roster.Parse([]byte("Member Email,Member Type\nsales@example.com,GROUP\nann@example.com,USER"), "", organization, 10)
	require.NoError(t, err)
	require.Len(t, rows, 2)
	assert.Equal(t, domain.Invalid("email", "group_address"), rows[0].Refusal)
	assert.Nil(t, rows[1].Refusal)
}

func TestFollowingTheAdviceOfARefusalGivesTheRightPeople(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		file, reason string
		line         int
		mended, want string
	}{
		"two unknown headings": {
			"Name,Mentor email,Contact\nAnn,cy@,ann@\nBob,di@,bob@", "several_addresses", 2, "Name,Email\nAnn,ann@\nBob,bob@", "ann@ / bob@",
		},
		"two people on a row": {"Staff email,Student email\ncy@,ann@", "several_addresses", 2, "Email\nann@", "ann@"},
		"unknown beside a spare": {
			"Mentor email,Personal email\ncy@,ann@\ndi@,bob@", "several_addresses", 2, "Mentor email,Email\ncy@,ann@\ndi@,bob@", "ann@ / bob@",
		},
		"Email that repeats":     {"Email,Member\nall@,ann@\nall@,bob@", "several_addresses", 1, "Email\nann@\nbob@", "ann@ / bob@"},
		"one row, unknown words": {"Gruppe,Mitglied\nall@,ann@", "several_addresses", 2, "Gruppe,Email\nall@,ann@", "ann@"},
		"only managers": {
			"Name,Manager email\nAnn,cy@\nBob,di@", "others_addresses", 1, "Name,Manager email,Email\nAnn,cy@,ann@\nBob,di@,bob@", "ann@ / bob@",
		},
		"own column empty":   {"Work email,Sponsor\n,cy@", "others_addresses", 1, "Email,Sponsor\nann@,cy@", "ann@"},
		"address in a title": {"all@\nMember Email,Name\nann@,Ann", "late_header", 2, "Member Email,Name\nann@,Ann", "ann@"},
		"Slack": {
			"username,email,status\nann,ann@,Admin\nbob,bob@,Member\ncy,cy@,Deactivated", "unnamed_roles", 1,
			"username,email,Role\nann,ann@,Admin\nbob,bob@,Member\ncy,cy@,Deactivated", "ann@ admin / bob@ member / cy@ Deactivated",
		},
		"roles as a type": {
			"Group Email,Member Email,Member Type\nall@,ann@,ADMIN", "unnamed_roles", 1, "Group Email,Member Email,Role\nall@,ann@,ADMIN", "ann@ admin",
		},
		"job titles, no header":  {"ann@,Chef\nbob@,Admin\ncy@,Buyer", "unnamed_roles", 2, "ann@\nbob@\ncy@", "ann@ / bob@ / cy@"},
		"departments, no header": {"ann@,Admin\nbob@,Sales", "unnamed_roles", 1, "ann@\nbob@", "ann@ / bob@"},
		"departments, unknown headings": {
			"Account,Name,Office\nann@,Ann,Admin\nbob@,Bob,Admin\ncy@,Cy,Sales", "unnamed_roles", 2, "Account,Name\nann@,Ann\nbob@,Bob", "ann@ / bob@",
		},
		"one department, unknown headings": {"Benutzer;Abteilung\nann@;Admin", "unnamed_roles", 2, "Email;Role\nann@;Admin", "ann@ admin"},
		"two columns of roles": {
			"Email,User role,Team role\nann@,admin,member", "repeated_column", 1, "Email,Team role\nann@,member", "ann@ member",
		},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := parseShort(c.file)
			assert.Equal(t, &domain.Error{Code: domain.InvalidRequest, Field: "file", Reason: domain.Reason(c.reason), Line: c.line}, domain.AsRefusal(err))
			people, err := parseShort(c.mended)
			require.NoError(t, err)
			assert.Equal(t, strings.Split(c.want, " / "), people)
		})
	}
}
