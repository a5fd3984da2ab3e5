package e2e

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/Azure/azure-sdk-for-go/sdk/storage/azblob"
	"github.com/fsouza/fake-gcs-server/fakestorage"
	"gocloud.dev/blob"
)

const (
	s3Secret = "planted-s3-secret"
	azureKey = "cGxhbnRlZC1henVyZS1zZWNyZXQ=" // made up, like every key here
)

// isolate keeps every SDK from the user's credentials and from the clouds'
// metadata addresses. One that looks anyway finds a local stand-in, and the
// returned function reports it.
func isolate() (check func() error, err error) {
	var asked atomic.Pointer[string]
	standIn := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		asked.Store(&r.URL.Path)
		w.WriteHeader(http.StatusForbidden)
	}))
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); cloudSetting.MatchString(name) {
			err = errors.Join(err, os.Unsetenv(name))
		}
	}
	address := standIn.Listener.Addr().String()
	for name, value := range map[string]string{
		"AWS_EC2_METADATA_DISABLED": "true", "AWS_EC2_METADATA_SERVICE_ENDPOINT": standIn.URL,
		"AWS_ACCESS_KEY_ID": "tester", "AWS_SECRET_ACCESS_KEY": s3Secret, "AWS_CONFIG_FILE": os.DevNull, "AWS_SHARED_CREDENTIALS_FILE": os.DevNull,
		"GCE_METADATA_HOST": address, "STORAGE_EMULATOR_HOST": address,
		"AZURE_STORAGE_ACCOUNT": "test", "AZURE_STORAGE_KEY": azureKey, "AZURE_STORAGE_PROTOCOL": "http", "AZURE_STORAGE_IS_LOCAL_EMULATOR": "true",
	} {
		err = errors.Join(err, os.Setenv(name, value))
	}
	return func() error {
		if standIn.Close(); asked.Load() != nil {
			return fmt.Errorf("a cloud's SDK asked for %s, outside the tests' servers", *asked.Load())
		}
		return nil
	}, err
}

var cloudSetting = regexp.MustCompile(`^(AWS|AZURE|GOOGLE|TEMPORAL)_`)

