package machine

import (
	"strings"
	"testing"
)

func TestWhatSlurmGrants(t *testing.T) {
	for variables, want := range map[string][2]int{ // processors and megabytes
		"CPUS_ON_NODE=4 NTASKS=4 MEM_PER_NODE=800":                                     {4, 800},
		"CPUS_ON_NODE=4 STEP_TASKS_PER_NODE=4 MEM_PER_NODE=800":                        {1, 200},
		"CPUS_ON_NODE=6 STEP_TASKS_PER_NODE=3(x2),2 NODEID=1 MEM_PER_CPU=100":          {2, 200},
		"CPUS_ON_NODE=6 STEP_TASKS_PER_NODE=3(x2),2 NODEID=2 MEM_PER_CPU=100":          {3, 300},
		"CPUS_ON_NODE=8 CPUS_PER_TASK=2 MEM_PER_GPU=150 GPUS_ON_NODE=2 MEM_PER_NODE=0": {2, 300},
	} {
		t.Run(variables, func(t *testing.T) {
			for _, name := range strings.Fields("CPUS_PER_TASK STEP_TASKS_PER_NODE NODEID MEM_PER_NODE MEM_PER_GPU") {
				t.Setenv("SLURM_"+name, "")
			}
			for variable := range strings.FieldsSeq(variables) {
				name, value, _ := strings.Cut(variable, "=")
				t.Setenv("SLURM_"+name, value)
			}
			if got := [2]int{GrantedCPUs(), int(Memory()) >> 20}; got != want {
				t.Errorf("%v, want %v", got, want)
			}
		})
	}
}
