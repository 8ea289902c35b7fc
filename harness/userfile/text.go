package userfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// ReadFile reads a file of at most limit bytes, as it is.
func ReadFile(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, limit+1))
	if err != nil {
		return nil, unreadable(path, err)
	}
	if int64(len(data)) > limit {
		return nil, tooLarge(path, limit)
	}
	return data, nil
}

func unreadable(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return Error{Position{File: path}, "there is no such file", "check the path"}
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return Error{Position{File: path}, "cannot be read: " + err.Error(), "name a file that you may read"}
}

func tooLarge(name string, limit int64) error {
	return Error{Position{File: name}, fmt.Sprintf("the file is larger than the limit of %d KiB", limit>>10), "check that it is the right file"}
}

// Text is a file's content in UTF-8, with LF line ends and no byte-order mark. The file may be
// in UTF-8, UTF-16 (with or without a mark) or Windows-1252. Its name is for the error if it is no text.
func Text(name string, data []byte) (string, error) {
	decoded, _, err := transform.Bytes(decoderFor(data, true), data)
	if err != nil {
		return "", Position{File: name}.Wrap(err)
	}
	if i := bytes.IndexFunc(decoded, isControl); i >= 0 {
		return "", Error{Position{File: name, Line: 1 + bytes.Count(decoded[:i], []byte("\n"))},
			fmt.Sprintf("this is not plain text: it holds the control character %#02x", decoded[i]), "save the file as text, in UTF-8"}
	}
	return string(decoded), nil
}

// CodePageNote is empty unless text was read from data as Windows-1252, and came out with letters that German lacks.
// Such a file may be in another code page, which nothing in it tells.
func CodePageNote(data []byte, text string) string {
	const usual = "äöüÄÖÜßéè§°±µ²³½€×·–—„“”‚‘’…«»\u00a0"
	odd := strings.IndexFunc(text, func(r rune) bool { return r >= utf8.RuneSelf && !strings.ContainsRune(usual, r) })
	if odd < 0 || utf8.Valid(data) || wideEncoding(data) != nil {
		return ""
	}
	letter, _ := utf8.DecodeRuneInString(text[odd:])
	return fmt.Sprintf("The file is not in UTF-8, and was read as Windows-1252. If %q in line %d is not what was typed, save it as UTF-8.", letter, 1+strings.Count(text[:odd], "\n"))
}

func isControl(r rune) bool { return r < ' ' && r != '\n' && r != '\t' }

// NewReader is Text for a file too large to hold. It passes control characters on.
func NewReader(r io.Reader) io.Reader {
	const sniffed = 64 << 10
	buffered := bufio.NewReaderSize(r, sniffed)
	start, err := buffered.Peek(sniffed)
	if err != nil && !errors.Is(err, io.EOF) {
		return failingReader{err}
	}
	return transform.NewReader(buffered, decoderFor(start, err != nil))
}

type failingReader struct{ err error }

func (f failingReader) Read([]byte) (int, error) { return 0, f.err }

func decoderFor(start []byte, whole bool) transform.Transformer {
	if wide := wideEncoding(start); wide != nil {
		return transform.Chain(wide.NewDecoder(), &normaliser{})
	}
	if !whole {
		start = start[:bytes.LastIndexAny(start, "\r\n")+1]
	}
	return &normaliser{legacy: !utf8.Valid(start)}
}

// wideEncoding knows UTF-16 without a mark by its zero bytes: Latin text has one in most characters.
func wideEncoding(start []byte) encoding.Encoding {
	start = start[:min(len(start), 512)]
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	marked := func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) }
	switch {
	case marked("\xff\xfe\x00\x00"), marked("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case marked("\xff\xfe"), marked("\xfe\xff"), zeros[1] > len(start)/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros[0] > len(start)/4:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// normaliser passes UTF-8 on, reads every other byte as Windows-1252, drops marks and makes line ends LF.
// Going byte by byte serves a file whose first umlaut comes late, and one that two editors have had.
type normaliser struct {
	legacy  bool // some bytes were not UTF-8
	afterCR bool
}

func (n *normaliser) Reset() { n.afterCR = false }

func (n *normaliser) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		r, size := rune(src[read]), 1
		if r >= utf8.RuneSelf {
			if !atEOF && !utf8.FullRune(src[read:]) {
				return written, read, transform.ErrShortSrc
			}
			r, size = n.decode(src[read:])
		}
		read += size
		switch {
		case r == '\r':
			dst[written] = '\n'
			written++
		case r != '\ufeff' && (r != '\n' || !n.afterCR):
			written += utf8.EncodeRune(dst[written:], r)
		}
		n.afterCR = r == '\r'
	}
	return written, read, nil
}

func (n *normaliser) decode(src []byte) (r rune, size int) {
	r, size = utf8.DecodeRune(src)
	// In Windows-1252, Ö, Ü or ß before a quotation mark happens to be valid UTF-8 too.
	if size == 1 || (n.legacy && size == 2 && src[0] >= 0xD6) {
		n.legacy = true
		return charmap.Windows1252.DecodeByte(src[0]), 1
	}
	return r, size
}
