package slurm

import (
	"io"
	"testing"
	"testing/synctest"
	"time"

	"dtsp/internal/record"
)

func TestWaitOutlastsTheCacheOfNFS(t *testing.T) {
	const jobsEnd = 10 * time.Minute
	for late, want := range map[time.Duration]bool{-time.Minute: true, 59 * time.Second: true, time.Hour: false} {
		synctest.Test(t, func(t *testing.T) {
			began := time.Now()
			has := func(record.ID) bool { return time.Since(began) > jobsEnd+late }
			count := func() (int, error) { return max(0, int((jobsEnd-time.Since(began)+time.Second)/time.Second)), nil }

			err := wait(t.Context(), make([]record.ID, 3), has, count, io.Discard)
			if waited := time.Since(began) - jobsEnd; err != nil || has(record.ID{}) != want || waited < 0 || waited > 2*time.Minute {
				t.Errorf("records that show %v late: waited %v, %v", late, waited, err)
			}
		})
	}
}
