package phrase

import "encoding/binary"

// These are enough for most phrases to be packed and unpacked on the stack.
const usualSize, usualArguments = 256, 4

func (p Phrase) packInto(packed []byte) []byte {
	packed = append(packed, byte(p.kind))
	packed = append(binary.AppendUvarint(packed, uint64(len(p.text))), p.text...)
	return append(binary.AppendUvarint(packed, uint64(len(p.packed))), p.packed...)
}

// unpackInto appends the arguments, in order.
func (p Phrase) unpackInto(args []Phrase) []Phrase {
	for rest := p.packed; rest != ""; {
		var arg Phrase
		arg, rest = unpack(rest)
		args = append(args, arg)
	}
	return args
}

func unpack(packed string) (first Phrase, rest string) {
	first.kind = kind(packed[0])
	first.text, rest = cutString(packed[1:])
	first.packed, rest = cutString(rest)
	return first, rest
}

func cutString(packed string) (first, rest string) {
	length, width := binary.Uvarint([]byte(packed[:min(len(packed), binary.MaxVarintLen64)]))
	end := width + int(length)
	return packed[width:end], packed[end:]
}
