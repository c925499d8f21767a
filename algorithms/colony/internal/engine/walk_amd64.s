//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// This is the walk of walk.go and guide.go, which say what it does and whose functions name its labels.
//
// Most of a walk's time passes between one branch that could not be predicted and the next. So the ant stays
// in registers, each random number is ready before it is needed, and searches take several candidates at a time.
//
// No index is checked. Each step takes an unvisited node, which bounds the tour and the runs. A search of a list
// ends at its last candidate, beyond which the sum is 0, and reads at most lookAhead further.
// Once a routine needs only ROW and FIRST, it uses AT for the end of its loop.

#define AT          BX  // the ant's node
#define UNVISITED   SI
#define OUT         DI  // the next place in its tour
#define ROWS        R8
#define CANDIDATES  R9
#define IDLE        R10
#define STATE       R11 // of the random source, once it has given COMING
#define ROW         R12 // of AT
#define EDGE        R13 // an arc, or a link of the guide
#define FIRST       R14 // an index in all candidate lists together
#define WIDTH       R15

#define STORED      X3  // the weight of the stored edges in a draw
#define TOTAL       X4  // with the idle ones
#define ZERO        X9
#define Q0          X10
#define BASE_WEIGHT X11
#define LENGTH      X12
#define COMING      X13 // the next uniform number

// The constants of random.Source.
DATA splitMix<>+0(SB)/8, $0x9e3779b97f4a7c15
DATA splitMix<>+8(SB)/8, $0xbf58476d1ce4e5b9
DATA splitMix<>+16(SB)/8, $0x94d049bb133111eb
DATA splitMix<>+24(SB)/8, $0x3ca0000000000000 // 2⁻⁵³
GLOBL splitMix<>(SB), RODATA|NOPTR, $32

DATA one<>+0(SB)/8, $1.0
GLOBL one<>(SB), RODATA|NOPTR, $8

DATA largest<>+0(SB)/8, $0x7fefffffffffffff
GLOBL largest<>(SB), RODATA|NOPTR, $8

#define XOR_SHIFTED(by) \
	MOVQ AX, CX  \
	SHRQ $by, CX \
	XORQ CX, AX

// NEXT_UNIFORM sets COMING as random.Source.Float64 would. It changes AX and CX.
#define NEXT_UNIFORM \
	ADDQ       splitMix<>+0(SB), STATE \
	MOVQ       STATE, AX               \
	XOR_SHIFTED(30)                    \
	IMULQ      splitMix<>+8(SB), AX    \
	XOR_SHIFTED(27)                    \
	IMULQ      splitMix<>+16(SB), AX   \
	XOR_SHIFTED(31)                    \
	SHRQ       $11, AX                 \
	VCVTSI2SDQ AX, ZERO, COMING        \
	VMULSD     splitMix<>+24(SB), COMING, COMING

// UNIFORM takes a random number, into X0.
#define UNIFORM \
	VMOVAPD COMING, X0 \
	NEXT_UNIFORM

// SPIN is UNIFORM, times TOTAL.
#define SPIN \
	VMULSD TOTAL, COMING, X0 \
	NEXT_UNIFORM

// ADD_IDLE sets TOTAL, given the η^β of the idle edges.
#define ADD_IDLE(etaBeta) \
	VMULSD etaBeta, BASE_WEIGHT, TOTAL \
	VADDSD STORED, TOTAL, TOTAL

// CANDIDATE leaves the address of the candidate with some index in a register.
#define CANDIDATE(index, address) \
	IMUL3Q $candidate__size, index, address \
	ADDQ   CANDIDATES, address

// FIND_ROW sets ROW and FIRST for the node AT, and asks for its lists, which a large problem has not in the cache.
#define FIND_ROW \
	IMUL3Q     $row__size, AT, ROW \
	ADDQ       ROWS, ROW           \
	MOVQ       AT, FIRST           \
	IMULQ      WIDTH, FIRST        \
	CANDIDATE(FIRST, AX)           \
	PREFETCHT0 (IDLE)(FIRST*4)     \
	PREFETCHT0 (AX)                \
	PREFETCHT0 64(AX)              \
	PREFETCHT0 128(AX)

// OPEN leaves the bits of arc.open in AX, for the arc at an offset from a register.
#define OPEN(offset, base) \
	MOVL    (offset+arc_candidate)(base), AX \
	MOVBQZX (UNVISITED)(AX*1), AX            \
	NEGQ    AX                               \
	ANDQ    (offset+arc_weight)(base), AX

// TAKE is walker.take, for the node in AX.
#define TAKE(dist) \
	MOVQ   AX, AT                \
	MOVB   $0, (UNVISITED)(AX*1) \
	MOVQ   AX, (OUT)             \
	ADDQ   $8, OUT               \
	VADDSD dist, LENGTH, LENGTH

// PASSES shifts into AX whether X0 falls beyond the candidate k after DX.
#define PASSES(k) \
	VUCOMISD (k*candidate__size+candidate_beyond)(DX), X0 \
	ADCL     AX, AX

