	.file       "invoice.c"
	.register   %g2, #scratch
	.register   %g3, #scratch

! struct line discounted(struct line line, _Decimal32 factor)
!   arguments  line in %i0 and %f2, factor in %f5
!   result     %i0, %f2
!   frame      176 bytes
!              [%fp+2175]  line.price (spilled)
	.section    ".text"
	.align      4
	.global     discounted
	.type       discounted, #function
discounted:
	.file       1 "invoice.c"
	.loc        1 12 13
	save        %sp, -176, %sp
	.loc        1 13 19
! invoice.c:13:  line.price *= factor;
	fmovs       %f5, %f1                    ! %f1: factor
	call        __dpd_extendsddd2           ! %f0 = (_Decimal64)factor        no instruction set has this conversion
	.loc        1 12 13
	 std        %f2, [%fp+2175]             ! spill line.price
	.loc        1 13 16
	ldd         [%fp+2175], %f32            ! reload line.price
	.loc        1 14 5
! invoice.c:14:  return line;
	return      %i7+8
	.loc        1 13 16
	 dfmuld     %f32, %f0, %f2              ! line.price = line.price * %f0   0x85b05340  stall 1 for %f32  (line 13)
	.size       discounted, .-discounted

! _Decimal128 total(int count, ...)
!   arguments  count in %i0, ...
!   result     %f0
!   frame      208 bytes
!              [%fp+2023]  sum (spilled)
!              [%fp+2039]  line.price (spilled)
	.align      4
	.global     total
	.type       total, #function
total:
	.loc        1 17 13
	save        %sp, -208, %sp
	stx         %i1, [%fp+2183]
	stx         %i2, [%fp+2191]
	stx         %i3, [%fp+2199]
	stx         %i4, [%fp+2207]
	stx         %i5, [%fp+2215]
	.loc        1 20 5
! invoice.c:20:  va_start(lines, count);
	add         %fp, 2183, %l0              ! %l0: lines
	.loc        1 21 12
