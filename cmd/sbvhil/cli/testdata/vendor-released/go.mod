module example.com/vendorhil

go 1.26.8

require github.com/sbvhil/sbvhil v0.0.0

// Point this at your checkout of sbvhil, or remove it and require a release.
replace github.com/sbvhil/sbvhil => ../../..
