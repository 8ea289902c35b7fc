// Package interlocking holds the specs of route interlockings: a railway across a tram line (HGK Deutz 5.5),
// and a station whose panel goes dark (Rhens). All cases are generated from the site's control table.
//
// Each rule has a file of its name, with its clause, its duty and its cases. This page has the words that they share.
//
// # The words of a duty
//
// The history h says what the rig did. A duty names the deeds after which something falls due, and what frees the
// interlocking again. What the interlocking showed only ever excuses it, as a route that is set excuses the refusal
// of another. Each such output has a duty of its own.
//
//	h.on, h.off, h.is       when a signal may have been on, or off; the signal, to be judged
//	h.tried, h.operated     two buttons were down together; they were worked so that it must obey
//	h.vehicles, h.trains    engines over a contact; the time in which any wheel there may have its effect
//	h.impaired, h.idle      a supply or a signal has failed; that, or the panel is switched off
//	h.opposed, h.rivals     a tram or a conflicting route has the way; another route from that signal is asked for
//	h.after, h.during       due within a limit after each deed; due for as long as something lasts
//	.unless, .until, .once  not if that held already; no longer than until that; only once that is over
//	.plus, .gaps            lasting that much longer; the times in between
//	beginInTime, endForGood the output comes within the limit; it goes within the limit, and stays off
//	h.keepRow               one row of the control table: the signal clears when all is right, and only then
//
// # The words of a case
//
//	b.toClear               the wires without which the case gives no pass
//	b.request, clearSignal  the signaller does all that clears a signal; and the signal clears
//	b.command               a group button is pressed with the signal's, after MWT where that is needed
//	b.turn, b.runOver       a key, section, fault or supply is set; an engine runs over a contact
//	b.allow, watchTwice     waits for that long and a second more; twice as long, for what must not happen
//	b.checkRow              each thing that a route needs is made wrong in turn, and then taken away under Hp 1
//	b.givenDue              the case is inconclusive unless what it was played for fell due
package interlocking
