package columnar

import (
	"bytes"
	"encoding/hex"
	"math"
	"math/big"
	"strconv"
	"unicode/utf8"
)

// floats writes the cells of a column of floats.
type floats struct {
	// rounded is a whole number beyond the precision of its type, or 0.
	rounded float64
}

// firstInexact is where floats of 16, 32 and 64 bits begin to skip whole numbers.
var firstInexact = [...]float64{1 << 11, 1 << 24, 1 << 53}

// append writes whole numbers as such, and NaN as a null: pandas turns a
// column of integers with a gap into floats.
func (f *floats) append(buf []byte, x float64, bits int) []byte {
	switch {
	case math.IsNaN(x):
		return buf
	case x != math.Trunc(x) || math.Abs(x) >= 1e21:
		return strconv.AppendFloat(buf, x, 'g', -1, max(bits, 32))
	case math.Abs(x) >= firstInexact[bits/32]:
		f.rounded = x
		return strconv.AppendFloat(buf, x, 'f', 0, 64)
	}
	return strconv.AppendInt(buf, int64(x), 10)
}

// halfFloat returns the value of an IEEE 754 binary16. Arrow's own conversion
// is wrong below 2^-14.
func halfFloat(bits uint16) float64 {
	exponent, fraction := int(bits>>10&31), float64(bits&1023)
	x := math.Ldexp(1024+fraction, exponent-25)
	switch {
	case exponent == 0:
		x = math.Ldexp(fraction, -24)
	case exponent == 31 && fraction == 0:
		x = math.Inf(1)
	case exponent == 31:
		x = math.NaN()
	}
	return math.Copysign(x, float64(int16(bits)))
}

// appendDecimal writes unscaled / 10^scale as people do: 1007, or 1.5.
func appendDecimal(buf []byte, unscaled *big.Int, scale int32) []byte {
	const mostDigits = 76 // of a 256-bit decimal
	switch {
	case unscaled.Sign() == 0 || scale == 0:
		return unscaled.Append(buf, 10)
	case scale < -mostDigits || scale > mostDigits:
		return strconv.AppendInt(append(unscaled.Append(buf, 10), 'e'), -int64(scale), 10)
	case scale < 0:
		return append(unscaled.Append(buf, 10), bytes.Repeat([]byte("0"), int(-scale))...)
	case unscaled.Sign() < 0:
		return appendDecimal(append(buf, '-'), new(big.Int).Neg(unscaled), scale)
	}
	digits := unscaled.Append(nil, 10)
	digits = append(bytes.Repeat([]byte("0"), max(0, int(scale)+1-len(digits))), digits...)
	point := len(digits) - int(scale)
	if buf = append(buf, digits[:point]...); len(bytes.TrimRight(digits[point:], "0")) > 0 {
		buf = append(append(buf, '.'), bytes.TrimRight(digits[point:], "0")...)
	}
	return buf
}

// appendText writes bytes that are not UTF-8 in hexadecimal, since names end up
// in columns of strings.
func appendText(buf, text []byte) []byte {
	if utf8.Valid(text) {
		return append(buf, text...)
	}
	return hex.AppendEncode(append(buf, `\x`...), text)
}
