package storage

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"syscall"
	"testing"

	"github.com/Azure/azure-sdk-for-go/sdk/azcore"
	azpolicy "github.com/Azure/azure-sdk-for-go/sdk/azcore/policy"
	"github.com/Azure/azure-sdk-for-go/sdk/azidentity"
	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/credentials/ec2rolecreds"
	"github.com/aws/aws-sdk-go-v2/credentials/endpointcreds"
	"github.com/aws/aws-sdk-go-v2/feature/ec2/imds"
	"golang.org/x/oauth2/jwt"
)

func TestOutageOfADiskMayPass(t *testing.T) {
	s, err := Open(t.Context(), t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	for errno, want := range map[syscall.Errno]bool{syscall.ESTALE: true, syscall.EACCES: false} {
		if err := s.persist(t.Context(), "key", func() error { return &fs.PathError{Err: errno} }); MayPass(err) != want {
			t.Errorf("%v: may pass should be %v", err, want)
		}
	}
}

// Each cloud's own library asks a local credential service, so that its errors
// are judged in the words that it really uses.
func TestOutageOfACredentialServiceMayPass(t *testing.T) {
	key, err := rsa.GenerateKey(rand.Reader, 1024) //nolint:gosec // it signs nothing of value
	if err != nil {
		t.Fatal(err)
	}
	fromAWS := func(p aws.CredentialsProvider) error {
		_, err := aws.NewCredentialsCache(p).Retrieve(t.Context())
		return err
	}
	for name, ask := range map[string]func(url string) error{
		"ECS": func(url string) error {
			return fromAWS(endpointcreds.New(url, func(o *endpointcreds.Options) { o.Retryer = aws.NopRetryer{} }))
		},
		"EC2": func(url string) error {
			client := imds.New(imds.Options{Endpoint: url, ClientEnableState: imds.ClientEnabled, Retryer: aws.NopRetryer{}})
			return fromAWS(ec2rolecreds.New(func(o *ec2rolecreds.Options) { o.Client = client }))
		},
		"Google": func(url string) error {
			account := jwt.Config{Email: "tester", PrivateKey: x509.MarshalPKCS1PrivateKey(key), TokenURL: url}
			_, err := account.TokenSource(t.Context()).Token()
			return err
		},
		"Azure": func(url string) error {
			t.Setenv("IDENTITY_ENDPOINT", url)
			t.Setenv("IDENTITY_HEADER", "made-up")
			identity, err := azidentity.NewManagedIdentityCredential(&azidentity.ManagedIdentityCredentialOptions{
				ClientOptions: azcore.ClientOptions{Retry: azpolicy.RetryOptions{MaxRetries: -1}},
			})
			if err == nil {
				_, err = identity.GetToken(t.Context(), azpolicy.TokenRequestOptions{Scopes: []string{"storage"}})
			}
			return err
		},
	} {
		const down = 0
		for status, mayPass := range map[int]bool{down: true, 429: true, 500: true, 503: true, 400: false, 403: false} {
			server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
				w.WriteHeader(status)
				_, _ = io.WriteString(w, "no")
			}))
			if status == down {
				server.Close()
			}
			err := ask(server.URL)
			if server.Close(); err == nil || mayPass == (new(Store).outlook(fmt.Errorf("blob: %w", err)) == lasting) {
				t.Errorf("%s, status %d: may pass should be %v: %v", name, status, mayPass, err)
			}
		}
	}
}
