package storage

import (
	"crypto/tls"
	"errors"
	"net"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"syscall"
	"time"

	"github.com/Azure/azure-sdk-for-go/sdk/azcore"
	smithyhttp "github.com/aws/smithy-go/transport/http"
	"gocloud.dev/gcerrors"
	"google.golang.org/api/googleapi"
)

// An outlook says whether another attempt could succeed after a fault.
type outlook int

const (
	lasting  outlook = iota // no
	doubtful                // not now, but a later start might
	passing                 // yes
)

// The SDKs give no error types for these, or flatten them to text on the way.
var (
	misconfigured = regexp.MustCompile(`(?i)region|endpoint rule|unsupported protocol|stopped after \d+ redirects|HTTP response to HTTPS`)
	credentials   = regexp.MustCompile(`(?i)credential|oauth2|private key`)
	overloaded    = regexp.MustCompile(`(?i)(status ?(code)?|response|token|code):? (408|429|5\d\d)\b|throttl`)
	unreachable   = regexp.MustCompile(`(?i)dial tcp|connection (refused|reset)|timeout|timed out|deadline exceeded|\bEOF\b`)
	// A machine without credentials ends up asking a metadata service that it doesn't have.
	lastResort = regexp.MustCompile(`EC2 IMDS|DefaultAzureCredential`)
	// S3 asks for a retry with the first three, under the statuses 400 and 409. On
	// Azure, one writer's commit discards the blocks that another has sent.
	retryAsked = regexp.MustCompile(`RequestTimeout|ConditionalRequestConflict|OperationAborted|InvalidBlockList`)
	quoted     = regexp.MustCompile(`"[^"]*"`)
)

// localOutages are the faults of a disk, a network file system or a crowded machine that go away.
var localOutages = []error{syscall.EIO, syscall.ESTALE, syscall.ETIMEDOUT, syscall.ENOTCONN, syscall.EHOSTDOWN, syscall.EMFILE, syscall.ENFILE, syscall.ENOMEM}

// outlook judges a fault. A connection can break in too many ways to list, so
// it is the lasting faults that are named.
func (s *Store) outlook(err error) outlook {
	switch {
	case errors.Is(err, errChanged) || errors.Is(err, errDamaged):
		return doubtful
	case s.dir != "" && slices.ContainsFunc(localOutages, func(errno error) bool { return errors.Is(err, errno) }):
		return doubtful
	case s.dir != "":
		return lasting
	case errors.Is(err, errStalled):
		return passing
	}
	text := quoted.ReplaceAllString(err.Error(), "") // a key or a URL may hold any word
	switch status, _ := answerBehind(err); {
	case status == http.StatusRequestTimeout || status == http.StatusTooManyRequests:
		return passing
	case status >= http.StatusInternalServerError:
		return passingIf(status != http.StatusNotImplemented && status != http.StatusInsufficientStorage)
	case status >= http.StatusMultipleChoices:
		return passingIf(retryAsked.MatchString(text) || credentials.MatchString(text) && overloaded.MatchString(text))
	}
	if dns, ok := errors.AsType[*net.DNSError](err); ok {
		return passingIf(!dns.IsNotFound)
	}
	if _, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return lasting
	}
	if credentials.MatchString(text) {
		return credentialsOutlook(text)
	}
	switch gcerrors.Code(err) {
	case gcerrors.NotFound, gcerrors.PermissionDenied, gcerrors.InvalidArgument, gcerrors.FailedPrecondition, gcerrors.Unimplemented:
		return lasting
	default:
		return passingIf(!misconfigured.MatchString(text))
	}
}

// credentialsOutlook tells an outage of the service that issues credentials
// from credentials that are missing or wrong.
func credentialsOutlook(text string) outlook {
	switch {
	case overloaded.MatchString(text):
		return passing
	case unreachable.MatchString(text) && lastResort.MatchString(text):
		return doubtful
	}
	return passingIf(unreachable.MatchString(text))
}

func passingIf(condition bool) outlook {
	if condition {
		return passing
	}
	return lasting
}

// answerBehind returns the status and headers of the answer behind err, or 0 and nil.
func answerBehind(err error) (int, http.Header) {
	if e, ok := errors.AsType[*statusError](err); ok {
		return e.status, e.header
	}
	if e, ok := errors.AsType[*azcore.ResponseError](err); ok && e.RawResponse != nil {
		return e.StatusCode, e.RawResponse.Header
	}
	if e, ok := errors.AsType[*googleapi.Error](err); ok {
		return e.Code, e.Header
	}
	if e, ok := errors.AsType[*smithyhttp.ResponseError](err); ok && e.Response != nil && e.Response.Response != nil {
		return e.Response.StatusCode, e.Response.Header
	}
	var e interface{ HTTPStatusCode() int }
	if errors.As(err, &e) {
		return e.HTTPStatusCode(), nil
	}
	return 0, nil
}

// RetryAfter returns the pause that the answer behind err asks for, or 0 (RFC 9110, 10.2.3).
func RetryAfter(err error) time.Duration {
	_, header := answerBehind(err)
	text := header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(text, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	until, err := http.ParseTime(text)
	if err != nil {
		return 0
	}
	now, err := http.ParseTime(header.Get("Date")) // the server's clock may differ from ours
	if err != nil {
		now = time.Now()
	}
	return max(0, until.Sub(now))
}
