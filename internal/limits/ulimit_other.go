//go:build !linux

package limits

func fromUlimit() (uint64, error) { return 0, nil }
