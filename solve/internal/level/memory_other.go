//go:build !linux

package level

func adviseHugePages([]byte) {}
