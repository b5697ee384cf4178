! Exits with the last three digits of 50.5 + 50.5, which are 010: the declet 16.
	.text
	.global _start
_start:	sethi	%hi(value), %g1
	ldd	[%g1+%lo(value)], %f2
	dfaddd	%f2, %f2, %f4
	std	%f4, [%g1+%lo(value)]
	ldub	[%g1+%lo(value)+7], %o0
	mov	1, %g1
	ta	0x6d
	.data
	.align	8
value:	.xword	0x2234000000000285
	.bss
	.skip	16
