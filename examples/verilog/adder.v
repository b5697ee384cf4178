// A combinational decimal64 adder for finite DPD operands with equal exponents. With nothing to
// align, a sum has at most 17 digits, so rounding looks at one digit and nothing can underflow.
module adder (
    input      [63:0] a,
    input      [63:0] b,
    input             subtract,
    input      [ 2:0] rounding,  // DFSR's code
    output            applies,   // whether the operands are ones that this block handles
    output reg [63:0] result,
    output reg [ 4:0] flags      // DFSR's layout
);
  localparam TIES_EVEN = 0, AWAY = 1, UP = 2, DOWN = 3, TO_ZERO = 4, TIES_AWAY = 5, TIES_ZERO = 6;
  localparam [4:0] OVERFLOW = 5'b00010, INEXACT = 5'b01000;
  localparam [63:0] NINES = {16{4'd9}};

  // A declet to three BCD digits. Bits 7, 4 and 0 are always the digits' lowest bits.
  function [11:0] from_declet(input [9:0] d);
    reg [2:0] h, t, u;
    begin
      h = {1'b0, d[9:8]};
      t = {1'b0, d[6:5]};
      u = {1'b0, d[2:1]};
      casez ({d[3:1], d[6:5]})
        5'b100??: u = 4;
        5'b101??: {t, u} = {3'd4, t};
        5'b110??: {h, u} = {3'd4, h};
        5'b11100: {h, t, u} = {3'd4, 3'd4, h};
        5'b11101: {h, t, u} = {3'd4, h, 3'd4};
        5'b11110: {t, u} = {3'd4, 3'd4};
        5'b11111: {h, t, u} = {3'd4, 3'd4, 3'd4};
        default:  ;
      endcase
      from_declet = {h, d[7], t, d[4], u, d[0]};
    end
  endfunction

  function [9:0] to_declet(input [11:0] n);
    case ({n[11], n[7], n[3]})
      3'b000: to_declet = {n[10:8], n[6:4], 1'b0, n[2:0]};
      3'b001: to_declet = {n[10:8], n[6:4], 3'b100, n[0]};
      3'b010: to_declet = {n[10:8], n[2:1], n[4], 3'b101, n[0]};
      3'b100: to_declet = {n[2:1], n[8], n[6:4], 3'b110, n[0]};
      3'b110: to_declet = {n[2:1], n[8], 2'b00, n[4], 3'b111, n[0]};
      3'b101: to_declet = {n[6:5], n[8], 2'b01, n[4], 3'b111, n[0]};
      3'b011: to_declet = {n[10:8], 2'b10, n[4], 3'b111, n[0]};
      3'b111: to_declet = {2'b00, n[8], 2'b11, n[4], 3'b111, n[0]};
    endcase
  endfunction

  function [9:0] exponent_of(input [63:0] x);
    exponent_of = {&x[62:61] ? x[60:59] : x[62:61], x[57:50]};
  endfunction

  function [63:0] digits_of(input [63:0] x);
    integer i;
    begin
      digits_of[63:60] = &x[62:61] ? {3'b100, x[58]} : {1'b0, x[60:58]};
      for (i = 0; i < 5; i = i + 1) digits_of[12*i+:12] = from_declet(x[10*i+:10]);
    end
  endfunction

  function [63:0] pack(input sign, input [9:0] exponent, input [63:0] digits);
    integer i;
    begin
      pack[63] = sign;
      pack[62:58] = digits[63] ? {2'b11, exponent[9:8], digits[60]}
                               : {exponent[9:8], digits[62:60]};
      pack[57:50] = exponent[7:0];
      for (i = 0; i < 5; i = i + 1) pack[10*i+:10] = to_declet(digits[12*i+:12]);
    end
  endfunction

  // Sixteen BCD digits, with the carry out on top.
  function [64:0] bcd_sum(input [63:0] x, input [63:0] y, input carry);
    integer i;
    reg [4:0] column;
    begin
      bcd_sum[64] = carry;
      for (i = 0; i < 16; i = i + 1) begin
        column = x[4*i+:4] + y[4*i+:4] + bcd_sum[64];
        bcd_sum[64] = column > 9;
        bcd_sum[4*i+:4] = column > 9 ? column - 10 : column;
      end
    end
  endfunction

  function rounds_up(input [2:0] mode, input sign, input odd, input [3:0] lost);
    case (mode)
      AWAY:      rounds_up = lost != 0;
      UP:        rounds_up = lost != 0 && !sign;
      DOWN:      rounds_up = lost != 0 && sign;
      TO_ZERO:   rounds_up = 0;
      TIES_AWAY: rounds_up = lost >= 5;
      TIES_ZERO: rounds_up = lost > 5;
      default:   rounds_up = lost > 5 || (lost == 5 && odd);
    endcase
  endfunction

  wire [63:0] x = digits_of(a), y = digits_of(b);
  wire b_sign = b[63] ^ subtract;
  assign applies = !(&a[62:59]) && !(&b[62:59]) && exponent_of(a) == exponent_of(b);

  reg [64:0] sum;
  reg [9:0] exponent;
  reg sign;

  always @* begin
    exponent = exponent_of(a);
    sign = a[63];
    flags = 0;
    if (a[63] != b_sign) begin
      // The greater less the lesser, by ten's complement. BCD compares like binary.
      sum = x >= y ? bcd_sum(x, NINES - y, 1) : bcd_sum(y, NINES - x, 1);
      sign = x == y ? rounding == DOWN : x > y ? a[63] : b_sign;
    end else begin
      sum = bcd_sum(x, y, 0);
      if (sum[64]) begin
        if (sum[3:0] != 0) flags = INEXACT;
        sum = bcd_sum({4'd1, sum[63:4]}, 0, rounds_up(rounding, sign, sum[4], sum[3:0]));
        exponent = exponent + 1;
      end
    end
    result = pack(sign, exponent, sum[63:0]);
    if (exponent == 768) begin
      flags  = OVERFLOW | INEXACT;
      result = rounds_up(rounding, sign, 0, 9) ? {sign, 5'b11110, 58'b0} : pack(sign, 767, NINES);
    end
  end
endmodule
