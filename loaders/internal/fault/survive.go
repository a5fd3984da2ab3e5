package fault

import "fmt"

// Survive turns a library's panic over a damaged file into an error. It must be deferred.
func Survive(format string, err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("the %s file is damaged: %v", format, cause)
	}
}
