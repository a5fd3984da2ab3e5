package loaders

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
)

// A member is a file in an archive.
type member struct {
	name string
	size int64
	open func() (io.Reader, error)
}

func (l *loader) openZip(r io.Reader) (io.Reader, error) {
	file, err := l.spool(r)
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(file, file.Size())
	if errors.Is(err, zip.ErrFormat) {
		return nil, io.ErrUnexpectedEOF // the directory comes last
	} else if archive == nil {
		return nil, err
	}
	var members []member
	for _, f := range archive.File {
		if f.Name == "[Content_Types].xml" || f.Name == "META-INF/manifest.xml" || f.Name == "Index/Document.iwa" || strings.HasPrefix(f.Name, "xl/work") {
			return nil, streamError{errors.New("this is " + aSpreadsheet)}
		}
		if f.FileInfo().IsDir() {
			continue
		}
		members = append(members, member{f.Name, int64(min(f.UncompressedSize64, math.MaxInt64)), func() (io.Reader, error) {
			if encrypted := f.Flags&1 != 0; encrypted || f.Method != zip.Store && f.Method != zip.Deflate {
				return nil, streamError{errors.New("the member is encrypted, or packed by another method than deflate; unpack it first")}
			}
			return f.Open()
		}})
	}
	return l.openMember(members)
}

func (l *loader) openTar(r io.Reader) (io.Reader, error) {
	file, err := l.spool(r)
	if err != nil {
		return nil, err
	}
	var members []member
	for archive := tar.NewReader(file); len(members) <= maxMembers; {
		h, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return l.openMember(members)
		} else if h == nil {
			return nil, err
		}
		if h.Typeflag == tar.TypeReg {
			start, _ := file.Seek(0, io.SeekCurrent) // cannot fail on a section
			members = append(members, member{h.Name, h.Size, func() (io.Reader, error) { return io.NewSectionReader(file, start, h.Size), nil }})
		}
	}
	return nil, streamError{fmt.Errorf("the archive has more than the limit of %d members", maxMembers)}
}

func (l *loader) openMember(members []member) (io.Reader, error) {
	// The option is for the outermost archive.
	wanted := l.options.Member
	if l.dataset.Reading.Member != "" {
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
		return nil, streamError{errors.New("the archive is empty")}
	case len(found) == 0 && wanted != "":
		return nil, streamError{fmt.Errorf("member: the archive has no %s, only %s", quote(wanted), memberNames(members))}
	case len(found) == 0:
		return nil, streamError{fmt.Errorf("none of the archive's files looks like a graph; set member to one of %s", memberNames(members))}
	case len(found) > 1:
		return nil, streamError{fmt.Errorf("the archive holds several files that may be graphs; set member to one of %s", memberNames(found))}
	}
	m := found[0]
	l.hint, l.dataset.Reading.Member = m.name, m.name
	if others := slices.DeleteFunc(members, func(o member) bool { return o.name == m.name || hidden.MatchString(o.name) }); wanted == "" && len(others) > 0 {
		l.warn("read the member %s and passed over %s", quote(m.name), memberNames(others))
	}
	if err := l.input.allow(m.size); err != nil {
		return nil, err
	}
	return m.open()
}

// membersNamed finds a member by its path or, failing that, by its last name.
func membersNamed(members []member, name string) []member {
	if exact := filter(members, func(m member) bool { return path.Clean(m.name) == path.Clean(name) }); len(exact) > 0 {
		return exact
	}
	return filter(members, func(m member) bool { return strings.EqualFold(path.Base(m.name), name) })
}

var (
	hidden    = regexp.MustCompile(`(?i)(^|/)(\.[^/.][^/]*|__MACOSX|thumbs\.db|desktop\.ini)(/|$)`)
	paperwork = regexp.MustCompile(`(?i)(^|/)(read_?me|licen[cs]e|copying|citation|credits?|notice|meta\.|ent\.)[^/]*$|\.(md|html?|pdf|png|jpe?g|bib|md5|sha\d+)$`)
	sentence  = regexp.MustCompile(`(?m)^\pL[^\t\n]*?( \pL+[,.]?){4}`)
)

// graphMembers returns the members that may be graphs.
func graphMembers(members []member) []member {
	members = filter(members, func(m member) bool { return !hidden.MatchString(m.name) })
	if len(members) == 1 {
		return members
	}
	members = filter(members, func(m member) bool { return !paperwork.MatchString(m.name) })
	if len(members) == 1 || len(members) > 100 {
		return members
	}
	return filter(members, func(m member) bool { return !isNote(m, members) })
}

// isNote reports whether a member is a text about the others: prose, or named
// after a graph file, as karate.txt is after karate.gml.
func isNote(m member, all []member) bool {
	if ext := extension(m.name); ext != ".txt" && ext != "" {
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
	lines := filter(strings.Split(string(head), "\n"), func(line string) bool { return strings.TrimSpace(line) != "" })
	return 2*len(sentence.FindAll(head, -1)) > len(lines)
}

func memberNames(members []member) string {
	var names []string
	for _, m := range members {
		names = append(names, m.name)
	}
	return quoteAll(names)
}

func filter[T any](all []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(all), func(x T) bool { return !keep(x) })
}
