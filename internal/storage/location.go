package storage

import (
	"errors"
	"net/url"
	"path"
	"path/filepath"
	"regexp"
	"strings"
)

var scheme = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9+.-]+://`)

// IsURL tells a URL from a path.
func IsURL(location string) bool { return scheme.MatchString(location) }

// IsHTTP reports whether location is on a web server.
func IsHTTP(location string) bool {
	prefix := strings.ToLower(scheme.FindString(location))
	return prefix == "http://" || prefix == "https://"
}

// parseURL leaves the URL out of its errors, as a malformed one can't be redacted.
func parseURL(location string) (*url.URL, error) {
	u, err := url.Parse(location)
	if err != nil {
		return nil, errors.New("malformed URL; percent-encode any special character in it")
	}
	return u, nil
}

// filePath reads file:///a/b as absolute, and file://a/b and file://./a/b as relative.
func filePath(u *url.URL) string {
	name := u.Path
	if u.Host != "" && u.Host != "localhost" {
		name = u.Host + name
	} else if rest := strings.TrimPrefix(name, "/"); filepath.VolumeName(rest) != "" {
		name = rest
	}
	return filepath.FromSlash(name)
}

// Abs returns a location that does not depend on the working directory. A
// relative path starts at base.
func Abs(base, location string) (string, error) {
	if IsURL(location) {
		u, err := parseURL(location)
		if err != nil || u.Scheme != "file" {
			return location, err
		}
		location = filePath(u)
	}
	if !filepath.IsAbs(location) {
		location = filepath.Join(base, location)
	}
	return filepath.Abs(location)
}

// Join returns the location of key within folder. A URL keeps its query.
func Join(folder, key string) string {
	if key == "" {
		return folder
	}
	if !IsURL(folder) {
		return filepath.Join(folder, filepath.FromSlash(key))
	}
	u, err := parseURL(folder)
	if err != nil {
		return folder
	}
	u.Path, u.RawPath = path.Join("/", u.Path, key), ""
	return u.String()
}

// Split returns the folder that holds location, and its name there.
func Split(location string) (folder, name string) {
	if !IsURL(location) {
		return filepath.Dir(location), filepath.Base(location)
	}
	u, err := parseURL(location)
	if err != nil {
		return location, ""
	}
	u.Path, name = path.Split(strings.TrimSuffix(u.Path, "/"))
	u.RawPath = ""
	return u.String(), name
}
