// Package redact takes secrets out of text that is about to be shown or stored.
package redact

import (
	"net/url"
	"os"
	"regexp"
	"slices"
	"strings"
)

// settings are the parameters of a bucket URL that say where the bucket is.
// They are kept so that a stored location can be opened again.
var settings = []string{
	"accelerate", "anonymous", "awssdk", "cdn", "disable_https", "domain", "dualstack", "endpoint", "fips", "grpc",
	"hostname_immutable", "kmskeyid", "localemu", "prefix", "private_key_path", "access_id", "profile", "protocol",
	"rate_limiter_capacity", "region", "request_checksum_calculation", "response_checksum_validation", "role",
	"role_duration", "role_session_name", "s3ForcePathStyle", "ssetype", "storage_account", "universe_domain",
	"use_path_style", "web_identity_token_file", "zonal",
}

var (
	urlInText  = regexp.MustCompile(`[A-Za-z][A-Za-z0-9+.-]+://[^\s"<>]*[^\s"<>:,;.)']`)
	urlParts   = regexp.MustCompile(`(?s)^([A-Za-z][A-Za-z0-9+.-]+://)(?:[^/?#]*@)?([^?#]*)(?:\?([^#]*))?`)
	secretName = regexp.MustCompile(`(?i)SECRET|TOKEN|PASSW|SIGNATURE|CONNECTION_?STRING|(^|_)(KEY|KEY_ID|SIG|SAS)$`)
)

// Location returns a path as it is, and a URL without its user, password,
// fragment and query. A bucket's URL keeps its settings, such as region.
func Location(location string) string { return withSettings(location, settings) }

// ForWorkers is Location for another machine, which needs a role's external ID
// to open the bucket. AWS does not count that as a secret, but no log needs it.
func ForWorkers(location string) string {
	return withSettings(location, append(slices.Clip(settings), "role_external_id"))
}

func withSettings(location string, settings []string) string {
	parts := urlParts.FindStringSubmatch(location)
	if parts == nil {
		return location
	}
	scheme, rest, query := parts[1], parts[2], parts[3]
	if _, err := url.Parse(scheme + rest); err != nil && strings.Contains(location, "@") {
		// An unescaped password may hold any delimiter.
		return withSettings(scheme+location[strings.LastIndex(location, "@")+1:], settings)
	}
	if strings.HasPrefix(strings.ToLower(scheme), "http") {
		return scheme + withoutSecretVariables(rest)
	}
	var kept []string
	for pair := range strings.SplitSeq(query, "&") {
		name, escaped, _ := strings.Cut(pair, "=")
		value, err := url.QueryUnescape(escaped)
		if err != nil || !slices.Contains(settings, name) {
			continue
		}
		if clean := Location(value); clean != value {
			pair = name + "=" + url.QueryEscape(clean)
		}
		kept = append(kept, pair)
	}
	if kept == nil {
		return scheme + rest
	}
	return scheme + rest + "?" + strings.Join(kept, "&")
}

// Text applies Location to each URL in a message, and blanks the value of
// each environment variable whose name marks it as a secret.
func Text(text string) string {
	return withoutSecretVariables(urlInText.ReplaceAllStringFunc(text, Location))
}

func withoutSecretVariables(text string) string {
	const shortest = 8 // a shorter value, such as "true", would match ordinary words
	for _, variable := range os.Environ() {
		name, value, _ := strings.Cut(variable, "=")
		if len(value) >= shortest && strings.Contains(text, value) && secretName.MatchString(name) {
			text = strings.ReplaceAll(text, value, "REDACTED")
		}
	}
	return text
}
