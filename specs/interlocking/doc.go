// Package interlocking holds the specs of route interlockings: a railway across a tram line (HGK Deutz 5.5),
// and a station whose panel goes dark (Rhens). All cases are generated from the site's control table.
//
// Each rule has a file with its duty and its cases. The cases act through the vocabulary of box.go.
// The duties read a history, which says what the rig did. A duty names the deeds after which something
// falls due, and what frees the interlocking again. What the interlocking showed only ever excuses it,
// as a route that is set excuses the refusal of another. Each such output has a duty of its own.
package interlocking
