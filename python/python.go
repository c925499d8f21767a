// Package python holds the module for algorithms that are written in Python, so that `init` can write it.
package python

import _ "embed"

// Module is the source of dtsp.py.
//
//go:embed dtsp.py
var Module string
