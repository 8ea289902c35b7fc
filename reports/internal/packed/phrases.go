package packed

import (
	"errors"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Phrases numbers a run's phrases in the order in which they first come, so that each is stored once.
// Number 0 is the empty phrase.
type Phrases struct {
	list    []phrase.Phrase
	numbers map[phrase.Phrase]int
	// told is how many of them are in the journal.
	told int
}

// Number gives a phrase its number.
func (p *Phrases) Number(words phrase.Phrase) int {
	if !words.IsZero() && p.numbers[words] == 0 {
		p.add(words)
	}
	return p.numbers[words]
}

func (p *Phrases) add(words phrase.Phrase) {
	if p.numbers == nil {
		p.numbers = map[phrase.Phrase]int{}
	}
	p.list = append(p.list, words)
	p.numbers[words] = len(p.list)
}

// News lists the phrases that have got their numbers since it was last called.
func (p *Phrases) News() []phrase.Phrase {
	news := p.list[p.told:]
	p.told = len(p.list)
	return news
}

// Learn takes what News gave when the journal was written.
func (p *Phrases) Learn(news []phrase.Phrase) {
	for _, words := range news {
		p.add(words)
	}
	p.told = len(p.list)
}

// Phrase is the reverse of Number.
func (p *Phrases) Phrase(number int) (phrase.Phrase, error) {
	switch {
	case number == 0:
		return phrase.Phrase{}, nil
	case number < 0 || number > len(p.list):
		return phrase.Phrase{}, errors.New("the case refers to a phrase that the journal does not have")
	default:
		return p.list[number-1], nil
	}
}
