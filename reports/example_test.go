package reports_test

import (
	"fmt"
	"log"
	"os"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
)

// A run folder takes the results one by one, and makes every report from them at the end.
func ExampleCreate() {
	dir, err := os.MkdirTemp("", "run")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	id := record.CaseID{Site: "lab", Rule: "switch-off", Case: "direction 1"}
	run := &record.Run{Clock: harness.Virtual, Sites: []record.Site{{ID: id.Site}}, Rules: []record.Rule{{ID: id.Rule}}, Planned: []record.CaseID{id}}
	folder, err := reports.Create(dir, run, reports.Inputs{})
	if err == nil {
		err = folder.Add(record.Result{CaseID: id, Verdict: harness.Fail, Reason: "red ended after 2 s"})
	}
	if err == nil {
		err = folder.Finish(run, reports.English)
	}
	if err == nil {
		run, err = reports.ReadResult(dir)
	}
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(run.Verdict, "because", run.Results[0].Reason)
	// Output: fail because red ended after 2 s
}
