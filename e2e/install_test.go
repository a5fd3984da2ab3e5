package e2e

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
)

// runIn runs a program in a folder; it must exit 0.
func runIn(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	if cmd.Err != nil {
		missing(t, cmd.Err)
	}
	cmd.Dir = dir
	return strings.TrimSpace(succeed(t, cmd))
}

// expectStandalone uses an installed binary as a new user would, far from any checkout.
func expectStandalone(t *testing.T, installed string) {
	dir := t.TempDir()
	runIn(t, dir, installed, "init", "demo")
	runIn(t, dir+"/demo", installed, "run", "jobs/ppi.yaml")
	openTables(t, dir+"/demo/out").expect("SELECT count(DISTINCT dataset) FROM runs WHERE is_best", "3")
}

func TestGoInstallFromAClone(t *testing.T) {
	dir := t.TempDir()
	runIn(t, dir, "git", "clone", "--quiet", "file://"+runIn(t, ".", "git", "rev-parse", "--show-toplevel"), "clone")
	t.Setenv("GOBIN", dir+"/bin")
	runIn(t, dir+"/clone", "go", "install", "./cmd/pipeline")
	noError(t, os.RemoveAll(dir+"/clone"))
	expectStandalone(t, dir+"/bin/pipeline")
}

func TestDistArchive(t *testing.T) {
	dir := t.TempDir()
	runIn(t, "..", "make", "dist", "DIST="+dir, "VERSION=v0.0.1", "PLATFORMS=linux/"+runIn(t, ".", "go", "env", "GOARCH"))
	archive, _, _ := strings.Cut(runIn(t, dir, "sha256sum", "--check", "SHA256SUMS"), ":")
	runIn(t, dir, "tar", "-xzf", archive)
	expectStandalone(t, filepath.Join(dir, strings.TrimSuffix(archive, ".tar.gz"), "pipeline"))
}

func TestImage(t *testing.T) {
	if os.Geteuid() != 0 {
		missing(t, fs.ErrPermission)
	}
	store := t.TempDir()
	t.Setenv("BUILDAH_ISOLATION", "chroot")
	buildah := func(args ...string) string {
		t.Helper()
		return runIn(t, "..", "buildah", append([]string{"--storage-driver=vfs", "--root=" + store + "/root", "--runroot=" + store + "/run"}, args...)...)
	}
	goEnv := func(name string) string { return runIn(t, ".", "go", "env", name) }

	// No registry is needed: the base has this machine's tools, and Go is mounted into it.
	base := buildah("from", "scratch")
	root := buildah("mount", base)
	files := []string{"/bin/sh", "/bin/mkdir", "/bin/chmod", "/etc/ssl/certs/ca-certificates.crt"}
	files = append(files, regexp.MustCompile(`/\S+\.so\S*`).FindAllString(runIn(t, ".", "ldd", files[:3]...), -1)...)
	runIn(t, ".", "cp", append([]string{"--parents", "--dereference", "--no-clobber", "--target-directory", root}, files...)...)
	runIn(t, root, "mkdir", "-m", "1777", "tmp")
	buildah("config", "--env=PATH=/goroot/bin:/bin", "--env=GOMODCACHE=/modules", "--env=GOCACHE=/cache", "--env=GOPROXY=off", "--env=HOME=/tmp", base)
	buildah("commit", "--quiet", base, "localhost/go")
	runIn(t, "..", "go", "mod", "download")

	buildah("build", "--pull-never", "--build-arg=GO_IMAGE=localhost/go", "--build-arg=VERSION=v0.0.1", "--tag=localhost/pipeline",
		"--volume="+goEnv("GOROOT")+":/goroot:ro", "--volume="+goEnv("GOMODCACHE")+":/modules", "--volume="+goEnv("GOCACHE")+":/cache", ".")

	config := buildah("inspect", "--type=image", "--format={{.OCIv1.Config.Entrypoint}} {{.OCIv1.Config.Cmd}}", "localhost/pipeline")
	container := buildah("from", "--pull-never", "localhost/pipeline")
	buildah(append([]string{"run", container, "--"}, strings.Fields(strings.NewReplacer("[", "", "]", "").Replace(config))...)...)
	root = buildah("mount", container)
	openTables(t, root+"/work/out").expect("SELECT count(DISTINCT dataset), min(version) FROM runs WHERE is_best", "3|v0.0.1")
	written, err := os.Stat(root + "/work/out/runs")
	noError(t, err)
	if owner, ok := written.Sys().(*syscall.Stat_t); !ok || owner.Uid != 65532 {
		t.Errorf("the tables were written by %+v", written.Sys())
	}
	if !strings.Contains(readFile(t, root+"/etc/ssl/certs/ca-certificates.crt"), "BEGIN CERTIFICATE") {
		t.Error("the image has no CA certificates")
	}
}
