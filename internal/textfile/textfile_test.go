package textfile_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/seatshare/seatshare/internal/textfile"
)

func TestEveryWayOfSavingGivesTheSameText(t *testing.T) {
	t.Parallel()
	const text = "name: Zoé\nprice: 5 €, l’an\n"
	for name, to := range map[string]encoding.Encoding{
		"UTF-8":               unicode.UTF8,
		"UTF-8 with mark":     unicode.UTF8BOM,
		"UTF-16 LE":           unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16 BE":           unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-16 LE with mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16 BE with mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-32 LE":           utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM),
		"UTF-32 BE":           utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
		"UTF-32 LE with mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32 BE with mark": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		"Windows-1252":        charmap.Windows1252,
	} {
		for _, end := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
			saved, err := to.NewEncoder().Bytes([]byte(strings.ReplaceAll(text, "\n", end)))
			require.NoError(t, err)
			got, err := textfile.Decode(saved)
			require.NoError(t, err, "%s %q", name, end)
			assert.Equal(t, text, got, "%s %q", name, end)
		}
	}
}

func TestWhatIsNotTextIsRefusedWithItsLine(t *testing.T) {
	t.Parallel()
	for name, tc := range map[string]struct{ data, line string }{
		"a spreadsheet":     {"PK\x03\x04\x14\x00\x06\x00\x08\x00\x00\x00\x21\x00[Content_Types].xml", "line 1 "},
		"mixed encodings":   {"Zoé\nplain\nZo\xe9\n", "line 3 "},
		"a misleading mark": {"\xef\xbb\xbfa\nZo\xe9\n", "line 2 "},
		"UTF-16 cut short":  {"\xff\xfea\x00\n\x00b", "line 2 "},
	} {
		_, err := textfile.Decode([]byte(tc.data))
		require.ErrorIs(t, err, textfile.ErrNotText, name)
		assert.ErrorContains(t, err, tc.line, name)
	}
}

func TestAnotherCodePageIsRefusedUnlessItIsNamed(t *testing.T) {
	t.Parallel()
	for name, text := range map[string]string{
		"macintosh": "Zoé", "cp850": "Zoé", "windows-1250": "Michał Wałęsa", "windows-1251": "Иван", "koi8-r": "Оля",
		"windows-1253": "Νίκος", "shift_jis": "山田タロウ", "gbk": "王小明", "euc-kr": "김민수",
	} {
		page, _ := textfile.LookupCodePage(name)
		saved, err := page.NewEncoder().Bytes([]byte("name\n" + text))
		require.NoError(t, err, name)

		_, err = textfile.Decode(saved)
		assert.Equal(t, &textfile.LineError{Line: 2, CodePage: true}, err, name)
		got, _, err := textfile.DecodeFrom(saved, page)
		require.NoError(t, err, name)
		assert.Equal(t, "name\n"+text, got)
	}
}

func TestWesternTextIsNotTakenForAnotherCodePage(t *testing.T) {
	t.Parallel()
	const text = "Liste créée l’été, n°3 – « Équipe » 5 m², 20 €…\nO´Neil, Größe, João, Þórður, Jääskeläinen, ¿Qué?, Acme™, ÉLÈVE, L’Haÿ, Gal·la"
	saved, err := charmap.Windows1252.NewEncoder().Bytes([]byte(text))
	require.NoError(t, err)
	got, name, err := textfile.DecodeFrom(saved, nil)
	require.NoError(t, err)
	assert.Equal(t, text, got)
	assert.Equal(t, "windows-1252", name)
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"", "a\r\nb", "\xef\xbb\xbfé", "\xff\xfea\x00", "\x00a\x00b", "\xe9", "\xff\xfe\x00\x00a\x00\x00\x00"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, err := textfile.Decode(data); err == nil {
			assert.True(t, utf8.ValidString(text))
			assert.False(t, strings.ContainsAny(text, "\r\x00"))
		}
	})
}
