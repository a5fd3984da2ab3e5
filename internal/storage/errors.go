package storage

import (
	"crypto/tls"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"regexp"
	"strings"
	"syscall"

	"github.com/Azure/azure-sdk-for-go/sdk/azcore"
	"gocloud.dev/gcerrors"
	"google.golang.org/api/googleapi"

	"example.com/pipeline/internal/redact"
)

// An Error is a fault of a store, as opposed to one of the data in it.
type Error struct {
	Location string // without secrets
	Err      error
	Attempts int // if the fault seemed to be passing, how often it was met
}

func (s *Store) fail(key string, err error) error {
	return &Error{Location: s.Location(key), Err: err}
}

func (e *Error) Error() string {
	cause := e.Err.Error()
	if azure, ok := errors.AsType[*azcore.ResponseError](e.Err); ok { // whose own text is a page long
		cause = statusError(azure.StatusCode).Error() + " (" + azure.ErrorCode + ")"
	} else if errno, ok := errors.AsType[syscall.Errno](e.Err); ok && !isNetwork(e.Err) {
		cause = errno.Error()
	} else if inner := errors.Unwrap(e.Err); inner != nil && strings.HasPrefix(cause, "blob") {
		cause = inner.Error()
	}
	if e.Attempts > 0 {
		cause = fmt.Sprintf("gave up after %d attempts: %s", e.Attempts, cause)
	}
	return e.Location + ": " + redact.Text(cause)
}

func (e *Error) Unwrap() error { return e.Err }

// Is maps every store's way of saying so to the errors of io/fs. The status
// comes first because the GCS driver reports "denied" as "not found".
func (e *Error) Is(target error) bool {
	switch status, code := httpStatus(e.Err), gcerrors.Code(e.Err); {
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

// httpStatus returns the status of the answer behind err, or 0.
func httpStatus(err error) int {
	if e, ok := errors.AsType[*azcore.ResponseError](err); ok {
		return e.StatusCode
	}
	if e, ok := errors.AsType[*googleapi.Error](err); ok {
		return e.Code
	}
	var e interface{ HTTPStatusCode() int }
	if errors.As(err, &e) {
		return e.HTTPStatusCode()
	}
	return 0
}

var (
	// The SDKs give no error types for missing settings and credentials.
	misconfigured = regexp.MustCompile(`(?i)credential|oauth2|private key|region|endpoint rule|unsupported protocol|stopped after \d+ redirects|HTTP response to HTTPS`)
	// S3 asks for a retry with these codes under the statuses 400 and 409.
	retryAsked = regexp.MustCompile(`RequestTimeout|ConditionalRequestConflict|OperationAborted`)
	quoted     = regexp.MustCompile(`"[^"]*"`)
)

// passing reports whether another attempt could succeed. A connection can
// break in too many ways to list, so it is the lasting faults that are named.
func (s *Store) passing(err error) bool {
	if s.dir != "" || errors.Is(err, errChanged) {
		return false
	}
	if errors.Is(err, errStalled) {
		return true
	}
	text := quoted.ReplaceAllString(err.Error(), "") // a key or a URL may hold any word
	switch status := httpStatus(err); {
	case status == http.StatusRequestTimeout || status == http.StatusTooManyRequests:
		return true
	case status >= http.StatusInternalServerError:
		return status != http.StatusNotImplemented && status != http.StatusInsufficientStorage
	case status >= http.StatusMultipleChoices:
		return retryAsked.MatchString(text)
	}
	if dns, ok := errors.AsType[*net.DNSError](err); ok {
		return !dns.IsNotFound
	}
	if _, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return false
	}
	switch gcerrors.Code(err) {
	case gcerrors.NotFound, gcerrors.PermissionDenied, gcerrors.InvalidArgument, gcerrors.FailedPrecondition, gcerrors.Unimplemented:
		return false
	default:
		return !misconfigured.MatchString(text)
	}
}
