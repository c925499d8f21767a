package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"testing/synctest"
)

func TestAStaleHandleIsRetried(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	failures := 2
	err := publish(path, Bytes([]byte("new")), func(from, to string) error {
		if failures > 0 {
			failures--
			return &os.LinkError{Op: "rename", Err: syscall.ESTALE}
		}
		return os.Rename(from, to)
	})
	if data, _ := os.ReadFile(path); err != nil || string(data) != "new" {
		t.Errorf("%q, %v", data, err)
	}
}

func TestRetryWaitsOnlyForWhatPasses(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for _, c := range []struct {
			err             error
			failures, calls int
			want            error
		}{{syscall.ESTALE, 5, 6, nil}, {syscall.ESTALE, 99, 13, syscall.ESTALE}, {fs.ErrPermission, 5, 1, fs.ErrPermission}} {
			calls := 0
			err := retry(isStale, func() error {
				calls++
				if calls > c.failures {
					return nil
				}
				return c.err
			})
			if calls != c.calls || !errors.Is(err, c.want) {
				t.Errorf("%+v: %d calls, %v", c, calls, err)
			}
		}
	})
}

// Only Windows can fail this.
func TestAFileThatIsOpenIsReplaced(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	Write(path, []byte("old"))
	synctest.Test(t, func(t *testing.T) {
		reader, err := os.Open(path)
		if err != nil {
			t.Fatal(err)
		}
		go func() {
			synctest.Wait()
			reader.Close()
		}()
		if err := Write(path, []byte("new")); err != nil {
			t.Error(err)
		}
	})
}