// IDLE_AT goes to takeIdle if X0, less STORED, falls on an unvisited candidate. It needs a label of its own.
#define IDLE_AT(search) \
	VSUBSD STORED, X0, X0        \
	VDIVSD BASE_WEIGHT, X0, X0   \
	VMINSD largest<>(SB), X0, X0 \ // in place of NaN, which would pass all
	LEAQ   -6(FIRST), CX         \
search:                          \
	ADDQ   $6, CX                \
	CANDIDATE(CX, DX)            \
	XORL   AX, AX                \
	PASSES(5)                    \
	PASSES(4)                    \
	PASSES(3)                    \
	PASSES(2)                    \
	PASSES(1)                    \
	PASSES(0)                    \
	XORL   $63, AX               \
	JEQ    search                \
	TZCNTL AX, AX                \
	ADDQ   AX, CX                \
	MOVL   (IDLE)(CX*4), AX      \
	CMPB   (UNVISITED)(AX*1), $0 \
	JNE    takeIdle

// FLAG shifts into DX the flag of the idle candidate k after CX.
#define FLAG(k) \
	MOVL    (4*k)(IDLE)(CX*4), AX \
	MOVBLZX (UNVISITED)(AX*1), AX \
	LEAL    (AX)(DX*2), DX

// func walkAmongCandidates(w *walker, at, link int)
TEXT ·walkAmongCandidates(SB), NOSPLIT, $32-24
	MOVQ   w+0(FP), DX
	MOVQ   at+8(FP), AT
	MOVQ   walker_unvisited(DX), UNVISITED
	VMOVSD walker_length(DX), LENGTH
	VMOVSD walker_q0(DX), Q0
	VXORPD ZERO, ZERO, ZERO

	MOVQ walker_tour(DX), AX
	MOVQ walker_filled(DX), CX
	LEAQ (AX)(CX*8), OUT
	MOVQ (walker_tour+8)(DX), CX
	LEAQ (AX)(CX*8), AX
	MOVQ AX, end-8(SP)
	MOVQ (walker_guide+guide_links)(DX), AX
	MOVQ AX, links-16(SP)
	MOVQ walker_sums(DX), AX
	MOVQ AX, sums-24(SP)

	VUCOMISD ZERO, Q0
	SETHI    greedy-32(SP)

	MOVQ   walker_trails(DX), AX
	MOVQ   trails_rows(AX), ROWS
	MOVQ   trails_candidates(AX), CANDIDATES
	MOVQ   trails_idle(AX), IDLE
	MOVQ   trails_width(AX), WIDTH
	VMOVSD trails_baseWeight(AX), BASE_WEIGHT

	MOVQ walker_rng(DX), AX
	MOVQ (AX), STATE
	NEXT_UNIFORM

	MOVQ link+16(FP), DX
	JMP  arrived

takeIdle: // to the node AX, which is the candidate CX
	CANDIDATE(CX, CX)
	TAKE(candidate_dist(CX))

step:
	CMPQ OUT, end-8(SP)
	JAE  done
	FIND_ROW

	CMPB     greedy-32(SP), $0
	JEQ      draw
	UNIFORM
	VUCOMISD X0, Q0
	JHI      heaviest

draw: // X1 and X2 get the running sums of the usual arcs
	MOVQ    row_arcs(ROW), EDGE
	OPEN(0, EDGE)
	VMOVQ   AX, X1
	MOVQ    AX, DX
	OPEN(arc__size, EDGE)
	VMOVQ   AX, X2
	ORQ     AX, DX
	VADDSD  X1, X2, X2
	VMOVAPD X2, STORED

	CMPQ (row_arcs+8)(ROW), $const_usualArcs
	JGT  sumMore

summed: // DX is 0 if STORED is
	TESTQ DX, DX
	JEQ   idleFrom

	ADD_IDLE(row_idleSum(ROW))
	SPIN
	VUCOMISD X0, STORED
	JHI      stored
	IDLE_AT(searchAll)

idleFrom:
	LEAQ (FIRST)(WIDTH*1), AT
	MOVQ FIRST, CX

nextFlags:
	XORL  DX, DX
	FLAG(7)
	FLAG(6)
	FLAG(5)
	FLAG(4)
	FLAG(3)
	FLAG(2)
	FLAG(1)
	FLAG(0)
	TESTL DX, DX
	JNE   narrow
	ADDQ  $8, CX
	CMPQ  CX, AT
	JLT   nextFlags

noIdle:
	VMOVAPD STORED, TOTAL
	JMP     narrowed

narrow:
	TZCNTL DX, DX
	ADDQ   DX, CX
	CMPQ   CX, AT
	JGE    noIdle

	MOVQ   CX, FIRST
	CANDIDATE(FIRST, CX)
	VMOVSD candidate_etaBeta(CX), X0
	VADDSD candidate_beyond(CX), X0, X0
	ADD_IDLE(X0)

narrowed:
	VUCOMISD ZERO, TOTAL
	JEQ      done

spinNarrowed:
	SPIN
	VUCOMISD X0, STORED
	JHI      stored
	IDLE_AT(searchNarrowed)
	JMP      spinNarrowed

