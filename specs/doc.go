// Package specs is the rule catalogue, and runs its rules as Ginkgo specs.
//
// A [Rule] carries its requirement and its duty: what must hold over any history. [Describe] gives it
// its cases, which are ordinary Ginkgo specs. A case acts through a [Session], and then has the duty judge the trace:
//
//	It("at home", Needs("het", "s1.red"), func() {
//		By("HET is pressed")
//		s.Press("het")
//		s.Wait(10 * time.Second)
//		Expect(s).To(Keep(hetOn))
//	})
//
// The duty of every selected rule also judges whatever the other cases and the sweep play, and [Judge] has one judge a recording.
//
// The first action of a case brings the plant to a verified home state and starts its trace. [Share]
// lets one passage serve several rules. The verdict comes from the findings and from what the rig did
// wrong meanwhile, never from Ginkgo, which knows no "inconclusive". A case with no finding is no pass.
package specs
