package textfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ErrNotText is wrapped by every error that Decode and DecodeFrom return.
var ErrNotText = errors.New("save the file as UTF-8 text")

// LineError reports the first line of a file that could not be decoded.
type LineError struct {
	Line int
	// CodePage is set if the line looks like text in a code page that could not be identified.
	CodePage bool
}

func (e *LineError) Error() string {
	if e.CodePage {
		return fmt.Sprintf("line %d is in an encoding that is neither Unicode nor Windows-1252: %v", e.Line, ErrNotText)
	}
	return fmt.Sprintf("line %d holds binary data or text in another encoding: %v", e.Line, ErrNotText)
}

func (*LineError) Unwrap() error { return ErrNotText }

const byteOrderMark = "\uFEFF"

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Decode returns a file's text as UTF-8, without a byte-order mark and with "\n" line ends.
//
// It reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and Windows-1252. It
// returns a *LineError for binary data, for a file that mixes encodings and for one that appears to
// be in another code page.
func Decode(data []byte) (string, error) {
	text, _, err := DecodeFrom(data, nil)
	return text, err
}

// DecodeFrom is like Decode, but reads a file that is not Unicode in the given code page. If
// codePage is nil, it assumes Windows-1252. It also returns the name of the encoding that it used.
func DecodeFrom(data []byte, codePage encoding.Encoding) (text, name string, err error) {
	from, name := detectUnicode(data)
	// A code page that the caller names is used even if some line is valid UTF-8, because a short
	// line in a multi-byte code page can be valid UTF-8 by chance.
	if from == nil && (codePage != nil || !hasMultibyteUTF8Line(data)) {
		from = cmp.Or[encoding.Encoding](codePage, charmap.Windows1252)
		name, _ = ianaindex.MIME.Name(from)
	}
	guessed := codePage == nil && from == charmap.Windows1252

	text = string(data)
	if from != nil && from != unicode.UTF8 {
		if text, err = from.NewDecoder().String(text); err != nil {
			return "", "", fmt.Errorf("%w: %w", err, ErrNotText)
		}
		if !guessed {
			// A decoder does not fail on bytes that it cannot read, but substitutes U+FFFD. Turning
			// that into NUL makes the check below report the line.
			text = strings.ReplaceAll(text, string(utf8.RuneError), "\x00")
		}
	}
	text = lineEnds.Replace(strings.TrimLeft(text, byteOrderMark))
	// DOS tools end a file with this byte.
	text = strings.TrimSuffix(text, "\x1a")
	number := 0
	for line := range strings.Lines(text) {
		number++
		if !utf8.ValidString(line) || strings.Contains(line, "\x00") {
			return "", "", &LineError{Line: number}
		}
		if guessed && (strings.ContainsRune(line, utf8.RuneError) || garbledPattern.MatchString(line)) {
			return "", "", &LineError{Line: number, CodePage: true}
		}
	}
	return text, strings.ToLower(name), nil
}

// detectUnicode returns the Unicode encoding of data and its name, or nil if data is not Unicode.
func detectUnicode(data []byte) (encoding.Encoding, string) {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts(byteOrderMark):
		return unicode.UTF8, "utf-8"
	case starts("\xff\xfe\x00\x00"), mostlyZero(data, 4, 2, 3) && !mostlyZero(data, 4, 0):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "utf-32le"
	case starts("\x00\x00\xfe\xff"), mostlyZero(data, 4, 0, 1):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "utf-32be"
	case starts("\xff\xfe"), mostlyZero(data, 2, 1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "utf-16le"
	case starts("\xfe\xff"), mostlyZero(data, 2, 0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "utf-16be"
	case utf8.Valid(data):
		return unicode.UTF8, "utf-8"
	}
	return nil, ""
}

// mostlyZero splits data into units of width bytes, and reports whether more than half of the units
// have zero bytes at all the offsets. That is what ASCII text looks like in UTF-16 or UTF-32.
func mostlyZero(data []byte, width int, offsets ...int) bool {
	units, zero := len(data)/width, 0
	for unit := range units {
		var bits byte
		for _, offset := range offsets {
			bits |= data[unit*width+offset]
		}
		if bits == 0 {
			zero++
		}
	}
	return zero*2 > units
}

// hasMultibyteUTF8Line reports whether some line is valid UTF-8 and not plain ASCII. Decoding the
// whole file as Windows-1252 because another line is not UTF-8 would garble that line.
func hasMultibyteUTF8Line(data []byte) bool {
	for line := range bytes.Lines(data) {
		if utf8.Valid(line) && utf8.RuneCount(line) < len(line) {
			return true
		}
	}
	return false
}