sumMore:
	MOVQ sums-24(SP), CX
	MOVQ (row_arcs+8)(ROW), AT
	LEAQ -(8*const_usualArcs)(CX)(AT*8), AT

sumNext:
	OPEN(const_usualArcs*arc__size, EDGE)
	ORQ    AX, DX
	VMOVQ  AX, X0
	VADDSD X0, STORED, STORED
	VMOVSD STORED, (CX)
	ADDQ   $arc__size, EDGE
	ADDQ   $8, CX
	CMPQ   CX, AT
	JB     sumNext

	MOVQ row_arcs(ROW), EDGE
	JMP  summed

stored: // X0 falls on a stored edge
	VUCOMISD X0, X2
	JLS      storedMore
	LEAQ     arc__size(EDGE), AX
	VUCOMISD X0, X1
	CMOVQLS  AX, EDGE

takeArc:
	MOVL    arc_to(EDGE), AX
	TAKE(arc_dist(EDGE))
	MOVLQSX arc_link(EDGE), DX

arrived: // by the link DX
	TESTQ  DX, DX
	JLT    step
	IMUL3Q $link__size, DX, EDGE
	ADDQ   links-16(SP), EDGE
	ADDQ   $link__size, EDGE

run: // X1 is the chance of having stayed
	UNIFORM
	VMOVSD  one<>(SB), X1
	PCALIGN $32

runOn:
	MOVQ     link_to(EDGE), AX
	CMPB     (UNVISITED)(AX*1), $0
	JEQ      step
	VMULSD   link_stay(EDGE), X1, X1
	VUCOMISD X1, X0
	JCC      deviate
	TAKE(link_dist(EDGE))
	ADDQ     $link__size, EDGE
	JMP      runOn

deviate:
	CMPQ link_stay(EDGE), $0
	JEQ  step

	FIND_ROW
	VMOVSD   row_storedBeside(ROW), STORED
	ADD_IDLE(row_idleSum(ROW))
	SPIN
	VUCOMISD X0, STORED
	JHI      storedBeside
	IDLE_AT(searchBeside)

drawAgain:
	CMPB greedy-32(SP), $0
	JEQ  run
	JMP  draw

storedBeside: // X1 is the running sum
	MOVQ    row_arcs(ROW), CX
	SUBQ    $arc__size, CX
	MOVQ    (row_arcs+8)(ROW), DX
	VMOVAPD ZERO, X1

nextBeside:
	DECQ     DX
	JLT      drawAgain
	ADDQ     $arc__size, CX
	MOVL     arc_link(CX), AX
	SHRL     $31, AX            // 1 for noLink
	ANDB     arc_listed(CX), AX
	NEGQ     AX
	ANDQ     arc_weight(CX), AX
	VMOVQ    AX, X2
	VADDSD   X2, X1, X1
	VUCOMISD X0, X1
	JLS      nextBeside

	MOVL arc_to(CX), AX
	CMPB (UNVISITED)(AX*1), $0
	JEQ  drawAgain
	MOVQ CX, EDGE
	JMP  takeArc

storedMore:
	MOVQ sums-24(SP), CX
	ADDQ $arc__size, EDGE

reached:
	ADDQ     $arc__size, EDGE
	ADDQ     $8, CX
	VUCOMISD -8(CX), X0
	JCC      reached
	JMP      takeArc

heaviest: // DX gets the bits of the greatest weight, and EDGE its arc
	MOVQ row_arcs(ROW), CX
	MOVQ CX, EDGE
	OPEN(0, CX)
	MOVQ AX, DX
	MOVQ (row_arcs+8)(ROW), AT

weighNext:
	ADDQ    $arc__size, CX
	OPEN(0, CX)
	CMPQ    AX, DX
	CMOVQHI AX, DX
	CMOVQHI CX, EDGE
	DECQ    AT
	CMPQ    AT, $1
	JGT     weighNext

	VMOVQ    DX, X0
	VDIVSD   BASE_WEIGHT, X0, X0 // the η^β that an idle edge needs
	VMOVSD   row_idleMax(ROW), X1
	VUCOMISD X0, X1
	JLS      heaviestStored
	LEAQ     (FIRST)(WIDTH*1), AT

heaviestIdle:
	CANDIDATE(FIRST, CX)
	VMOVSD   candidate_etaBeta(CX), X1
	VUCOMISD X0, X1
	JLS      heaviestStored

	MOVQ FIRST, CX
	MOVL (IDLE)(CX*4), AX
	CMPB (UNVISITED)(AX*1), $0
	JNE  takeIdle

	INCQ FIRST
	CMPQ FIRST, AT
	JLT  heaviestIdle

heaviestStored:
	TESTQ DX, DX
	JNE   takeArc

done:
	MOVQ   w+0(FP), DX
	VMOVSD LENGTH, walker_length(DX)
	SUBQ   walker_tour(DX), OUT
	SHRQ   $3, OUT
	MOVQ   OUT, walker_filled(DX)

	SUBQ splitMix<>+0(SB), STATE // COMING was not taken
	MOVQ walker_rng(DX), AX
	MOVQ STATE, (AX)
	VZEROUPPER
	RET
