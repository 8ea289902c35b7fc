package reports

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"github.com/sbvhil/sbvhil/reports/internal/manifest"
)

// output is one derived file.
type output struct {
	name  string
	write func(io.Writer) error
}

func (f *Folder) path(names ...string) string {
	return filepath.Join(f.dir, filepath.Join(names...))
}

// Publish writes every report from the journal as it stands, and closes the folder.
func (f *Folder) Publish(lang Language) error {
	err := f.broken
	if err == nil {
		err = f.publish(lang)
	}
	return errors.Join(err, f.Close())
}

// publish writes everything aside and then moves it into place, the manifest last. Whenever it is cut short,
// each file is whole, and a manifest that is there is true.
func (f *Folder) publish(lang Language) error {
	f.run.Language = cmp.Or(string(lang), f.run.Language, string(English))
	defer os.RemoveAll(f.path(stagingDir))
	documents, traces := outputsOf(f.record())
	err := f.stage(append(documents, traces...))
	if err == nil {
		err = f.moveIntoPlace(documents, traces)
	}
	if err != nil {
		return cannotWrite(f.dir, err)
	}
	return nil
}

// stage lists only the files that are ours, so that a manifest never vouches for one that somebody added.
func (f *Folder) stage(outputs []output) error {
	if err := errors.Join(os.RemoveAll(f.path(stagingDir)), os.MkdirAll(f.path(stagingDir, tracesDir), 0o777),
		os.Mkdir(f.path(stagingDir, scenariosDir), 0o777)); err != nil {
		return err
	}
	hashes, err := f.writeAll(outputs)
	if err != nil {
		return err
	}
	listed := manifest.Manifest{}
	maps.Copy(listed, f.inputs)
	for i, o := range outputs {
		listed[o.name] = hashes[i]
	}
	if listed[journalFile], err = manifest.HashFile(f.path(journalFile)); err != nil {
		return err
	}
	return writeFile(f.path(stagingDir, manifest.File), listed.Bytes(), f.durable())
}

func (f *Folder) writeAll(outputs []output) (hashes []string, err error) {
	hashes = make([]string, len(outputs))
	queue := make(chan int, len(outputs))
	for i := range outputs {
		queue <- i
	}
	close(queue)
	failures := make([]error, min(runtime.GOMAXPROCS(0), 4))
	var workers sync.WaitGroup
	for worker := range failures {
		workers.Go(func() {
			buffer := bufio.NewWriterSize(nil, 1<<16)
			for i := range queue {
				if hashes[i], failures[worker] = f.writeAside(outputs[i], buffer); failures[worker] != nil {
					return
				}
			}
		})
	}
	workers.Wait()
	return hashes, cmp.Or(failures...)
}

// writeAside hashes a file as it writes it. The buffer keeps its first error, so none gets past Flush.
func (f *Folder) writeAside(o output, buffer *bufio.Writer) (hash string, err error) {
	sum := sha256.New()
	err = fillFile(f.path(stagingDir, o.name), f.durable(), func(file io.Writer) error {
		buffer.Reset(io.MultiWriter(file, sum))
		return cmp.Or(o.write(buffer), buffer.Flush())
	})
	return hex.EncodeToString(sum.Sum(nil)), err
}

func (f *Folder) moveIntoPlace(documents, traces []output) error {
	if err := f.withdrawManifest(); err != nil {
		return err
	}
	move := func(name string) error { return os.Rename(f.path(stagingDir, name), f.path(name)) }
	if slices.ContainsFunc(documents, func(o output) bool { return path.Dir(o.name) == scenariosDir }) {
		if err := os.MkdirAll(f.path(scenariosDir), 0o777); err != nil {
			return err
		}
	}
	moves := documents
	if move(tracesDir) != nil { // there are traces already, and perhaps a user's files among them
		moves = append(moves, traces...)
	}
	for _, o := range moves {
		if err := move(o.name); err != nil {
			return err
		}
	}
	if f.durable() {
		syncDirs(f.path(tracesDir), f.path(scenariosDir), f.dir)
		defer syncDirs(f.dir)
	}
	return move(manifest.File)
}

// withdrawManifest comes before any change, so that a crash leaves an unfinished folder and not a falsified one.
func (f *Folder) withdrawManifest() error {
	err := os.Remove(f.path(manifest.File))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	syncDirs(f.dir)
	return err
}
