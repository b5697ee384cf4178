// Assembly that both our assembler and GNU's accept, a sample for each part of the language.

import { namedConstants } from '../../../backend/assembly/syntax/constants.ts';

function usingConstant(name: string) {
  // GNU as takes these only for processors later than the one that it is asked for here.
  if (name.startsWith('ASI_TWINX')) return '';
  if (name.startsWith('ASI')) return `lduwa [%o0] #${name}, %o1`;
  return /^[a-z]/.test(name) ? `prefetch [%o0], #${name}` : `membar #${name}`;
}

export const samples = {
  'synthetic instructions': `
    cmp %o0, -1; cmp %o0, %o1; tst %o2; btst 4, %o1; bset 1, %o1; bclr %o2, %o1; btog 3, %o1
    inc %o0; inc 8, %o0; inccc %o0; dec %o0; dec 2, %o0; deccc 3, %o0
    not %o0; not %o0, %o1; neg %o0; neg %o0, %o1; signx %o0; signx %o0, %o1; clruw %o0, %o1
    mov 5, %o0; mov %o1, %o0; mov %y, %o0; mov %o0, %y; mov 3, %y; wr %o1, %y
    clr %o0; clr [%o0]; clrb [%o0+1]; clrh [%o0+%o1]; clrx [%fp-8]
    jmp %o0; nop; jmp %o7+8; nop; jmp %g1+%o2; nop; call %o0; nop; call %o0+4, 0; nop
    ret; nop; retl; nop; return %i7+8; nop; save; restore; unimp 3
    cas [%o0], %o1, %o2; casl [%o0], %o1, %o2; casx [%o0], %o1, %o2; casxl [%o0], %o1, %o2
    set 0, %o0; set 4095, %o0; set 4096, %o0; set 0x12345678, %o0; set far+4, %o0
    fcmpd %f0, %f2; fcmpes %f0, %f1; ta 0x6d; tne %xcc, %o0; te %o0+3; flush %o0; flush [%o0+8]
    add 4, %o0, %o1; ld [8+%o0], %o1; ld [12], %o1; ld [%o0+-4], %r9; ldx [%fp-16+8], %i6
    membar #StoreLoad | #Sync; prefetch [%o0], #one_write; lduwa [%o0] #ASI_P_L, %o1
  `,
  'labels and branches': `
    1: be,a,pn %xcc, 1f; nop
    1: bne 1b; nop
    2: 3: brz,pt %o0, 2b; nop; fbl,a .Lnear; nop; brlz %o0, 3b; nop
    .Lnear: call local; nop; call shared, 0; nop; call far+8; nop; ba %xcc, elsewhere; nop
    brnz %o0, far; nop; b far; nop
    local: .global shared
    shared: ba .-4; nop
    .section .text.other, "ax", @progbits
    nop
    elsewhere: nop
  `,
  'relocation operators': `
    sethi %hi(x), %o0; or %o0, %lo(x), %o0; ldx [%o0+%lo(x+8)], %o1; ldx [%o0+%lo(x)+16], %o1
    sethi %hh(x), %o0; or %o0, %hm(x), %o0; sethi %lm(x-4), %o1
    sethi %uhi(x), %o0; or %o0, %ulo(x), %o0
    sethi %h44(x), %o0; or %o0, %m44(x), %o0; or %o0, %l44(x), %o0
    sethi %hix(x), %o0; xor %o0, %lox(x), %o0; sethi %pc22(x), %o0; add %o0, %pc10(x), %o0
    mov x, %o0; sethi %hi(here+4), %o0
    k = 0x123456789abcdef0
    sethi %hh(k), %o0; or %o0, %hm(k), %o0; sethi %lm(k), %o0; or %o0, %lo(k), %o0
    sethi %hix(-5000), %o0; xor %o0, %lox(-5000), %o0; or %o0, %lo(end-here), %o0
    .data; .xword 0
    here: .xword x, here+1; .word x, x-., %r_disp32(x); .half x; .byte x; .uaxword x; .uaword x
    end:
  `,
  data: `
    .data
    .byte 1, -1, 255, 'a', '\\n', 010, 0b101, 0XfF; .half 1, -2; .align 8; .word 3; .long -4
    .xword -1, 0xffffffffffffffff; .quad 5; .single 0r1.5, -0.1; .double 0r-2.5e-310, 1e22
    .ascii "a;b!c/*d", "\\t\\"\\\\\\101\\x42\\0"; .asciz "e"; .string "f" ! a comment
    .skip 3; .skip 2, 7; .zero 1; .fill 2, 2, 0x1234 /* a comment
    of two lines */
    .uleb128 0, 127, 128, 624485; .sleb128 -1, 63, 64, -123456; .balign 4, 9; .p2align 4
# a comment too
    .section ".rodata"; first: .byte last - first, (last - first) * 2; last: .uleb128 last - first
    .section .bss; .skip 9; .align 4; .word 0
    .section "custom", #alloc, #write; .byte 1
  `,
  symbols: `
    .global f, v; .weak w, missing; .hidden f; .protected v; .type f, #function; .type v, @object
    f: nop
    w: call missing; nop; .size f, .-f
    .data; v: .word 1; .size v, 4; alias = v; .set beyond, v + 8; .global beyond, unused
    .equ count, 1; .byte count; count = count + 1; .byte count, ahead; ahead = 9
    .section .bss; .skip 4; .common pool, 24, 8; .local own; .common own, 10, 4
    .data; "odd name": .byte 1
  `,
  sections: `
    .word 1; .subsection 2; .word 2; .subsection -1; table: .word code - table; .previous; .word 3
    .text; code: .word 4
    .pushsection .data; .word 5; .section .rodata; .word 6; .previous; .word 7; .popsection; .word 8
    .section .init_array.00200, "aw"; .xword code
    .section .text.once, "axG", @progbits, once, comdat; .weak once; once: call far; nop
  `,
  'macros and conditions': `
    .macro load to:req, from=%o0, offset=8
      ldx [\\from + \\offset], \\to
      .Lmark\\@\\()x: ba .Lmark\\@\\()x; nop
    .endm
    load %l0; load %l1, %o1; load %l2, , 16
    .macro countdown n
      .if \\n > 0
        .word \\n
        countdown (\\n - 1)
      .endif
    .endm
    countdown 3
    i = 0
    .rept 3
      .rept 2; .word i; .endr
      i = i + 1
    .endr
    .irp register, l0, l1
      clr %\\register
    .endr
    .if 0; .if 1; .word 1; .else; .word 2; .endif; .elseif i == 3; .word 3; .else; .word 4; .endif
    .ifdef i; .word 5; .endif; .ifndef j; .word 6; .else; .word 7; .endif
  `,
  'other names of registers, instructions and constants': `
    ${'pcr pic dcr softint tick_cmpr stick sys_tick stick_cmpr'.replace(/\w+/g, 'rd %$&, %o1;')}
    wr %o1, 1, %set_softint; wr %o1, 1, %softint_clear
    be %ncc, .; teq 5; save -176, %sp, %sp; ldn [%o0], %o1; casn [%o0], %o1, %o2
    fzerod %f2; fornot1d %f2, %f4, %f6; edge8lcc %o0, %o1, %o2; fpcmpune16 %f2, %f4, %o0
    ${[...namedConstants().keys()].map(usingConstant).join('\n')}`,
  'origins and equivalences': `
    .data
    .equiv eight, 8
    start: .byte 1
    .org eight, 0xff
    .dc.w 2
    . = . + 2
    .org start + 16
    .octa 0x0102030405060708090a0b0c0d0e0f10, 7
    .end
    nonsense`,
  'every kind of condition': `
    .data
    .irp test, ifeq, ifne, iflt, ifle, ifgt, ifge
      .irp n, -1, 0, 1
        .\\test \\n; .byte 1; .else; .byte 2; .endif
      .endr
    .endr
    .macro same a, b
      .ifb \\a
        .exitm
      .endif
      .ifc \\a,\\b; .byte 3; .endif
      .ifnc \\a,\\b; .byte 4; .endif
      .ifeqs "\\a", "x"; .byte 5; .endif
    .endm
    same x, x
    same
    same b=x, a=y
    .purgem same
    .macro same first, rest:vararg
      .byte \\rest, \\first
    .endm
    same 1, 2, 3
    .irpc digit, 123
      .byte \\digit\\()0
    .endr`,
  'weak references': `
    .weakref maybe, optional
    .weakref also, required
    .weakref unused, never
    call maybe; call also; call required`,
  'thread-local storage': `
    .section .tbss, "awT", @nobits
    own: .skip 8
    .text
    sethi %tgd_hi22(x), %o0; add %o0, %tgd_lo10(x), %o0; add %l7, %o0, %o0, %tgd_add(x)
    call __tls_get_addr, %tgd_call(x)
    sethi %tldo_hix22(own), %o1; xor %o1, %tldo_lox10(own), %o1; add %o0, %o1, %o1, %tldo_add(own)
    sethi %tie_hi22(x), %o0; ldx [%l7 + %o0], %o0, %tie_ldx(x); sethi %tle_hix22(own + 4), %o0`,
};
