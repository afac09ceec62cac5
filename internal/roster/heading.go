package roster

import (
	"regexp"
	"strings"
)

// column is a kind of column that the parser reads.
type column int

const (
	emailColumn column = iota
	roleColumn
	localeColumn
)

// standardHeadings maps the headings that name a column outright, as fold returns them, to its kind.
var standardHeadings = map[string]column{
	"email": emailColumn, "emails": emailColumn, "emailaddress": emailColumn, "emailaddresses": emailColumn,
	"mail": emailColumn, "courriel": emailColumn, "courriels": emailColumn,
	"adresseemail": emailColumn, "adressemail": emailColumn, "adressecourriel": emailColumn,
	"adressedecourriel": emailColumn, "adresseelectronique": emailColumn, "adressedemessagerie": emailColumn,
	"role": roleColumn, "roles": roleColumn,
	"locale": localeColumn, "language": localeColumn, "lang": localeColumn, "langue": localeColumn,
}

func parseStandardHeading(cell string) (column, bool) {
	c, ok := standardHeadings[foldHeading(cell)]
	return c, ok
}

// foldHeading folds a cell that may be a heading. A cell with an @ is no heading, and folds to "".
func foldHeading(cell string) string {
	if strings.Contains(cell, "@") {
		return ""
	}
	return fold(cell)
}

// These are the English and French words of which other products make their headings, as fold
// returns them.
const (
	emailWords  = `e?mails?|courriels?|mel|messagerie|electronique`
	fillerWords = `address(es)?|adresses?|value|profile|required|optional|obligatoire|de|du|l`
	personWords = `members?|users?|employees?|staff|students?|pupils?|invitees?|` +
		`membres?|utilisateurs?|salariee?s?|collaborateurs?|eleves?|etudiante?s?`
	mainWords  = `primary|main|work|business|principale?|pro|professionnel(le)?|1`
	spareWords = `personal|private|home|secondary|second|alternate|alternative|other|new|` +
		`perso|personnel(le)?|secondaire|autre|2|3`
	otherPartyWords = `manager|supervisor|reportsto|assistant|emergency|recovery|backup|(created|invited|added)by|` +
		`responsable|superieur|urgence|secours|recuperation`
)

// These patterns match folded headings.
var (
	ownEmailHeading   = headingOf(emailWords, fillerWords, personWords, mainWords)
	spareEmailHeading = headingOf(emailWords, fillerWords, personWords, mainWords, spareWords)
	loginHeading      = headingOf(`username|userprincipalname|upn|login|identifiant|nomdutilisateur`, fillerWords, personWords)
	memberRoleHeading = headingOf(`roles?`, fillerWords, personWords, `groupe?|team|equipe|account|name`)
	memberTypeHeading = regexp.MustCompile(`^(membertype|typedemembre)`)
	personHeading     = headingOf(personWords+`|contacts?|person(ne)?|address|adresse`, fillerWords)
	nameHeading       = headingOf(`name|surname|nom|prenom`, fillerWords, `first|last|full|display|given|family|famille|complet`)
	// A detail is a fact about a person that the parser does not read.
	detailHeading = headingOf(
		`name|surname|title|department|phone|city|country|status|type|notes?|comments?|`+
			`nom|prenom|fonction|poste|service|telephone|ville|pays|statut|commentaires?`,
		fillerWords, personWords, `first|last|full|display|given|family|job|office|mobile|famille|complet`)
	otherPartyHeading = regexp.MustCompile(otherPartyWords)
	groupHeading      = regexp.MustCompile(`group|distribution|diffusion|mailinglist`)
	mentionsPerson    = regexp.MustCompile(personWords)
)

// headingOf returns a pattern for a heading that has one of the nouns, and otherwise only qualifiers.
func headingOf(nouns string, qualifiers ...string) *regexp.Regexp {
	others := `(` + nouns + `|` + strings.Join(qualifiers, "|") + `)*`
	return regexp.MustCompile(`^` + others + `(` + nouns + `)` + others + `$`)
}

// mentionsEmail matches an unfolded heading such as "Sponsor's e-mail". It matches neither "Mailing
// list" nor a mistyped address.
var mentionsEmail = regexp.MustCompile(`^(?i)[^.@]*((\b|_|e)mail|courriel)s?(\b|_|add)[^.@]*$`)

// claim is how firmly a heading says that the addresses below it are the ones to invite. A greater
// claim is a firmer one.
type claim int

const (
	// notTheirs is for addresses that are not the listed people's, as under "Manager Email".
	notTheirs claim = iota
	// unstated is for a heading that does not say whose the addresses are, and for no heading.
	unstated
	// spareAddress is for a second address, as under "Personal Email".
	spareAddress
	// loginName is for a heading such as "User Name". A login is usually a mailbox, but need not be.
	loginName
	// ownAddress is for a heading such as "Member Email" or "Work Email".
	ownAddress
	// standardAddress is for a standard heading, such as "Email".
	standardAddress
)

func claimOf(heading string) claim {
	if c, ok := parseStandardHeading(heading); ok && c == emailColumn {
		return standardAddress
	}
	switch folded := foldHeading(heading); {
	case ownEmailHeading.MatchString(folded):
		return ownAddress
	case loginHeading.MatchString(folded):
		return loginName
	case spareEmailHeading.MatchString(folded):
		return spareAddress
	case otherPartyHeading.MatchString(folded):
		return notTheirs
	case groupHeading.MatchString(folded) && !mentionsPerson.MatchString(folded):
		return notTheirs
	}
	return unstated
}
