package table

import (
	"math"
	"math/bits"
)

const (
	wordBytes     = 8
	eachByte      = 0x0101010101010101
	maxDigits     = 19 // fit in a uint64
	maxExactTen   = 22 // 10^22 is the last power that a float64 holds exactly
	maxExactFifth = 27 // 5^27 is the last that a uint64 holds
)

var powersOfTen, powersOfFive = func() (tens [maxExactTen + 1]float64, fives [maxExactFifth + 1]uint64) {
	for i := range tens {
		tens[i] = math.Pow10(i)
	}
	fives[0] = 1
	for i := 1; i < len(fives); i++ {
		fives[i] = 5 * fives[i-1]
	}
	return tens, fives
}()

// scanDecimal reads a number such as -12.5e-3 from text[i:], correctly rounded, and returns where it ends.
// The end is negative if there is no number, or one with too many digits or too large an exponent for
// 64-bit arithmetic. It is several times as fast as cutting the cell out for strconv.ParseFloat.
func scanDecimal(text string, i int, decimal byte) (value float64, end int) {
	negative := i < len(text) && text[i] == '-'
	if negative {
		i++
	}
	start := i
	var mantissa uint64
	for ; i < len(text) && isDigit(text[i]); i++ {
		mantissa = mantissa*10 + uint64(text[i]-'0')
	}
	digits, exponent := i-start, 0
	if i < len(text) && text[i] == decimal {
		point := i
		i++
		n := wordBytes
		for n == wordBytes && i+wordBytes <= len(text) {
			var group uint64
			group, n = leadingDigits(loadWord(text[i : i+wordBytes]))
			mantissa, i = mantissa*(powersOfFive[n]<<uint(n))+group, i+n
		}
		for ; n == wordBytes && i < len(text) && isDigit(text[i]); i++ {
			mantissa = mantissa*10 + uint64(text[i]-'0')
		}
		exponent = point + 1 - i
		digits -= exponent
	}
	if digits == 0 || digits > maxDigits && digits-leadingZeros(text[start:i], decimal) > maxDigits {
		return 0, -1
	}
	if i < len(text) && text[i]|0x20 == 'e' {
		var written int
		written, i = scanExponent(text, i+1)
		if i < 0 {
			return 0, -1
		}
		exponent += written
	}
	switch exact := mantissa < 1<<53; {
	case exact && -maxExactTen <= exponent && exponent <= 0:
		value = float64(int64(mantissa)) / powersOfTen[-exponent] // exact operands, so one rounding
	case exact && 0 < exponent && exponent <= maxExactTen:
		value = float64(int64(mantissa)) * powersOfTen[exponent]
	case mantissa != 0 && -maxExactFifth <= exponent && exponent <= 0:
		value = divideByPowerOfTen(mantissa, -exponent)
	default:
		return 0, -1
	}
	if negative {
		value = -value
	}
	return value, i
}

// scanShortDecimals fills out from cells such as 123.4567, with at most 15 characters and 8 digits on either side
// of the mark, and stops at any other. Each cell's end is found apart from its digits, and without a branch,
// so the processor can work on several cells at once.
func scanShortDecimals(out []float64, text string, i int, decimal, delimiter byte) (n, end int) {
	delimiters := uint64(delimiter) * eachByte
	for ; n < len(out) && i+3*wordBytes <= len(text); n++ {
		cell := text[i : i+3*wordBytes]
		first := loadWord(cell)
		length := zeroByteIndex(first ^ delimiters)
		length += length / wordBytes * zeroByteIndex(loadWord(cell[wordBytes:])^delimiters)
		whole, point := leadingDigits(first)
		fraction, places := leadingDigits(loadWord(cell[point+1:]))
		if cell[point] != decimal || point+1+places != length || length < 2 || length == 2*wordBytes {
			break
		}
		out[n] = float64(int64(whole*(powersOfFive[places]<<uint(places))+fraction)) / powersOfTen[places]
		i += length + 1
	}
	return n, i
}

// zeroByteIndex returns the position of a word's first zero byte, or 8.
func zeroByteIndex(word uint64) int {
	return bits.TrailingZeros64((word-eachByte)&^word&(0x80*eachByte)) >> 3
}

// loadWord compiles to a single load.
func loadWord(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// leadingDigits returns the value and the count of the digits that eight characters start with. It has no branch,
// so a varying number of decimals costs no misprediction.
func leadingDigits(word uint64) (value uint64, n int) {
	word ^= '0' * eachByte
	aboveNine := (word | (word + (0x80-10)*eachByte)) & (0x80 * eachByte)
	n = bits.TrailingZeros64(aboveNine) >> 3
	word <<= uint(64 - 8*n)
	// Merge neighbours into pairs, fours and eights of digits.
	word = (word*10 + word>>8) & 0x00ff00ff00ff00ff
	word = (word*100 + word>>16) & 0x0000ffff0000ffff
	return (word*10_000 + word>>32) & 0xffffffff, n
}

func leadingZeros(number string, decimal byte) (zeros int) {
	for i := 0; i < len(number) && (number[i] == '0' || number[i] == decimal); i++ {
		if number[i] == '0' {
			zeros++
		}
	}
	return zeros
}

func scanExponent(text string, i int) (exponent, end int) {
	sign := 1
	if i < len(text) && (text[i] == '-' || text[i] == '+') {
		if text[i] == '-' {
			sign = -1
		}
		i++
	}
	start := i
	for ; i < len(text) && isDigit(text[i]); i++ {
		exponent = exponent*10 + int(text[i]-'0')
	}
	if i == start || i-start > 3 {
		return 0, -1
	}
	return sign * exponent, i
}

// divideByPowerOfTen rounds m/10^k correctly. It divides by 5^k in integers to get 62 or 63 bits of the quotient,
// and sets the last if anything remains, so that the conversion to 53 bits never sees a false tie.
func divideByPowerOfTen(m uint64, k int) float64 {
	divisor := powersOfFive[k]
	shiftM, shiftD := bits.LeadingZeros64(m), bits.LeadingZeros64(divisor)
	m, divisor = m<<shiftM, divisor<<shiftD
	quotient, remainder := bits.Div64(m>>2, m<<62, divisor)
	if remainder != 0 {
		quotient |= 1
	}
	const exponentBias, fractionBits = 1023, 52
	scale := math.Float64frombits(uint64(exponentBias+shiftD-shiftM-62-k) << fractionBits)
	return float64(int64(quotient)) * scale
}
