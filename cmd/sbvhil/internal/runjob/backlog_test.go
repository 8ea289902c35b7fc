package runjob

import (
	"errors"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
)

func playRounds(rounds int) func(func(record.Result) error) error {
	return func(finished func(record.Result) error) (err error) {
		for round := 0; round < rounds && err == nil; round++ {
			err = finished(record.Result{CaseID: record.CaseID{Round: round}})
		}
		return err
	}
}

func TestABacklogIsRecordedWholeAndInOrder(t *testing.T) {
	g, recorded := NewWithT(t), 0
	g.Expect(withBacklog(func(result record.Result) error {
		if result.Round == recorded {
			recorded++
		}
		return nil
	}, playRounds(3*longestBacklog))).To(Succeed())
	g.Expect(recorded).To(Equal(3 * longestBacklog))
}

func TestAResultThatCannotBeRecordedEndsTheRun(t *testing.T) {
	full := errors.New("the disk is full")
	for _, rounds := range []int{1, 3 * longestBacklog} {
		g, tries := NewWithT(t), 0
		g.Expect(withBacklog(func(record.Result) error { tries++; return full }, playRounds(rounds))).To(MatchError(full))
		g.Expect(tries).To(Equal(1))
	}
}
