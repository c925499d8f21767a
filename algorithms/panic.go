package algorithms

import (
	"fmt"
	"path"
	"runtime"
	"strings"
)

// panicSite returns the file and line at which the panic that is being recovered was raised.
func panicSite() string {
	counters := make([]uintptr, 32)
	frames := runtime.CallersFrames(counters[:runtime.Callers(3, counters)])
	for {
		frame, more := frames.Next()
		if !more || !strings.HasPrefix(frame.Function, "runtime.") {
			return fmt.Sprintf("%s:%d", path.Base(frame.File), frame.Line)
		}
	}
}

// taskPanic carries the site and the cause of a panic from a task's thread to that of the search.
type taskPanic struct{ siteAndCause string }
