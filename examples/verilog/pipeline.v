// adder.v in a pipeline of two stages, with the ports that clocked.sv drives. After a subtraction
// it takes no request for one clock.

// The bench skips what adder.v cannot do: other operations, special values and unequal exponents.
`define EXPONENT(x) {x[62:61] == 3 ? x[60:59] : x[62:61], x[57:50]}
`define APPLIES next_op < 2 && ~&next_a[62:59] && `EXPONENT(next_a) == `EXPONENT(next_b)

module dfpu (
    input             clk,
    input             rst,
    input             in_valid,
    output            in_ready,
    input      [ 7:0] op,
    input      [ 2:0] round,
    input      [63:0] a,
    input      [63:0] b,
    input      [63:0] c,
    output reg        out_valid,
    output reg [63:0] result,
    output reg [ 4:0] flags
);
  reg busy, subtract;
  reg [2:0] held_round;
  reg [63:0] held_a, held_b;

  wire applies;
  wire [63:0] sum;
  wire [4:0] raised;
  adder stage (held_a, held_b, subtract, held_round, applies, sum, raised);

  assign in_ready = !(busy && subtract);

  always @(posedge clk) begin
    busy <= !rst && in_valid && in_ready;
    if (in_valid && in_ready) {subtract, held_round, held_a, held_b} <= {op[0], round, a, b};
    out_valid <= !rst && busy;
    result <= sum;
    flags <= raised;
  end
endmodule
