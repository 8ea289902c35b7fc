package phrase

import (
	"encoding/binary"
	"iter"
)

// usualSize is enough for most phrases' arguments to be packed on the stack.
const usualSize = 256

func (p Phrase) packInto(packed []byte) []byte {
	packed = append(packed, byte(p.kind))
	packed = append(binary.AppendUvarint(packed, uint64(len(p.text))), p.text...)
	return append(binary.AppendUvarint(packed, uint64(len(p.packed))), p.packed...)
}

// arguments unpacks the arguments, in order.
func (p Phrase) arguments() iter.Seq[Phrase] {
	return func(yield func(Phrase) bool) {
		for rest := p.packed; rest != ""; {
			arg := Phrase{kind: kind(rest[0])}
			arg.text, rest = cutString(rest[1:])
			arg.packed, rest = cutString(rest)
			if !yield(arg) {
				return
			}
		}
	}
}

func cutString(packed string) (first, rest string) {
	length, width := binary.Uvarint([]byte(packed[:min(len(packed), binary.MaxVarintLen64)]))
	end := width + int(length)
	return packed[width:end], packed[end:]
}
