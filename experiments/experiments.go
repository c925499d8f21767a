// Package experiments holds the manifests that ship inside the binary.
package experiments

import (
	"bytes"
	"embed"
	"io/fs"
	"strings"

	"dtsp/python"
)

//go:embed *.toml *.csv *.py
var shipped embed.FS

// Names returns the names of the manifests.
func Names() []string {
	names, _ := fs.Glob(shipped, "*.toml") // the pattern is valid
	for k := range names {
		names[k] = strings.TrimSuffix(names[k], ".toml")
	}
	return names
}

// Files returns a manifest and the shipped files that it needs, by file name, or nil if there is no such manifest.
func Files(name string) map[string][]byte {
	manifest, err := shipped.ReadFile(name + ".toml")
	if err != nil {
		return nil
	}
	files := map[string][]byte{name + ".toml": manifest}
	entries, _ := shipped.ReadDir(".")
	for _, entry := range entries {
		if bytes.Contains(manifest, []byte(`"`+entry.Name()+`"`)) {
			files[entry.Name()], _ = shipped.ReadFile(entry.Name())
		}
		if bytes.Contains(files[entry.Name()], []byte("\nimport dtsp\n")) {
			files["dtsp.py"] = []byte(python.Module)
		}
	}
	return files
}

// Summary returns the comment with which a manifest begins.
func Summary(name string) string {
	line, _, _ := strings.Cut(string(Files(name)[name+".toml"]), "\n")
	return strings.TrimPrefix(line, "# ")
}
