package userfile_test

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/sbvhil/sbvhil/harness/userfile"
)

var encodings = map[string]encoding.Encoding{
	"UTF-8": unicode.UTF8, "UTF-8 with mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
	"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16LE with mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
	"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16BE with mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	"UTF-32LE with mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
}

func TestTextIsTheSameHoweverItWasSaved(t *testing.T) {
	const short = "name: „Fuß“ an der ÜS – 5 €\n\nkm: 1\n"
	// In the long text the first umlaut comes after all that a reader looks at in advance.
	for _, want := range []string{short, strings.Repeat("0.001;1;0\n", 8000) + short} {
		for name, enc := range encodings {
			for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
				saved, err := enc.NewEncoder().Bytes([]byte(strings.ReplaceAll(want, "\n", lineEnd)))
				if err != nil {
					t.Fatal(err)
				}
				if got, err := userfile.Text("f", saved); err != nil || got != want {
					t.Errorf("%s, %q: Text gave %.60q, %v", name, lineEnd, got, err)
				}
				if got, err := io.ReadAll(userfile.NewReader(iotest.OneByteReader(bytes.NewReader(saved)))); err != nil || string(got) != want {
					t.Errorf("%s, %q: NewReader gave %.60q, %v", name, lineEnd, got, err)
				}
			}
		}
	}
}

func TestTextReadsAFileThatTwoEditorsHaveHad(t *testing.T) {
	if got, err := userfile.Text("f", []byte("Straße\nStra\xdfe\nÜS")); err != nil || got != "Straße\nStraße\nÜS" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestNewReaderPassesAReadErrorOn(t *testing.T) {
	broken := errors.New("broken")
	if _, err := io.ReadAll(userfile.NewReader(iotest.ErrReader(broken))); !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
}

func TestOnlyAFileThatMayBeInAnotherCodePageGetsANote(t *testing.T) {
	for data, noted := range map[string]bool{"name: \xa3\xb9ka": true, "name: M\xfchle": false, "name: Łąka": false} {
		doc, err := userfile.Parse("site.yaml", []byte(data))
		if err != nil || (doc.CodePageNote() != "") != noted {
			t.Errorf("%q: %v, %v", data, doc, err)
		}
	}
}
