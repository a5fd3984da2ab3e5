package loaders

var textForms = []form{
	{about: "empty", content: "", refusal: "f: the file is empty"},
	{about: "blank", content: "\ufeff \r\n\n", refusal: "empty"},
	{about: "a byte-order mark", content: "\ufeff1 2\n\ufeff2 3\n", edges: path123},
	{about: "lone CR", content: "1 2\r2 3\r", edges: path123},
	{about: "CR CR LF", content: "3 2\r\r\n2\r\r\n1 3\r\r\n2\r\r\n", format: "metis", edges: path123},
	{about: "lines are counted after CR", content: "1 2\r\n2 3\r4\n", refusal: "f:3:"},
	{about: "the end of a DOS file", content: "1 2\r\n2 3\r\n\x1a", edges: path123},
	{about: "UTF-16", content: "\xff\xfe\xe9\x00\t\x00b\x00\r\x00\n\x00", edges: "b~é"},
	{about: "UTF-16 unmarked", content: "\x00\xe9\x00 \x00b\x00\n", edges: "b~é"},
	{about: "UTF-16 cut short", content: "\xff\xfe1\x00 \x002\x003", refusal: "not valid utf-16le"},
	{about: "Windows-1252", content: "a,b\nb,\x80\x81\n", edges: "a~b b~€\u0081", warning: "line 2 is not UTF-8"},
	{about: "two encodings of one name", content: "é,b\n\xe9,c\n", edges: "b~é c~é", warning: "Windows-1252"},
	{about: "a stated encoding", content: "\x93\x8c\x8b\x9e,b\n", options: Options{Encoding: "Shift_JIS"}, edges: "b~東京"},
	{about: "against the stated encoding", content: "a b\n\xe9 b\n", options: Options{Encoding: "utf-8"}, refusal: "f:2: the text is not valid utf-8"},
	{about: "zeros after a failed download", content: "1 2\n2 3\n" + string(make([]byte, 600)), refusal: "binary"},
	{about: "binary", content: "\x01\x02 \x03\x04\n\x05 \x06", refusal: "binary"},
	{about: "a gene called PAR1", content: "PAR1 b\nb c\n", edges: "PAR1~b b~c"},
}

var foreignForms = []form{
	{about: "HTML", content: "\n<!DOCTYPE html>\n<html lang=en>\n<title>404 Not Found</title>\n", name: "x.txt.gz", refusal: "an HTML page"},
	{about: "HTML under a stated format", content: "<html> <body>\n", options: Options{Format: "edgelist"}, refusal: "an HTML page"},
	{about: "a bare error", content: "404: Not Found", refusal: "error message"},
	{about: "a storage error", content: `<?xml version="1.0"?><Error><Code>AccessDenied</Code></Error>`, refusal: "error message"},
	{about: "Git LFS", content: "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12\n", refusal: "Git LFS pointer"},
	{about: "old Excel", content: "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", refusal: "a spreadsheet"},
	{about: "DOT", content: "graph G {\na -- b\n}\n", refusal: "DOT"},
	{about: "JSON", content: `{"nodes": [], "links": []}`, refusal: "JSON"},
	{about: "sparse6", content: ">>sparse6<<:a_O|K\n", refusal: "sparse6"},
	{about: "a multiline adjacency list", content: "#x.py\n# GMT Mon\n# \n0 2\n1 {}\n2 {}\n", refusal: "multiline adjacency list"},
	{about: "other XML", content: `<?xml version="1.0"?> <svg></svg>`, refusal: `root element "svg"`},
	{about: "names in angle brackets", content: "<a> <b>\n<b> <c>\n", edges: "<a>~<b> <b>~<c>"},
	{about: "three weighted edges", content: "0 1 1\n1 2 1\n2 0 1\n", edges: "0~1 0~2 1~2"},
}
