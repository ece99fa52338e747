package assets

import _ "embed"

// Syntax is the summary of the source language that the window's help shows, as plain text.
//
//go:embed syntax.txt
var Syntax string
