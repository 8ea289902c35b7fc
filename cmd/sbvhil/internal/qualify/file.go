package qualify

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"
)

// CreateFile claims the file before the work begins, and never takes an earlier one.
func CreateFile(out string) (*os.File, error) {
	switch {
	case out == "":
		out = filepath.Join("runs", time.Now().Format("qualification-20060102-150405.000.json"))
	case filepath.Ext(out) != ".json":
		out = filepath.Join(out, "qualification.json")
	}
	if err := os.MkdirAll(filepath.Dir(out), 0o777); err != nil {
		return nil, err
	}
	file, err := os.OpenFile(out, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, os.ErrExist) {
		return nil, fmt.Errorf("%s exists already and is never overwritten; name another with --out", out)
	}
	return file, err
}
