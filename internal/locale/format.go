package locale

import (
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/bojanz/currency"
	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/seatshare/seatshare/internal/catalog"
)

// formats writes numbers and the catalog's currency in one language.
type formats struct {
	numbers *message.Printer
	// minorUnit is one of Stripe's minor units, of which perMajor make a whole one.
	minorUnit         currency.Amount
	perMajor          int64
	whole, fractional *currency.Formatter
}

func newFormats(lang, code string) (*formats, error) {
	digits, perMajor := stripeDigits(code)
	minorUnit, err := currency.NewAmount(fmt.Sprintf("1e-%d", digits), strings.ToUpper(code))
	if err != nil {
		return nil, fmt.Errorf("the catalog's currency: %w", err)
	}
	formatter := func(digits uint8) *currency.Formatter {
		f := currency.NewFormatter(currency.NewLocale(lang))
		f.MinDigits, f.MaxDigits = digits, digits
		return f
	}
	return &formats{message.NewPrinter(language.Make(lang)), minorUnit, perMajor, formatter(0), formatter(digits)}, nil
}

// stripeDigits gives the decimals in Stripe's amounts. They are not always those of ISO 4217:
// Stripe counts ISK and UGX in hundredths, and MGA in whole units.
func stripeDigits(code string) (digits uint8, perMajor int64) {
	switch code {
	case "bif", "clp", "djf", "gnf", "jpy", "kmf", "krw", "mga", "pyg", "rwf", "vnd", "vuv", "xaf", "xof", "xpf":
		return 0, 1
	case "bhd", "jod", "kwd", "omr", "tnd":
		return 3, 1000
	}
	return 2, 100
}

// Number writes n with the language's thousands separator.
func (t Translator) Number(n int) string {
	if -1000 < n && n < 1000 {
		return strconv.Itoa(n)
	}
	return t.bundle.formats[t.language].numbers.Sprintf("%d", n)
}

// Money writes an amount in minor units of the catalog's currency, with decimals only if it has some.
func (t Translator) Money(minor int64) string {
	f := t.bundle.formats[t.language]
	amount, err := f.minorUnit.Mul(strconv.FormatInt(minor, 10))
	if err != nil {
		panic(err) // Mul fails only on what is not a number
	}
	if minor%f.perMajor == 0 {
		return f.whole.Format(amount)
	}
	return f.fractional.Format(amount)
}

// Price writes a recurring amount: "$30/month".
func (t Translator) Price(minor int64, interval catalog.Interval) string {
	return t.T("format.price."+string(interval), Args{"Amount": t.Money(minor)})
}

// Date writes the day, in UTC, that an instant falls on.
func (t Translator) Date(at time.Time) string {
	year, month, day := at.UTC().Date()
	return t.T("format.date", Args{"Day": day, "Month": t.T("format.month."+strings.ToLower(month.String()), nil), "Year": year})
}

func (t Translator) optionalDate(at *time.Time) string {
	if at == nil {
		return ""
	}
	return t.Date(*at)
}

func (t Translator) optionalNumber(n *int) string {
	if n == nil {
		return ""
	}
	return t.Number(*n)
}

// Capitalize starts a text with a capital.
func Capitalize(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToTitle(first)) + text[size:]
}