! invoice.c:21:  while (count--) {
	brz,pt      %i0, .LB3                   ! %i0: old count
	 add        %i0, -1, %l1                ! %i0: count, %l1: count
	sethi       %hi(.LK1), %o7
	ldd         [%o7+%lo(.LK1)], %f0        ! %f0: 0
	ldd         [%o7+%lo(.LK1+8)], %f2      ! %f2: 0 (low half)
	std         %f0, [%fp+2023]             ! spill sum
	std         %f2, [%fp+2031]             ! spill sum (low half)
.LB2:
	.loc        1 22 21
! invoice.c:22:  struct line line = va_arg(lines, struct line);
	ldsw        [%l0+4], %o0                ! %l0: lines, %o0: line.count
	ldd         [%l0+8], %f32               ! %l0: lines, %f32: line.price
	.loc        1 23 29
! invoice.c:23:  sum += line.price * line.count;
	call        __dpd_floatdidd             ! %f0 = (_Decimal64)line.count    the base set has no such conversion (-mdfp-isa=ext has dfxtod)
	 std        %f32, [%fp+2039]            ! spill line.price
	ldd         [%fp+2039], %f32            ! reload line.price
	call        __dpd_extendddtd2           ! %f0 = (_Decimal128)%f0          no instruction set has this conversion
	 dfmuld     %f32, %f0, %f0              ! %f0 = line.price * line.count   0x81b05340  stall 1 for %f32
	fmovd       %f0, %f4
	fmovd       %f2, %f6
	ldd         [%fp+2023], %f0             ! reload sum
	call        __dpd_addtd3                ! sum = sum + %f4                 the base set has no decimal128 add (-mdfp-isa=ext has dfaddq)
	 ldd        [%fp+2031], %f2             ! reload sum (low half)
	std         %f0, [%fp+2023]             ! spill sum
	std         %f2, [%fp+2031]             ! spill sum (low half)
	.loc        1 21 12
! invoice.c:21:  while (count--) {
	add         %l1, -1, %l2                ! %l1: count, %l2: count
	brz,pn      %l1, .LB4                   ! %l1: old count
	.loc        1 22 21
	 add        %l0, 16, %l0                ! %l0: lines                      (line 22)
	.loc        1 21 12
	ba          .LB2
	 mov        %l2, %l1                    ! %l1: count
.LB3:
! invoice.c:21:  while (count--) {
	sethi       %hi(.LK1), %o7
	ldd         [%o7+%lo(.LK1)], %f0        ! %f0: 0
	ldd         [%o7+%lo(.LK1+8)], %f2      ! %f2: 0 (low half)
	ret
	 restore
.LB4:
	ldd         [%fp+2023], %f0             ! reload sum
	ldd         [%fp+2031], %f2             ! reload sum (low half)
! invoice.c:21:  while (count--) {
	ret
	 restore
	.size       total, .-total

! int report(const char *text, _Decimal64 (*adjust)(_Decimal64))
!   arguments  text in %i0, adjust in %i1
!   result     %i0
!   frame      176 bytes
!              [%fp+2175]  text
!              [%fp+2183]  adjust
!              [%fp+2191]  saved
!              [%fp+2199]  third
!              [%fp+2207]  cents
	.align      4
	.global     report
	.type       report, #function
report:
	.loc        1 29 5
	save        %sp, -176, %sp
! invoice.c:29:  int report(const char *text, _Decimal64 (*adjust)(_Decimal64)) {
	stx         %i0, [%fp+2175]             ! text = %i0
	stx         %i1, [%fp+2183]             ! adjust = %i1
	.loc        1 31 9
! invoice.c:31:  if (setjmp(done)) return errno == ERANGE;
	sethi       %hi(done.1), %o0
	call        setjmp
	 or         %o0, %lo(done.1), %o0       ! %o0: &done
	brz,a,pt    %o0, .LB7
	 nop
	call        __errno_location
	 nop
	ldsw        [%o0], %l0
	mov         0, %i0
	cmp         %l0, 34
	return      %i7+8
	 move       %icc, 1, %o0
.LB7:
	.loc        1 33 5
! invoice.c:33:  fegetenv(&saved);
	call        fegetenv
	 add        %fp, 2191, %o0              ! %o0: &saved
	.loc        1 34 5
! invoice.c:34:  feclearexcept(FE_ALL_EXCEPT);
	call        feclearexcept
	 mov        992, %o0
	.loc        1 35 5
! invoice.c:35:  fe_dec_setround(FE_DEC_UPWARD);
	call        fe_dec_setround
	 mov        2, %o0
.LB8:
	.loc        1 36 13
! invoice.c:36:  while (!isdigit(*text)) text++;
	ldx         [%fp+2175], %l0             ! %l0: text
	call        isdigit
	 ldsb       [%l0], %o0                  ! %o0: *text
	brnz,a,pn   %o0, .LB9
	.loc        1 37 16
	 ldx        [%fp+2175], %o0             ! %o0: text                       (line 37)
	.loc        1 36 29
	ldx         [%fp+2175], %l1             ! %l1: text
	add         %l1, 1, %l2                 ! %l1: text
	ba          .LB8
	 stx        %l2, [%fp+2175]             ! text = %l2
.LB9:
	.loc        1 37 16
! invoice.c:37:  _Decimal64 third = adjust(strtod64(text, NULL)) / 3;
	ldx         [%fp+2183], %l0             ! %l0: adjust
	call        strtod64
	 mov        0, %o1
	call        %l0
	 nop
	sethi       %hi(.LK5), %o7
	ldd         [%o7+%lo(.LK5)], %f2        ! %f2: 3
	call        __dpd_divdd3                ! third = %f0 / 3                 the base set has no divide (-mdfp-isa=full has dfdivd)
	 nop
	std         %f0, [%fp+2199]             ! third = %f0
	.loc        1 38 24
! invoice.c:38:  _Decimal64 cents = quantized64(third, 0.01DD);
	sethi       %hi(.LK6), %o7
	ldd         [%o7+%lo(.LK6)], %f2        ! %f2: 0.01
	call        __dpd_quantizedd3           ! cents = quantize(third, 0.01)   the base set has no quantize (-mdfp-isa=ext has dfquantd)
	 ldd        [%fp+2199], %f0             ! %f0: third
	.loc        1 39 5
! invoice.c:39:  fprintf(stdout, "%Da %Da %d %d\n", third, cents, cents > third, !!fetestexcept(FE_INEXACT));
	ldd         [%fp+2199], %f32            ! %f32: third
	.loc        1 38 24
	std         %f0, [%fp+2207]             ! cents = %f0                     (line 38)
	.loc        1 39 5
	ldd         [%fp+2207], %f34            ! %f34: cents
	std         %f32, [%fp+2215]            ! %f32: third, to the other register file
	sethi       %hi(stdout), %l2
	ldx         [%fp+2215], %l1             ! %l1: third, from the other register file
	ldx         [%l2+%lo(stdout)], %l0
	std         %f34, [%fp+2215]            ! %f34: cents, to the other register file
	ldd         [%fp+2207], %f0             ! %f0: cents
	ldd         [%fp+2199], %f2             ! %f2: third
	call        __dpd_gtdd2                 ! %o0 = compare(cents, third)     the base set has no compare (-mdfp-isa=ext has dfcmped)
	 ldx        [%fp+2215], %l2             ! %l2: cents, from the other register file
	mov         0, %l3
	movrgz      %o0, 1, %l3
	call        fetestexcept
	 mov        32, %o0
	mov         0, %o5
	movrnz      %o0, 1, %o5
	mov         %l0, %o0
	mov         %l1, %o2                    ! %o2: third
	mov         %l2, %o3                    ! %o3: cents
	mov         %l3, %o4
	sethi       %hi(.Lstring0), %o1
	call        fprintf
	 or         %o1, %lo(.Lstring0), %o1    ! %o1: "%Da %Da %d %d\n"
	.loc        1 40 5
! invoice.c:40:  fesetenv(&saved);
	call        fesetenv
	 add        %fp, 2191, %o0              ! %o0: &saved
	.loc        1 41 5
! invoice.c:41:  strtod64("1E999", NULL);
	sethi       %hi(.Lstring1), %o0
	or          %o0, %lo(.Lstring1), %o0    ! %o0: "1E999"
	call        strtod64
	 mov        0, %o1
	.loc        1 42 5
! invoice.c:42:  longjmp(done, 1);
	sethi       %hi(done.1), %o0
	or          %o0, %lo(done.1), %o0       ! %o0: &done
	call        longjmp
	 mov        1, %o1
	illtrap     0
	.size       report, .-report
	.section    ".rodata.decimal128"
	.align      16
.LK1:
	.xword      0x2208000000000000, 0       ! 0
	.section    ".rodata.decimal64"
	.align      8
.LK5:
	.xword      0x2238000000000003          ! 3
.LK6:
	.xword      0x2230000000000001          ! 0.01
	.section    ".bss"
	.align      16
	.type       done.1, #object
	.size       done.1, 640
done.1:
	.skip       640
	.section    ".rodata"
	.align      8
.Lstring0:
	.asciz      "%Da %Da %d %d\n"
	.align      8
.Lstring1:
	.asciz      "1E999"
	.section    ".note.dfpcc", "", @note
	.align      4
	.word       6, 4, 0x444650
	.asciz      "dfpcc"
	.align      4
	.byte       1, 1, 1, 0                  ! encoding: dpd, set: base
	.section    ".note.GNU-stack", "", @progbits
