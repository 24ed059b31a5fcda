// Macros shared by the AVX2 loops, in which AX counts entries up to CX.

// FOLD reduces the lanes of y into the low lane of its half x, as (0 op 2) op (1 op 3).
#define FOLD(vector, scalar, y, x) \
	VEXTRACTF128 $1, y, X14; \
	vector       X14, x, x;  \
	VUNPCKHPD    x, x, X14;  \
	scalar       X14, x, x

#define SUM(y, x) FOLD(VADDPD, VADDSD, y, x)
#define MIN(y, x) FOLD(VMINPD, VMINSD, y, x)

// BITS fills y, whose half is x, with a bit pattern.
#define BITS(pattern, y, x) \
	MOVQ         $pattern, AX; \
	VMOVQ        AX, x;        \
	VPBROADCASTQ x, y

#define INFINITY(y, x) BITS(0x7ff0000000000000, y, x)
#define ABSMASK(y, x) BITS(0x7fffffffffffffff, y, x)

#define NEXT(label) \
	ADDQ $4, AX; \
	CMPQ AX, CX; \
	JLT  label
