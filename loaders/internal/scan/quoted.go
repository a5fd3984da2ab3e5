package scan

import "bytes"

// QuotedWord is Word for texts in which double quotes may hold spaces. The
// quotes are left out, and one that is never closed is an ordinary character.
func QuotedWord(line []byte) (first, rest []byte) {
	if line = Trim(line); len(line) < 2 || line[0] != '"' {
		return Word(line)
	}
	for end := 1; end < len(line); end++ {
		if line[end] == '"' && line[end-1] != '\\' && (end+1 == len(line) || line[end+1] <= ' ') {
			return bytes.ReplaceAll(line[1:end], []byte(`\"`), []byte(`"`)), line[end+1:]
		}
	}
	return Word(line)
}