func noError(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// freePorts returns distinct ports below the range that the kernel hands to
// clients, so that none is taken before its server starts.
func freePorts(tb testing.TB, n int) (ports []int) {
	tb.Helper()
	for try := 0; len(ports) < n; try++ {
		port := 20000 + rand.IntN(12000)
		listener, err := net.Listen("tcp", loopback(port))
		if err == nil {
			ports = append(ports, port)
			defer func() { noError(tb, listener.Close()) }()
		} else if try > 100 {
			tb.Fatal(err)
		}
	}
	return ports
}

func loopback(port int) string { return fmt.Sprint("127.0.0.1:", port) }

// A process runs beside a test, and is killed when the test ends.
type process struct {
	*exec.Cmd
	logFile string // standard output and error
	ended   chan struct{}
}

func background(tb testing.TB, cmd *exec.Cmd) *process {
	tb.Helper()
	output, err := os.CreateTemp(tb.TempDir(), "log")
	noError(tb, err)
	cmd.Stdout, cmd.Stderr = output, output
	noError(tb, cmd.Start())
	noError(tb, output.Close())
	p := &process{cmd, output.Name(), make(chan struct{})}
	go func() {
		_ = cmd.Wait() // the exit code says it all
		close(p.ended)
	}()
	tb.Cleanup(func() {
		if p.kill(); tb.Failed() {
			text := readFile(tb, p.logFile)
			tb.Logf("%v:\n%s", cmd, text[max(0, len(text)-2000):])
		}
	})
	return p
}

func (p *process) kill() {
	_ = p.Process.Kill() // it may have ended
	<-p.ended
}

func (p *process) exitCode(tb testing.TB) int {
	tb.Helper()
	select {
	case <-p.ended:
	case <-time.After(10 * time.Minute):
		tb.Fatalf("%v does not end", p.Cmd)
	}
	return p.ProcessState.ExitCode()
}

// logged counts how often the process has written text.
func (p *process) logged(tb testing.TB, text string) int {
	return strings.Count(readFile(tb, p.logFile), text)
}

// eventually waits for a condition, far longer than it should take.
func eventually(tb testing.TB, what string, holds func() bool) {
	tb.Helper()
	for deadline := time.Now().Add(5 * time.Minute); !holds(); time.Sleep(3 * time.Millisecond) {
		if time.Now().After(deadline) {
			tb.Fatalf("waited in vain until %s", what)
		}
	}
}

func startServer(tb testing.TB, cmd *exec.Cmd, address string) {
	tb.Helper()
	background(tb, cmd)
	eventually(tb, cmd.Path+" listens", func() bool {
		connection, err := net.Dial("tcp", address)
		return err == nil && connection.Close() == nil
	})
}

// A cloud is a running server with the empty bucket "bkt".
type cloud struct {
	address string
	// at returns the URL of a folder in the bucket, reached through an address.
	// For GCS that address goes into the environment, so the last call counts.
	at func(address, folder string) string
}

func (c cloud) url(folder string) string { return c.at(c.address, folder) }

// open returns the bucket as any other program would use it.
func (c cloud) open(t *testing.T) *blob.Bucket {
	bucket, err := blob.OpenBucket(t.Context(), c.url(""))
	noError(t, err)
	t.Cleanup(func() { noError(t, bucket.Close()) })
	return bucket
}

var clouds = map[string]func(*testing.T) cloud{"s3": startS3, "gcs": startGCS, "azure": startAzure}

func startS3(t *testing.T) cloud {
	dir, address := t.TempDir(), loopback(freePorts(t, 1)[0])
	noError(t, os.Mkdir(filepath.Join(dir, "bkt"), 0o750))
	startServer(t, exec.CommandContext(t.Context(), tool(t, "bin/versitygw"), "--quiet", "--port", address, "--access", "tester", "--secret", s3Secret, "posix", dir), address)
	return cloud{address, func(address, folder string) string {
		return "s3://bkt/" + folder + "?endpoint=http://" + address + "&use_path_style=true&region=us-east-1"
	}}
}

func startGCS(t *testing.T) cloud {
	port := freePorts(t, 1)[0]
	server, err := fakestorage.NewServerWithOptions(fakestorage.Options{Scheme: "http", Host: "127.0.0.1", Port: uint16(port), PublicHost: "127.0.0.1"})
	noError(t, err)
	t.Cleanup(server.Stop)
	server.CreateBucketWithOpts(fakestorage.CreateBucketOpts{Name: "bkt"})
	return cloud{loopback(port), func(address, folder string) string {
		t.Setenv("STORAGE_EMULATOR_HOST", address)
		return "gs://bkt/" + folder
	}}
}

func startAzure(t *testing.T) cloud {
	port := freePorts(t, 1)[0]
	cmd := exec.CommandContext(t.Context(), tool(t, "azurite/node_modules/.bin/azurite-blob"), "--blobHost", "127.0.0.1", "--blobPort", fmt.Sprint(port),
		"--inMemoryPersistence", "--disableTelemetry", "--skipApiVersionCheck", "--silent")
	cmd.Dir, cmd.Env = t.TempDir(), append(os.Environ(), "AZURITE_ACCOUNTS=test:"+azureKey)
	startServer(t, cmd, loopback(port))
	credential, err := azblob.NewSharedKeyCredential("test", azureKey)
	noError(t, err)
	client, err := azblob.NewClientWithSharedKeyCredential("http://"+loopback(port)+"/test", credential, nil)
	noError(t, err)
	_, err = client.CreateContainer(t.Context(), "bkt", nil)
	noError(t, err)
	return cloud{loopback(port), func(address, folder string) string { return "azblob://bkt/" + folder + "?domain=" + address }}
}
