// Package points holds the rules for yards: electric locally operated points (EOW), their indicators,
// routes, spring points, local operation, gates and PZB magnets.
//
// Each rule has a file of its own, with its duty and its cases. A duty reads the history: what the rig did, as
// the trace tells it. The cases speak the vocabulary of yard*.go, and are made from the site's [site.Yard], so a
// user's own yard needs only a site file.
package points
