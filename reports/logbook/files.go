package logbook

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/sbvhil/sbvhil/reports/internal/journal"
)

// The files of a book. The journal's checksums show any change but the loss of its last lines, and the count shows that.
// The count is written after its entry, so a crash can leave it too low but never too high.
const (
	entriesFile = "entries.log"
	countFile   = "count"
	tornFile    = "torn.txt"
	lockFile    = "lock"
)

func read(dir string) (*Book, journal.End, error) {
	b, path := &Book{Dir: dir}, filepath.Join(dir, entriesFile)
	count, uncounted := readCount(dir)
	end, err := journal.Read(path, b.replay)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return b, end, err
	case uncounted != nil && len(b.Entries) > 0:
		return b, end, fmt.Errorf("%w: restore it from a copy, or if you are sure that entry %d is the last, write that number into it", uncounted, len(b.Entries))
	case len(b.Entries) < count:
		return b, end, fmt.Errorf("%s:%d: the logbook is damaged: it had %d entries, and entry %[2]d is changed or gone; restore the folder from a copy", path, len(b.Entries)+1, count)
	}
	info, err := os.Stat(path)
	b.Torn = err == nil && info.Size() > end.Offset()
	return b, end, nil
}

func (b *Book) replay(e *Entry) error {
	switch {
	case e.Format > Format:
		return fmt.Errorf("this entry has format %d, and this release reads up to %d: use a later sbvhil", e.Format, Format)
	case e.Format < 1, e.Number != len(b.Entries)+1, e.Refers < 0, e.Refers >= e.Number,
		e.Kind == KindCorrection && e.Refers == 0, (e.Kind == KindRun) != (e.Run != nil):
		return errors.New("this is not the next entry of a logbook")
	}
	b.Entries = append(b.Entries, *e)
	return nil
}

func readCount(dir string) (int, error) {
	path := filepath.Join(dir, countFile)
	text, err := os.ReadFile(path)
	if err != nil {
		return 0, err
	}
	count, err := strconv.Atoi(strings.TrimSpace(string(text)))
	if err != nil {
		return 0, fmt.Errorf("%s does not hold a number", path)
	}
	return count, nil
}

func (b *Book) write(e Entry, end journal.End) error {
	if err := b.prepare(end); err != nil {
		return err
	}
	w, err := journal.Continue(filepath.Join(b.Dir, entriesFile), end)
	if err != nil {
		return err
	}
	if err := errors.Join(w.Append(e), w.Close()); err != nil {
		return err
	}
	if err := b.writeCount(e.Number); err != nil {
		return fmt.Errorf("entry %d is written, but not counted: %w", e.Number, err)
	}
	return nil
}

// prepare makes the files of a new book, and sets aside a torn line, which the next entry replaces.
func (b *Book) prepare(end journal.End) error {
	path := filepath.Join(b.Dir, entriesFile)
	if b.Torn {
		all, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		return writeDurably(filepath.Join(b.Dir, tornFile), os.O_APPEND, string(all[end.Offset():])+"\n")
	}
	if len(b.Entries) > 0 {
		return nil
	}
	defer syncDir(filepath.Dir(b.Dir))
	// Git must not change the line ends of a book that is kept in a repository.
	return errors.Join(writeDurably(filepath.Join(b.Dir, ".gitattributes"), os.O_TRUNC, "* -text\n"), b.writeCount(0), writeDurably(path, os.O_APPEND, ""))
}

func (b *Book) writeCount(count int) error {
	path := filepath.Join(b.Dir, countFile)
	if err := writeDurably(path+".new", os.O_TRUNC, fmt.Sprintln(count)); err != nil {
		return err
	}
	defer syncDir(b.Dir)
	return os.Rename(path+".new", path)
}

func writeDurably(path string, mode int, text string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|mode, 0o666)
	if err != nil {
		return err
	}
	_, err = file.WriteString(text)
	return errors.Join(err, file.Sync(), file.Close())
}

// syncDir makes new names outlive a power cut, on those systems that can sync a folder.
func syncDir(dir string) {
	if file, err := os.Open(dir); err == nil {
		_ = errors.Join(file.Sync(), file.Close())
	}
}
