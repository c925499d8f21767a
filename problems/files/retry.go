package files

import (
	"errors"
	"os"
	"runtime"
	"syscall"
	"time"
)

// Rename is [os.Rename], but tries again for some seconds on Windows, which refuses to replace a file that
// another process has open.
func Rename(from, to string) error {
	return retry(isInUse, func() error { return os.Rename(from, to) })
}

// ReadFile is [os.ReadFile], but tries again if another process or machine is just replacing the file.
func ReadFile(path string) (data []byte, err error) {
	passes := func(err error) bool { return isStale(err) || isInUse(err) }
	err = retry(passes, func() error {
		data, err = os.ReadFile(path)
		return err
	})
	return data, err
}

// isStale recognises what NFS says of a file or folder that another machine has replaced or removed.
func isStale(err error) bool { return errors.Is(err, syscall.ESTALE) }

func isInUse(err error) bool {
	const accessDenied, sharingViolation = syscall.Errno(5), syscall.Errno(32)
	return runtime.GOOS == "windows" && (errors.Is(err, accessDenied) || errors.Is(err, sharingViolation))
}

// retry repeats an action, with pauses of up to four seconds in all, while its error is one that passes.
func retry(passes func(error) bool, action func() error) error {
	for pause := time.Millisecond; ; pause *= 2 {
		err := action()
		if err == nil || !passes(err) || pause > 3*time.Second {
			return err
		}
		time.Sleep(pause)
	}
}
