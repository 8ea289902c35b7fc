package operator

import (
	"fmt"
	"strings"

	"golang.org/x/text/language"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

func (p *person) prompt(steps []harness.Setting) Prompt {
	prompt := Prompt{Heading: phrase.Of("Make sure of this:")}
	for _, s := range steps {
		if _, known := p.confirmed[s.Signal]; known {
			prompt.Heading = phrase.Of("Do this now:")
		}
		prompt.Steps = append(prompt.Steps, p.instruction(s))
	}
	return prompt
}

func (p Prompt) forTerminal() string {
	var list strings.Builder
	for i, step := range p.Steps {
		fmt.Fprintf(&list, "  %d. %s\n", i+1, step)
	}
	return fmt.Sprintf("\n%s\n%sThen press Enter. ", p.Heading, &list)
}

// commands say how to turn a signal off and on.
func commands(role harness.Role, s harness.Signal) (off, on phrase.Phrase) {
	switch role {
	case harness.Detector:
		return phrase.Of("Clear %v", s), phrase.Of("Actuate %v", s)
	case harness.Button:
		return phrase.Of("Release %v", s), phrase.Of("Press and hold %v", s)
	case harness.Supply:
		return phrase.Of("Cut %v", s), phrase.Of("Connect %v", s)
	case harness.Fault:
		return phrase.Of("Remove %v", s), phrase.Of("Apply %v", s)
	default:
		return phrase.Of("Turn %v off", s), phrase.Of("Turn %v on", s)
	}
}

func (p *person) instruction(s harness.Setting) phrase.Phrase {
	definition, _ := s.Signal.Definition()
	off, on := commands(definition.Role, s.Signal)
	own, command, aim := p.tasks[s.Signal].On, on, "reach"
	if s.Level == harness.Off {
		own, command, aim = p.tasks[s.Signal].Off, off, "end"
	}
	switch {
	case own != "":
		return phrase.Verbatim(fmt.Sprintf("%s (%s)", own, s.Signal))
	case definition.Meaning == "":
		return command
	}
	// A signal's German name says what it means, so there the wire's name follows in place of the meaning.
	return phrase.Both(fmt.Sprintf("%s, to %s this state: %s", command, aim, definition.Meaning),
		fmt.Sprintf("%s (%s)", command.In(language.German), string(s.Signal)))
}

func names(steps []harness.Setting) string {
	list := make([]string, len(steps))
	for i, s := range steps {
		list[i] = string(s.Signal)
	}
	return strings.Join(list, ", ")
}
