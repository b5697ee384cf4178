// A clocked bench to adapt: it lets `dfpcc verify` drive a module `dfpu` of any latency.
//
//   $ iverilog -g2012 -o clocked pipeline.v adder.v clocked.sv
//   $ dfpcc verify --command 'vvp -n clocked' --operations dfaddd,dfsubd --count 10000
//
//   $ verilator --binary --trace -Wno-lint --top-module clocked pipeline.v adder.v clocked.sv
//   $ dfpcc verify --command obj_dir/Vclocked --operations dfaddd,dfsubd
//
// The unit takes a request on a rising edge where in_valid and in_ready are high, and gives results
// in order, each for one clock with out_valid. Reset is synchronous and active high.
//
//   +waves=FILE  writes a waveform; Verilator needs --trace for it
//   +lockstep    waits for each result before it reads on, as --unit-command needs
//   +steady      leaves out idle cycles and resets
//   -DWIDTH=128  for a unit with decimal128, whose narrower values are in the low bits
`ifndef WIDTH
`define WIDTH 64
`endif

// Whether the unit handles the request in next_op, next_a, next_b and next_c. Others are skipped.
`ifndef APPLIES
`define APPLIES 1
`endif

/* verilator lint_off WIDTH */
module clocked;
  localparam STDIN = 32'h8000_0000, STDOUT = 32'h8000_0001, STDERR = 32'h8000_0002;
  localparam PATIENCE = 10000;  // clocks without progress
  localparam DEPTH = 1024;  // requests that await their answer
  localparam [7:0] SKIP = 8'hff, DROP = 8'hfe;

  reg clk = 0, rst = 0, in_valid = 0;
  reg [7:0] op = 0;
  reg [2:0] round = 0;
  reg [`WIDTH-1:0] a = 0, b = 0, c = 0;
  wire in_ready, out_valid;
  wire [`WIDTH-1:0] result;
  wire [4:0] flags;

  dfpu unit (.clk(clk), .rst(rst), .in_valid(in_valid), .in_ready(in_ready), .op(op), .round(round),
             .a(a), .b(b), .c(c), .out_valid(out_valid), .result(result), .flags(flags));

  // The codes of `dfpcc vectors --format hex`.
  function [7:0] code_of(input [8*16-1:0] mnemonic);
    case (mnemonic)
      "dfaddd":   code_of = 0;
      "dfsubd":   code_of = 1;
      "dfmuld":   code_of = 2;
      "dfmaddd":  code_of = 3;
      "dfmsubd":  code_of = 4;
      "dfdivd":   code_of = 5;
      "dfnmsubd": code_of = 6;
      "dfnmaddd": code_of = 7;
      "dfcmpd":   code_of = 8;
      "dfcmped":  code_of = 9;
      "dfquantd": code_of = 10;
      "dfxtod":   code_of = 11;
      "dfdtox":   code_of = 12;
      "dfaddq":   code_of = 13;
      "dfsubq":   code_of = 14;
      "dfmulq":   code_of = 15;
      "dfdivq":   code_of = 16;
      "dfcmpq":   code_of = 17;
      "dfcmpeq":  code_of = 18;
      default:    code_of = SKIP;
    endcase
  endfunction

  reg [7:0] waiting[0:DEPTH-1];  // the code of each request that has no answer yet
  integer asked = 0, answered = 0, stalled = 0;
  reg taken;

  task give_up(input [8*48-1:0] why);
    begin
      $fdisplay(STDERR, "clocked.sv: at time %0t, %0s", $time, why);
      $fflush(STDOUT);
      $finish;
      #1;
    end
  endtask

  task answer_skips;
    while (answered != asked && waiting[answered%DEPTH] == SKIP) begin
      $display("skip");
      answered = answered + 1;
    end
  endtask

  // One clock. Inputs change after the falling edge, and outputs are read before the rising one.
  task tick;
    begin
      #5 taken = in_valid && in_ready === 1;
      if (!rst && out_valid !== 0) begin
        if (out_valid !== 1) give_up("out_valid is unknown");
        if (answered == asked) give_up("a result came that no request asked for");
        if (waiting[answered%DEPTH] >= 13 && waiting[answered%DEPTH] <= 16)
          $display("%h %h", result, flags);
        else if (waiting[answered%DEPTH] != DROP) $display("%h %h", result[63:0], flags);
        answered = answered + 1;
        answer_skips;
        stalled = 0;
      end
      stalled = stalled + 1;
      if (stalled > PATIENCE) give_up("the unit has stopped");
      clk = 1;
      #5 clk = 0;
    end
  endtask

  task drain;
    while (answered != asked) tick;
  endtask

  reg [8*16-1:0] name;
  reg [7:0] next_op;
  reg [2:0] next_round;
  reg [127:0] next_a, next_b, next_c;

  // Offers the request until the unit takes it, and then leaves other values on the inputs.
  task offer(input [7:0] code);
    begin
      {op, round, in_valid} = {next_op, next_round, 1'b1};
      a = next_a;
      b = next_b;
      c = next_c;
      taken = 0;
      expect_answer(code);
      while (!taken) tick;
      {op, round, a, b, c, in_valid} = {op ^ 8'd1, round == 3'd2 ? 3'd3 : 3'd2, ~a, ~b, ~c, 1'b0};
    end
  endtask

  task expect_answer(input [7:0] code);
    begin
      waiting[asked%DEPTH] = code;
      asked = asked + 1;
    end
  endtask

  task reset;
    begin
      rst = 1;
      tick;
      rst = 0;
      answered = asked;
    end
  endtask

  reg [8*256-1:0] waves;
  reg [31:0] dice;
  reg lockstep, steady;
  integer word;

  initial begin
    lockstep = $test$plusargs("lockstep");
    steady = $test$plusargs("steady");
    if ($value$plusargs("waves=%s", waves)) begin
      $dumpfile(waves);
      $dumpvars(0, clocked);
    end
    reset;
    while ($fscanf(STDIN, "%s %d %h %h %h", name, next_round, next_a, next_b, next_c) == 5) begin
      next_op = code_of(name);
      if (next_op == SKIP || !(`APPLIES)) begin
        expect_answer(SKIP);
        answer_skips;
      end else begin
        // What comes before a request depends on its operands alone, so that a failure keeps its
        // timing when it is repeated among fewer cases.
        dice = 0;
        for (word = 0; word < 128; word = word + 32)
          dice = (dice ^ next_a[word+:32] ^ next_b[word+:32] >> 1) * 32'h9e37_79b1;
        if (!steady && dice[31:26] == 1) begin
          // A reset must drop the request that is under way.
          drain;
          offer(DROP);
          reset;
        end
        if (!steady && dice[31:30] == 3) repeat (dice[29] ? 1 : 1 + dice[28:26]) tick;
        offer(next_op);
      end
      if (lockstep || asked - answered == DEPTH) drain;
      if (lockstep) $fflush(STDOUT);
    end
    drain;
    repeat (4) tick;
  end
endmodule
