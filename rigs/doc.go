// Package rigs leads from a rig file to a bench.
//
// A rig file says how each signal reaches a controller: through which device, and at which address or pin.
// [Load] reads and checks one, and touches nothing. [File.Open] locks the devices against other runs,
// reaches them and returns a [Bench]. [Bench.Probe] tells what that rig can resolve, and [Bench.Ready] begins a run.
//
// A [Layout] is the content of a rig file. [Template] makes one for a list of signals and [Import] from a
// wiring list; [Layout.YAML] is the one way that rig files are written.
//
// The folder examples has a commented file for each kind of rig, and package sim the reference controllers.
package rigs
