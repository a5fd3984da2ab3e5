package limits

import (
	"io/fs"
	"math"
	"os"
	"path"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// Cores returns how many cores this process can keep busy. That is GOMAXPROCS,
// except that Go takes two where a container allows only one.
func Cores() int {
	if oneCore() {
		return 1
	}
	return runtime.GOMAXPROCS(0)
}

var oneCore = sync.OnceValue(func() bool { return os.Getenv("GOMAXPROCS") == "" && cpuLimit(os.DirFS("/")) <= 1 })

// cpuLimit returns the least CPU quota, in cores, of the process's control
// group and those above it, in either version of cgroups. Without one it is +Inf.
func cpuLimit(root fs.FS) float64 {
	read := func(name ...string) string {
		content, _ := fs.ReadFile(root, path.Join(name...)) // what is missing sets no limit
		return string(content)
	}
	least := math.Inf(1)
	for line := range strings.Lines(read("proc/self/cgroup")) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3) // ID, controllers, group
		if len(fields) < 3 || fields[1] != "" && !slices.Contains(strings.Split(fields[1], ","), "cpu") {
			continue
		}
		// A container may see its own group as the top, so every level is tried.
		for group := path.Join("/", fields[2]); ; group = path.Dir(group) {
			v1, v2 := path.Join("sys/fs/cgroup/cpu", group), path.Join("sys/fs/cgroup", group)
			least = min(least, quota(read(v2, "cpu.max")), quota(read(v1, "cpu.cfs_quota_us")+" "+read(v1, "cpu.cfs_period_us")))
			if group == "/" {
				break
			}
		}
	}
	return least
}

// quota reads "MICROSECONDS PERIOD", where "max" or -1 means no limit.
func quota(text string) float64 {
	if fields := strings.Fields(text); len(fields) == 2 {
		allowed, _ := strconv.ParseFloat(fields[0], 64)
		period, _ := strconv.ParseFloat(fields[1], 64)
		if allowed > 0 && period > 0 {
			return allowed / period
		}
	}
	return math.Inf(1)
}
