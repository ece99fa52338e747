package assets

import _ "embed"

// Prelude is the source text of the definitions that every term may use.
//
//go:embed prelude.lam
var Prelude string
