// Package textfile decodes text files as editors and spreadsheets save them.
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

// ErrNotText is the cause of every failure to decode.
var ErrNotText = errors.New("save the file as UTF-8 text")

// LineError names the first line that is not text.
type LineError struct {
	Line int
	// CodePage says that the line is text, but in a code page that cannot be told.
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
// It reads UTF-8, UTF-16 and UTF-32, with or without a mark, and Windows-1252. It refuses binary
// data, a file that mixes encodings and one that looks like another code page, and names the line.
func Decode(data []byte) (string, error) {
	text, _, err := DecodeFrom(data, nil)
	return text, err
}

// DecodeFrom is Decode for a file that is in that code page unless it is Unicode. With nil it tries
// Windows-1252. It also returns the name of the encoding that it read.
func DecodeFrom(data []byte, codePage encoding.Encoding) (text, name string, err error) {
	from, name := detect(data)
	// A short line in a multi-byte code page can be valid UTF-8 by chance.
	if from == nil && (codePage != nil || !holdsUTF8Letters(data)) {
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
			// Decoders do not fail on bytes that they cannot read: they substitute this character.
			text = strings.ReplaceAll(text, string(utf8.RuneError), "\x00")
		}
	}
	text = lineEnds.Replace(strings.TrimLeft(text, byteOrderMark))
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS tools
	number := 0
	for line := range strings.Lines(text) {
		number++
		if !utf8.ValidString(line) || strings.Contains(line, "\x00") {
			return "", "", &LineError{Line: number}
		}
		if guessed && (strings.ContainsRune(line, utf8.RuneError) || garbled.MatchString(line)) {
			return "", "", &LineError{Line: number, CodePage: true}
		}
	}
	return text, strings.ToLower(name), nil
}

// detect returns the form of Unicode that data is in and its name, or nil.
func detect(data []byte) (encoding.Encoding, string) {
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

// mostlyZero reports whether, in units of that width, the bytes at those offsets are zero in more
// than half. That is how ASCII looks in a wide encoding.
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

// holdsUTF8Letters reports whether some line is UTF-8 beyond ASCII. Reading such a file as
// Windows-1252 for the sake of another line would garble this one.
func holdsUTF8Letters(data []byte) bool {
	for line := range bytes.Lines(data) {
		if utf8.Valid(line) && utf8.RuneCount(line) < len(line) {
			return true
		}
	}
	return false
}
