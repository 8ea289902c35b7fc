package harness

import "github.com/sbvhil/sbvhil/harness/phrase"

// Explain makes an error that a protocol can give in either language. The cause may be nil; why tells of it already.
func Explain(why phrase.Phrase, cause error) error { return &explained{why, cause} }

// Why is what an error says. One that has no words for a protocol keeps its English.
func Why(err error) phrase.Phrase {
	if err == nil {
		return phrase.Phrase{}
	}
	if speaker, ok := err.(phrase.Speaker); ok { //nolint:errorlint // a wrapper's words would be lost
		return speaker.Phrase()
	}
	return phrase.Verbatim(err.Error())
}

type explained struct {
	why   phrase.Phrase
	cause error
}

func (e *explained) Error() string         { return e.why.String() }
func (e *explained) Phrase() phrase.Phrase { return e.why }
func (e *explained) Unwrap() error         { return e.cause }
