package printable

import "testing"

func TestString(t *testing.T) {
	for text, want := range map[string]string{
		`Gödel 网络 "a\b"`:       `Gödel 网络 "a\b"`,
		"\x1b[2J\r\n\t\x7f":    `\x1b[2J\r\n\t\x7f`,
		"\u009b\u202e\xff\x9b": `\u009b\u202e\xff\x9b`,
	} {
		if got := String(text); got != want {
			t.Errorf("String(%q) = %s, want %s", text, got, want)
		}
	}
}
