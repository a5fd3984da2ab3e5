package unpack

import (
	"archive/tar"
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"math"
	"path"
	"regexp"
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/slice"
)

// A member is a file in an archive.
type member struct {
	name string
	size int64
	open func() (io.Reader, error)
}

func (f *File) openZip(r io.Reader) (io.Reader, error) {
	copied, err := f.spool(r)
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(copied, copied.Size())
	if errors.Is(err, zip.ErrFormat) {
		return nil, io.ErrUnexpectedEOF // the directory comes last
	} else if archive == nil {
		return nil, err
	}
	var members []member
	for _, entry := range archive.File {
		if strings.HasPrefix(entry.Name, "xl/workbook.xml") {
			f.workbook = true
			return io.NewSectionReader(copied, 0, copied.Size()), nil
		}
	}
	for _, entry := range archive.File {
		if entry.Name == "[Content_Types].xml" || entry.Name == "META-INF/manifest.xml" || entry.Name == "Index/Document.iwa" || strings.HasPrefix(entry.Name, "xl/work") {
			return nil, fault.Stream(errors.New("this is a spreadsheet or another office document; save the sheet of edges as XLSX or CSV"))
		}
		if entry.FileInfo().IsDir() {
			continue
		}
		members = append(members, member{entry.Name, int64(min(entry.UncompressedSize64, math.MaxInt64)), func() (io.Reader, error) {
			if encrypted := entry.Flags&1 != 0; encrypted || entry.Method != zip.Store && entry.Method != zip.Deflate {
				return nil, fault.Stream(errors.New("the member is encrypted, or packed by another method than deflate; unpack it first"))
			}
			return entry.Open()
		}})
	}
	return f.openMember(members)
}

func (f *File) openTar(r io.Reader) (io.Reader, error) {
	copied, err := f.spool(r)
	if err != nil {
		return nil, err
	}
	var members []member
	for archive := tar.NewReader(copied); len(members) <= limit.Members; {
		h, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return f.openMember(members)
		} else if h == nil {
			return nil, err
		}
		if h.Typeflag == tar.TypeReg {
			start, _ := copied.Seek(0, io.SeekCurrent) // cannot fail on a section
			members = append(members, member{h.Name, h.Size, func() (io.Reader, error) { return io.NewSectionReader(copied, start, h.Size), nil }})
		}
	}
	return nil, fault.Stream(fmt.Errorf("the archive has more than the limit of %d members", limit.Members))
}

func (f *File) openMember(members []member) (io.Reader, error) {
	// The option is for the outermost archive.
	wanted := f.wanted
	if f.Member != "" {
		wanted = ""
	}
	var found []member
	if wanted != "" {
		found = membersNamed(members, wanted)
	} else {
		found = graphMembers(members)
	}
	switch {
	case len(members) == 0:
		return nil, fault.Stream(errors.New("the archive is empty"))
	case len(found) == 0 && wanted != "":
		return nil, fault.Stream(fmt.Errorf("member: the archive has no %s, only %s", fault.Quote(wanted), memberNames(members)))
	case len(found) == 0:
		return nil, fault.Stream(fmt.Errorf("none of the archive's files looks like a graph; set member to one of %s", memberNames(members)))
	case len(found) > 1:
		return nil, fault.Stream(fmt.Errorf("the archive holds several files that may be graphs; set member to one of %s", memberNames(found)))
	}
	m := found[0]
	f.Name, f.Member = m.name, m.name
	if others := slices.DeleteFunc(members, func(o member) bool { return o.name == m.name || hidden.MatchString(o.name) }); wanted == "" && len(others) > 0 {
		f.Warnings = append(f.Warnings, fmt.Sprintf("read the member %s and passed over %s", fault.Quote(m.name), memberNames(others)))
	}
	if err := f.input.allow(m.size); err != nil {
		return nil, err
	}
	return m.open()
}

// membersNamed finds a member by its path or, failing that, by its last name.
func membersNamed(members []member, name string) []member {
	if exact := slice.Filter(members, func(m member) bool { return path.Clean(m.name) == path.Clean(name) }); len(exact) > 0 {
		return exact
	}
	return slice.Filter(members, func(m member) bool { return strings.EqualFold(path.Base(m.name), name) })
}

var (
	hidden    = regexp.MustCompile(`(?i)(^|/)(\.[^/.][^/]*|__MACOSX|thumbs\.db|desktop\.ini)(/|$)`)
	paperwork = regexp.MustCompile(`(?i)(^|/)(read_?me|licen[cs]e|copying|citation|credits?|notice|meta\.|ent\.)[^/]*$|\.(md|html?|pdf|png|jpe?g|bib|md5|sha\d+)$`)
	sentence  = regexp.MustCompile(`(?m)^\pL[^\t\n]*?( \pL+[,.]?){4}`)
)

// graphMembers returns the members that may be graphs.
func graphMembers(members []member) []member {
	members = slice.Filter(members, func(m member) bool { return !hidden.MatchString(m.name) })
	if len(members) == 1 {
		return members
	}
	members = slice.Filter(members, func(m member) bool { return !paperwork.MatchString(m.name) })
	if len(members) == 1 || len(members) > 100 {
		return members
	}
	return slice.Filter(members, func(m member) bool { return !isNote(m, members) })
}

// isNote reports whether a member is a text about the others: prose, or named
// after a graph file, as karate.txt is after karate.gml.
func isNote(m member, all []member) bool {
	if ext := Extension(m.name); ext != ".txt" && ext != "" {
		return false
	}
	for _, other := range all {
		ext := path.Ext(other.name)
		if slices.Contains([]string{".gml", ".graphml", ".mtx"}, strings.ToLower(ext)) && strings.HasPrefix(m.name, strings.TrimSuffix(other.name, ext)) {
			return true
		}
	}
	r, err := m.open()
	if err != nil {
		return false
	}
	head, _ := io.ReadAll(io.LimitReader(r, 2<<10)) // damage shows when the member is read
	lines := slice.Filter(strings.Split(string(head), "\n"), func(line string) bool { return strings.TrimSpace(line) != "" })
	return 2*len(sentence.FindAll(head, -1)) > len(lines)
}

func memberNames(members []member) string {
	var names []string
	for _, m := range members {
		names = append(names, m.name)
	}
	return fault.QuoteAll(names)
}
