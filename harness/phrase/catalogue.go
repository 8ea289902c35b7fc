package phrase

import (
	"embed"
	"fmt"
	"io/fs"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"
	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/message/catalog"
)

//go:embed de/*.yaml
var germanFiles embed.FS

// entry is one line of a catalogue file.
type entry struct{ file, english, german string }

type catalogue struct {
	messages catalog.Catalog
	has      map[string]bool
}

// german is read when it is first needed. The files are built in, so a fault in them is one of the program.
var german = sync.OnceValue(func() catalogue {
	entries, err := readEntries()
	if err != nil {
		panic(err)
	}
	messages, has := catalog.NewBuilder(), make(map[string]bool, len(entries))
	for _, e := range entries {
		if !strings.Contains(e.english, "%v") && !strings.Contains(e.english, "%[") {
			e.german = strings.ReplaceAll(e.german, "%", "%%")
		}
		if err := messages.SetString(language.German, e.english, e.german); err != nil {
			panic(fmt.Errorf("%s: %q: %w", e.file, e.english, err))
		}
		has[e.english] = true
	}
	return catalogue{messages, has}
})

// HasGerman tells whether the catalogue translates this format.
func HasGerman(format string) bool { return german().has[format] }

func translate(format string, args []any) string {
	return message.NewPrinter(language.German, message.Catalog(german().messages)).Sprintf(format, args...)
}

func readEntries() ([]entry, error) {
	files, err := fs.Glob(germanFiles, "de/*.yaml")
	if err != nil {
		return nil, err
	}
	var entries []entry
	for _, file := range files {
		text, err := germanFiles.ReadFile(file)
		if err != nil {
			return nil, err
		}
		var document yaml.Node
		if err := yaml.Unmarshal(text, &document); err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		for _, mapping := range document.Content {
			for i := 0; i+1 < len(mapping.Content); i += 2 {
				entries = append(entries, newEntry(file, mapping.Content[i].Value, mapping.Content[i+1].Value))
			}
		}
	}
	return entries, nil
}

// newEntry lets a signal's pattern, such as "*.left", be a key as it is declared.
func newEntry(file, english, german string) entry {
	if strings.Contains(english, "*") && !strings.Contains(english, " ") {
		english, german = strings.Replace(english, "*", "%v", 1), strings.Replace(german, "*", "%v", 1)
	}
	return entry{file, english, german}
}
