package modbus

import goburrow "github.com/goburrow/modbus"

// An RTU frame is unit, function, data and two bytes of checksum.
const (
	rtuLongest         = 256
	rtuExceptionLength = 5
	rtuWriteLength     = 8
	rtuReadOverhead    = 5
)

// checksummer decodes only to check a frame's checksum.
var checksummer goburrow.Packager = goburrow.NewRTUClientHandler("")

// findRTUReply finds the first whole frame in data that comes from the request's unit and answers its function.
// Going by content, not by silence, it passes over stray bytes and is not misled by how USB or TCP cut the data.
func findRTUReply(data, request []byte) (start, end int, found bool) {
	for start = 0; start+rtuExceptionLength <= len(data); start++ {
		if data[start] != request[0] || data[start+1]&^exceptionBit != request[1] {
			continue
		}
		if end = start + rtuReplyLength(data[start:]); end <= len(data) {
			if _, err := checksummer.Decode(data[start:end]); err == nil {
				return start, end, true
			}
		}
	}
	return 0, 0, false
}

func rtuReplyLength(head []byte) int {
	switch function := head[1]; {
	case function&exceptionBit != 0:
		return rtuExceptionLength
	case function <= goburrow.FuncCodeReadInputRegisters:
		return rtuReadOverhead + int(head[2])
	default:
		return rtuWriteLength
	}
}

// answersItself tells whether an echo of the request would pass for its reply, as with a write of one coil.
func answersItself(request []byte) bool {
	start, end, found := findRTUReply(request, request)
	return found && start == 0 && end == len(request)
}

// strangeRTUReply says what is wrong with data if it is one sound frame, but from another unit or to another function.
func strangeRTUReply(data, request []byte) error {
	if len(data) < rtuExceptionLength || rtuReplyLength(data) != len(data) {
		return nil
	}
	switch {
	case !hasRightChecksum(data): // noise is no reply, strange or not
		return nil
	case data[0] != request[0]:
		return &otherUnit{asked: request[0], replied: data[0]}
	default:
		return otherFunction(request[1], data[1])
	}
}

func hasRightChecksum(frame []byte) bool {
	_, err := checksummer.Decode(frame)
	return err == nil
}
