// Package points holds the rules for yards: electric locally operated points (EOW), their indicators,
// routes, spring points, local operation, gates and PZB magnets.
//
// Each rule has a file of its name, with its clause, its duty and its cases. The cases are made from the site's
// [site.Yard], so a user's own yard needs only a site file. This page has the words that the rules share.
//
// # The words of a duty
//
// The history h says when each thing was so. A plain name, such as occupied, is what was surely so, and can make
// something due. A name with "may" is what cannot be ruled out, and excuses the controller.
//
//	a.and(b), a.or(b), a.but(b)  when both held; when either did; when a held and b did not
//	a.after(d), a.lingering(d)   once a has held for d; while a holds, and for d more
//	a.until(b)                   from a on, until b next holds
//	h.reaction, h.lag            the time that a lamp may take; the time that an input may take to be noticed
//	h.working, h.booting         the controller has its power and has been reset; it is starting
//	p.lies, p.steady             the points are detected in a position; no throw or fault excuses their indicator
//	p.commanded, p.overridden    the commands, and the uses of WHT, that had to throw them
//	r.grants, r.established      the requests that had to set the route; the time for which it must show
//	beOn, beOff, notStart        an output has that level at those times; a motor does not start, though it may run on
//	OrFlash, When                the other level may show for less than the reaction time; the reason, for the report
//	expectToArrive, expectSet    the points reach their position in time; the route comes in time, and stays
//	expectWhite, expectBlue      free points show white where they lie; the indicator is blue, and not white
//	expectNoStart                no motor starts while something is in the section
//	expectOnlyWithRoute          a target lamp or aspect shows only for a route that is set, whole and clear
//
// # The words of a case
//
//	needing, toThrow, toSet      the wires without which the case gives no pass
//	enter, leave, end, far       axles come in or leave; one end of the section; the end opposite
//	command, throw, tryCommand   the button is pressed; and the points arrive; and they have their time to start
//	free                         whatever locks the points at home is undone
//	inject, restore              the machine gets a fault; every fault is mended and the reset pressed
//	settle, watchLamps, waitOut  waits until no motor will start; until the lamps have followed; for a route's whole time
//	sideBySide                   independent points play one scenario together, and each is judged by itself (keepAt)
//	given...                     what the rule takes for granted; without it the case is inconclusive
package points
