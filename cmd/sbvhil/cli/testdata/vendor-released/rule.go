package main

import (
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

const door, alarm harness.Signal = "cabinet.door", "cabinet.alarm"

var doorAlarm = specs.Rule{
	ID:     "door-alarm",
	Text:   "An open cabinet door raises the alarm within 2 s.",
	German: "Eine offene Schranktür löst binnen 2 s den Alarm aus.",
	Clause: "Product specification 4.2",
	Basis:  record.Stated,
	Kinds:  []site.Kind{site.KindCrossing},
	Cases: func(*site.Site) []specs.Case {
		return []specs.Case{{Name: "door opened", Needs: []harness.Signal{door, alarm}, Run: openTheDoor}}
	},
}

// openTheDoor acts first, and then judges the trace.
func openTheDoor(s *specs.Session) {
	s.Wait(500 * time.Millisecond)
	opened := s.Set(door, true)
	s.WaitUntil(3*time.Second, func() bool { return s.On(alarm) })

	Expect(s.Signal(alarm)).To(Begin(harness.AtMost(2 * time.Second)).After(opened).As("door_alarm"))
}
