package mail

import (
	"crypto/sha256"
	_ "embed"
	"encoding/hex"
	"errors"
	"fmt"
	"html/template"
	"net/mail"
	"slices"
	"strings"
	"time"
	"unicode"

	gomail "github.com/wneessen/go-mail"
	"golang.org/x/net/idna"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/color"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
)

// Message is one mail to one person.
type Message struct {
	// ID makes the Message-ID, with Kind and To, so that a retry is recognized as the same mail.
	ID         string
	Kind       domain.NoticeKind
	Locale     string
	To, ToName string
	Program    *catalog.Program
	// Group is the group's name.
	Group string
	// Person is the inviter in mail to an invitee, the owner in access mail, the other side of an
	// unlinking, or the member that an alert is about.
	Person string
	// Invitee is the invited address, or empty for a link.
	Invitee string
	// Role and Plan are keys. Plan is empty where the program hides it.
	Role, Plan string
	// Link is where the button leads. Without one there is no button.
	Link              string
	Date              *time.Time
	Refusal           *domain.Error
	Severity, Summary string
}

//go:embed letter.html
var layoutSource string

var layout = template.Must(template.New("letter").Parse(layoutSource))

// page is what the layout shows.
type page struct {
	locale.MailText
	Language, Link string
	Brand          Brand
	ButtonColor    color.RGB
}

func (m *Mailer) compose(letter Message, to string) (*gomail.Msg, error) {
	p, err := m.word(letter)
	if err != nil {
		return nil, err
	}
	var html strings.Builder
	if err := layout.Execute(&html, p); err != nil {
		return nil, fmt.Errorf("lay out the %s mail: %w", letter.Kind, err)
	}
	message := gomail.NewMsg(gomail.WithNoDefaultUserAgent())
	message.FromMailAddress(m.from)
	message.ToMailAddress(&mail.Address{Name: headerText(letter.ToName), Address: to})
	message.Subject(headerText(p.Subject))
	digest := sha256.Sum256([]byte(letter.ID + "\n" + string(letter.Kind) + "\n" + to))
	message.SetMessageIDWithValue(hex.EncodeToString(digest[:16]) + m.from.Address[strings.LastIndexByte(m.from.Address, '@'):])
	message.SetGenHeader("Auto-Submitted", "auto-generated")
	message.SetGenHeader(gomail.HeaderContentLang, p.Language)
	message.SetBodyString(gomail.TypeTextPlain, p.plainText())
	message.AddAlternativeString(gomail.TypeTextHTML, html.String())
	return message, nil
}

func (m *Mailer) word(letter Message) (page, error) {
	var program string
	if letter.Program != nil {
		program = letter.Program.Key
	}
	t := m.messages.For(letter.Locale, program)
	text, ok := t.Mail(letter.Kind, locale.MailData{
		Brand:     m.brand.Name,
		Recipient: oneLine(letter.ToName),
		Group:     oneLine(letter.Group),
		Person:    oneLine(letter.Person),
		Invitee:   oneLine(letter.Invitee),
		Role:      letter.Role,
		Plan:      letter.Plan,
		Date:      letter.Date,
		Refusal:   letter.Refusal,
		Severity:  oneLine(letter.Severity),
		Summary:   oneLine(letter.Summary),
	})
	if !ok {
		return page{}, fmt.Errorf("there is no mail of kind %q", letter.Kind)
	}
	return page{MailText: text, Language: t.Language(), Link: letter.Link, Brand: m.brand, ButtonColor: m.button}, nil
}

// Paragraphs splits the body at blank lines.
func (p page) Paragraphs() []string {
	paragraphs := strings.Split(p.Body, "\n\n")
	for i := range paragraphs {
		paragraphs[i] = oneLine(paragraphs[i])
	}
	return slices.DeleteFunc(paragraphs, func(s string) bool { return s == "" })
}

func (p page) plainText() string {
	parts := append([]string{p.Greeting}, p.Paragraphs()...)
	if p.Link != "" {
		parts = append(parts, p.Button+"\n"+p.Link)
	}
	return strings.Join(append(parts, p.Footer), "\n\n") + "\n"
}

// oneLine keeps a user's text from starting a header or a paragraph, or reordering what follows it.
func oneLine(s string) string {
	return strings.Join(strings.FieldsFunc(s, func(r rune) bool {
		return r == ' ' || unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control)
	}), " ")
}

// headerText also puts an invisible joiner in what a mail reader would decode as an encoded word.
func headerText(s string) string { return strings.ReplaceAll(oneLine(s), "=?", "=\u2060?") }

// withASCIIDomain spells an international domain in the form that every server takes.
func withASCIIDomain(address string) (string, error) {
	if parsed, err := mail.ParseAddress(address); err != nil || parsed.Address != address {
		return "", errors.New("not a bare address")
	}
	local, host, _ := strings.Cut(address, "@")
	if isASCII(host) {
		return address, nil
	}
	host, err := idna.Lookup.ToASCII(host)
	return local + "@" + host, err
}

func isASCII(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII })
}
