// Package manifest lists a folder's files with their hashes, in the format of sha256sum, and signs that list.
package manifest

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// The files that a manifest does not list.
const (
	File          = "manifest.sha256"
	SignatureFile = File + ".sig"
)

// Manifest maps each file's path, with forward slashes, to its SHA-256 in hex.
type Manifest map[string]string

// Hash is the SHA-256 of content, in hex.
func Hash(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

// HashFile is the Hash of a file's content.
func HashFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return hex.EncodeToString(hash.Sum(nil)), err
}

// Bytes is the manifest as a file.
func (m Manifest) Bytes() []byte {
	var text bytes.Buffer
	for _, name := range slices.Sorted(maps.Keys(m)) {
		text.WriteString(m[name] + "  " + name + "\n")
	}
	return text.Bytes()
}

// Parse is the reverse of Bytes, and accepts nothing that Bytes would not write.
func Parse(text []byte) (Manifest, error) {
	m, number, last := Manifest{}, 0, ""
	for line := range strings.Lines(string(text)) {
		number++
		line, whole := strings.CutSuffix(line, "\n")
		hash, name, _ := strings.Cut(line, "  ")
		if !whole || len(hash) != 2*sha256.Size || !fs.ValidPath(name) || name <= last {
			return nil, fmt.Errorf("line %d is not a hash and the next file's name", number)
		}
		m[name], last = hash, name
	}
	return m, nil
}

// Change is how a file differs from the manifest.
type Change string

// The changes.
const (
	Changed Change = "changed"
	Missing Change = "missing"
	Added   Change = "added"
	// Unfit is said of a signature that was not made for the manifest as it is.
	Unfit Change = "invalid"
)

// Difference is one file that is not as the manifest says.
type Difference struct {
	File   string
	Change Change
}

func (d Difference) String() string { return string(d.Change) + ": " + words.Plain(d.File) }

// Compare is Survey without the files that a file manager left.
func (m Manifest) Compare(dir string) ([]Difference, error) {
	differences, _, err := m.Survey(dir)
	return differences, err
}

// Survey lists the differences in dir, by name, and apart from them the files that a file manager left.
// It follows no link and reads only plain files.
func (m Manifest) Survey(dir string) (differences []Difference, litter []string, err error) {
	unseen := maps.Clone(m)
	err = fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || name == File || name == SignatureFile {
			return err
		}
		want, listed := m[name]
		if !listed && IsLitter(entry) {
			litter = append(litter, name)
			return nil
		} else if !listed {
			differences = append(differences, Difference{name, Added})
			return nil
		}
		delete(unseen, name)
		got := ""
		if entry.Type().IsRegular() {
			got, err = HashFile(filepath.Join(dir, name))
		}
		if got != want {
			differences = append(differences, Difference{name, Changed})
		}
		return err
	})
	for name := range unseen {
		differences = append(differences, Difference{name, Missing})
	}
	slices.SortFunc(differences, func(a, b Difference) int { return strings.Compare(a.File, b.File) })
	return differences, litter, err
}

// IsLitter tells whether Windows or macOS puts such a file into any folder that is looked at.
func IsLitter(entry fs.DirEntry) bool {
	return entry.Type().IsRegular() && slices.Contains([]string{"thumbs.db", "desktop.ini", ".ds_store"}, strings.ToLower(entry.Name()))
}
