package storage

import (
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"strings"
	"syscall"

	"github.com/Azure/azure-sdk-for-go/sdk/azcore"
	"gocloud.dev/gcerrors"

	"example.com/pipeline/internal/redact"
)

// An Error is a fault of a store, as opposed to one of the data in it.
type Error struct {
	Location string // without secrets
	Err      error
	Attempts int // if the fault may pass, how often it was met; otherwise 0
}

func (s *Store) fail(key string, err error) error {
	return &Error{Location: s.Location(key), Err: err}
}

func (e *Error) Error() string {
	cause := e.Err.Error()
	if azure, ok := errors.AsType[*azcore.ResponseError](e.Err); ok { // whose own text is a page long
		cause = (&statusError{status: azure.StatusCode}).Error() + " (" + azure.ErrorCode + ")"
	} else if errno, ok := errors.AsType[syscall.Errno](e.Err); ok && !isNetwork(e.Err) {
		cause = errno.Error()
	} else if inner := errors.Unwrap(e.Err); inner != nil && strings.HasPrefix(cause, "blob") {
		cause = inner.Error()
	}
	if e.Attempts > 1 {
		cause = fmt.Sprintf("gave up after %d attempts: %s", e.Attempts, cause)
	}
	return e.Location + ": " + redact.Text(cause)
}

func (e *Error) Unwrap() error { return e.Err }

// Is maps every store's way of saying so to the errors of io/fs. The status
// comes first because the GCS driver reports "denied" as "not found".
func (e *Error) Is(target error) bool {
	status, _ := answerBehind(e.Err)
	switch code := gcerrors.Code(e.Err); {
	case status == http.StatusUnauthorized || status == http.StatusForbidden || code == gcerrors.PermissionDenied:
		return target == fs.ErrPermission
	case status == http.StatusNotFound || status == http.StatusGone || code == gcerrors.NotFound && !isNetwork(e.Err):
		return target == fs.ErrNotExist
	case status == http.StatusPreconditionFailed || code == gcerrors.FailedPrecondition:
		return target == fs.ErrExist
	}
	return false
}

// A callerError comes from the caller's own function, and passes through as it is.
type callerError struct{ error }

func isNetwork(err error) bool {
	_, ok := errors.AsType[*net.OpError](err)
	return ok
}

// MayPass reports whether err is a fault of a store that a later try may not meet.
func MayPass(err error) bool {
	fault, ok := errors.AsType[*Error](err)
	return ok && fault.Attempts > 0
}
