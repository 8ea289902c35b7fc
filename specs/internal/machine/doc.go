// Package machine is the point machine as specs see it.
//
// Where a site's machines are played, a [Machine] is an actor: it senses the two motor outputs, moves its
// blades while one of them is on, and drives the two detection contacts. It can be obstructed or trailed,
// or have a contact that sticks. Where they are watched, it only reads a real machine's contacts.
//
// A case lists [Machine.Signals] in its Needs, or [Machine.FaultSignals] if it injects a fault. No
// site with watched machines has the latter, so there such a case is not tested.
//
// Putting the rig to rest dismisses every actor and opens every contact. A plant's Home therefore calls
// [Fleet.Employ] straight afterwards, and then acknowledges whatever the controller made of the gap.
package machine
