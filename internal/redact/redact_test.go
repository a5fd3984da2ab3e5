package redact

import "testing"

func TestLocation(t *testing.T) {
	for location, want := range map[string]string{
		"/data/a@b?.txt":                                     "/data/a@b?.txt",
		"https://host/a.txt?X-Amz-Signature=s#s":             "https://host/a.txt",
		"https://token@host:8/a@2.txt?region=s":              "https://host:8/a@2.txt",
		"https://user:s@s@host/a.txt":                        "https://host/a.txt",
		"https://user:s/s?s#s@host/a.txt?s":                  "https://host/a.txt",
		"s3://key:s@bucket/in?region=eu&role_external_id=s":  "s3://bucket/in?region=eu",
		"s3://bucket?endpoint=http://host:9&anonymous=true":  "s3://bucket?endpoint=http://host:9&anonymous=true",
		"s3://bucket?endpoint=http://user:s@host:9&secret=s": "s3://bucket?endpoint=http%3A%2F%2Fhost%3A9",
		"azblob://container/in?sv=1&sig=s":                   "azblob://container/in",
	} {
		if got := Location(location); got != want {
			t.Errorf("Location(%q) = %q, want %q", location, got, want)
		}
	}
}

func TestText(t *testing.T) {
	t.Setenv("AWS_SECRET_ACCESS_KEY", "correct-horse")
	t.Setenv("PLAIN_SETTING", "connection")
	got := Text(`Get "http://u:p@host/a?sig=s": connection refused for correct-horse at s3://b/k?token=s: denied`)
	if want := `Get "http://host/a": connection refused for REDACTED at s3://b/k: denied`; got != want {
		t.Errorf("got %s", got)
	}
}

func TestWorkersGetTheExternalIDButNoKey(t *testing.T) {
	if got := ForWorkers("s3://key:s@bucket/in?role=r&role_external_id=x&token=s"); got != "s3://bucket/in?role=r&role_external_id=x" {
		t.Errorf("workers get %q", got)
	}
}
