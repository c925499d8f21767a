package files

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const temporaryPrefix = ".unfinished-"

// Write replaces a file in one step: the data goes to a temporary name, is synced, and is renamed.
// It makes the folder if need be, and takes no lock.
func Write(path string, data []byte) error { return publish(path, Bytes(data), Rename) }

// Content writes what a file is to hold. It may be called more than once.
type Content func(io.Writer) error

// Bytes returns content that is at hand.
func Bytes(data []byte) Content {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// WriteContent is like Write, for content that is too large to hold.
func WriteContent(path string, content Content) error { return publish(path, content, Rename) }

// WriteNew is like Write, but fails with [fs.ErrExist] if the file is there.
func WriteNew(path string, data []byte) error {
	return publish(path, Bytes(data), func(temporary, path string) error {
		err := os.Link(temporary, path)
		if _, absent := os.Lstat(path); err != nil && absent != nil {
			return Rename(temporary, path) // the file system has no hard links
		}
		os.Remove(temporary)
		return err
	})
}

func publish(path string, content Content, move func(temporary, path string) error) error {
	var err error
	// A missing name means that the folder is new, or that another process swept it. On NFS that may make it stale.
	for range 5 {
		temporary := filepath.Join(filepath.Dir(path), temporaryPrefix+rand.Text())
		err = writeSynced(temporary, content)
		if err == nil {
			err = move(temporary, path)
		}
		if err == nil {
			return nil
		}

		os.Remove(temporary)
		if !errors.Is(err, fs.ErrNotExist) && !isStale(err) {
			break
		}
		if mkdirErr := os.MkdirAll(filepath.Dir(path), 0o777); mkdirErr != nil && !isStale(mkdirErr) {
			err = mkdirErr
			break
		}
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

func writeSynced(path string, content Content) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	err = content(file)
	if err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return err
}

// Sweep removes the temporary files that killed writers left in a folder. A writer that is still
// at work there starts again.
func Sweep(dir string) {
	entries, _ := os.ReadDir(dir) // a folder that cannot be read has nothing to tidy
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), temporaryPrefix) {
			os.Remove(filepath.Join(dir, entry.Name()))
		}
	}
}
