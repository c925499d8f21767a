package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"dtsp/algorithms"
	"dtsp/experiments"
	"dtsp/internal/starter"
	"dtsp/problems/files"
	"dtsp/problems/params"
)

func (a *app) init() *cobra.Command {
	var source, kind string
	cmd := &cobra.Command{
		Use:   "init [NAME]",
		Short: "Write a shipped manifest, a Go module for your own algorithms, or a scenario for irace into this folder",
		Example: `  experiment init
  experiment init python
  experiment init module
  experiment init irace --algorithm acs`,
		Args:      takes(0, 2),
		ValidArgs: append(experiments.Names(), "module", "irace"),
		RunE: func(cmd *cobra.Command, args []string) error {
			name := "quickstart"
			if len(args) > 0 {
				name = strings.TrimSuffix(args[0], ".toml")
			}
			if err := params.OneOf("manifest", name, cmd.ValidArgs); err != nil {
				return err
			}

			switch {
			case source != "" && name != "module":
				return errors.New("--source goes with `init module` only")
			case cmd.Flag("algorithm").Changed && name != "irace":
				return errors.New("--algorithm goes with `init irace` only")
			case len(args) > 1 && name != "irace":
				return takes(0, 1)(cmd, args)
			case len(args) > 1:
				return a.initIrace(args[1])
			case name == "irace":
				return a.initIrace(kind)
			case name == "module":
				module, err := starter.Module(source)
				if err != nil {
					return err
				}
				return a.writeStarter(module, "go test . && go run . run study.toml")
			}
			return a.writeStarter(experiments.Files(name), fmt.Sprintf("%s run %s.toml", a.args[0], name))
		},
	}
	cmd.Flags().StringVar(&source, "source", "", "for a module: the `folder` with the source of dtsp (default: where this binary was built)")
	cmd.Flags().StringVar(&kind, "algorithm", "mmas", "for irace: the `kind` to tune")
	return cmd
}

func (a *app) initIrace(name string) error {
	kind, err := algorithms.Lookup(name)
	if err != nil {
		return err
	}
	program, err := os.Executable()
	if err != nil {
		return failed(err)
	}
	if strings.Contains(program, "go-build") {
		a.warn("`go run` will remove this binary; build one, and name it in the variable EXPERIMENT before you start irace")
	}

	scenario, err := starter.Irace(kind, program, runtime.GOOS)
	if err != nil {
		return err
	}
	return a.writeStarter(scenario, "irace, or in R irace::irace_cmdline(), which before version 4 is irace.cmdline")
}

// writeStarter writes some files, or none if that would replace anything, and says what to type next.
func (a *app) writeStarter(contents map[string][]byte, next string) error {
	paths := slices.Sorted(maps.Keys(contents))
	for _, path := range paths {
		if old, err := os.ReadFile(path); !errors.Is(err, fs.ErrNotExist) && !bytes.Equal(old, contents[path]) {
			return fmt.Errorf("%s exists, with other content; move it away first", path)
		}
	}

	for _, path := range paths {
		if err := files.WriteNew(path, contents[path]); err != nil && !errors.Is(err, fs.ErrExist) {
			return failed(err)
		}
		if bytes.HasPrefix(contents[path], []byte("#!")) {
			if err := os.Chmod(path, 0o755); err != nil {
				return failed(err)
			}
		}
		fmt.Fprintln(a.out, path)
	}
	fmt.Fprintln(a.log, "next:", next)
	return nil
}
