package limits

import (
	"errors"
	"fmt"
	"os"
	"syscall"
)

// fromUlimit returns what is left under ulimit -v and -d, which is how some
// cluster schedulers limit a job.
func fromUlimit() (uint64, error) {
	var space, data syscall.Rlimit
	statm, err := os.ReadFile("/proc/self/statm")
	if err = errors.Join(err, syscall.Getrlimit(syscall.RLIMIT_AS, &space), syscall.Getrlimit(syscall.RLIMIT_DATA, &data)); err != nil {
		return 0, err
	}
	var mapped, written, other uint64 // pages; Go starts with a gigabyte of addresses
	if _, err := fmt.Sscan(string(statm), &mapped, &other, &other, &other, &other, &written); err != nil {
		return 0, err
	}
	page := uint64(os.Getpagesize()) //nolint:gosec // it is positive
	left := min(space.Cur-min(space.Cur, mapped*page), data.Cur-min(data.Cur, written*page))
	return left / 3 * 2, nil // these limits also count the holes between live objects
}
