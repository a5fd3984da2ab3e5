package columnar

import (
	"encoding/binary"
	"math"
	"strings"
	"testing"

	"github.com/pierrec/lz4/v4"
)

func TestLZ4IsReadBareOrInHadoopsFrames(t *testing.T) {
	text := strings.Repeat("edge ", 100)
	block := make([]byte, lz4.CompressBlockBound(len(text)))
	n, err := lz4.CompressBlock([]byte(text), block, nil)
	if err != nil {
		t.Fatal(err)
	}
	frame := append(binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(len(text))), uint32(n)), block[:n]...)
	for packed, want := range map[string]string{string(block[:n]): text, string(frame) + string(frame): text + text} {
		got := make([]byte, len(want))
		if !unpackLZ4(got, []byte(packed)) || string(got) != want {
			t.Errorf("unpacked %q", got)
		}
		if unpackLZ4(got, []byte(packed[:len(packed)-1])) {
			t.Error("a page that is cut short was unpacked")
		}
	}
}

func TestHalfFloats(t *testing.T) {
	for bits, want := range map[uint16]float64{0: 0, 1: 0x1p-24, 0x3c00: 1, 0x3d00: 1.25, 0xc000: -2, 0x7bff: 65504, 0x7c00: math.Inf(1)} {
		if got := halfFloat(bits); got != want {
			t.Errorf("%#x is %v, want %v", bits, got, want)
		}
	}
}
