package machine

import (
	"cmp"
	"fmt"
	"os"
	"strconv"
	"strings"
)

// number returns the value of a variable, or 0.
func number(variable string) int {
	n, _ := strconv.Atoi(os.Getenv(variable))
	return max(0, n)
}

// GrantedCPUs returns the processors that Slurm has given this process, or 0 outside a job.
func GrantedCPUs() int {
	if onNode := number("SLURM_CPUS_ON_NODE"); onNode > 0 {
		return cmp.Or(number("SLURM_CPUS_PER_TASK"), max(1, onNode/tasksOnNode()))
	}
	return number("SLURM_CPUS_PER_TASK")
}

// grantedMemory returns the bytes that Slurm has given this process, or 0 if it names no limit.
func grantedMemory() float64 {
	const megabyte = 1 << 20
	onNode := cmp.Or(number("SLURM_MEM_PER_NODE"), number("SLURM_MEM_PER_GPU")*number("SLURM_GPUS_ON_NODE"))
	return megabyte * cmp.Or(float64(onNode)/float64(tasksOnNode()), float64(number("SLURM_MEM_PER_CPU")*GrantedCPUs()))
}

// tasksOnNode returns how many copies of a command srun has started here. Slurm lists them by node, as in 2(x3),1.
// A batch script is one process, however many tasks its job has.
func tasksOnNode() int {
	node := number("SLURM_NODEID")
	for entry := range strings.SplitSeq(os.Getenv("SLURM_STEP_TASKS_PER_NODE"), ",") {
		tasks, nodes := 1, 1
		fmt.Sscanf(entry, "%d(x%d)", &tasks, &nodes)
		if node < nodes {
			return max(1, tasks)
		}
		node -= nodes
	}
	return 1
}

// Copy returns which of how many copies that srun has started this process is. Elsewhere that is 0 of 1.
func Copy() (index, count int) {
	count = max(1, number("SLURM_STEP_NUM_TASKS"))
	return number("SLURM_PROCID") % count, count
}
