package level

import "syscall"

// adviseHugePages is only a hint, so a refusal changes nothing.
func adviseHugePages(memory []byte) { _ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) }
