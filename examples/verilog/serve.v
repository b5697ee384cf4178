// Lets `dfpcc verify` drive adder.v, so that it can shrink a failure. In this folder:
//
//   iverilog -o serve serve.v adder.v
//   dfpcc verify --command 'vvp -n serve' --operations dfaddd,dfsubd --count 10000
module serve;
  localparam STDIN = 32'h8000_0000;

  reg [8*8-1:0] mnemonic;
  reg [2:0] rounding;
  reg [63:0] a, b, c;

  wire applies;
  wire [63:0] result;
  wire [4:0] flags;
  adder unit (a, b, mnemonic == "dfsubd", rounding, applies, result, flags);

  initial
    while ($fscanf(STDIN, "%s %d %h %h %h", mnemonic, rounding, a, b, c) == 5) begin
      #1;
      if (applies) $display("%h %h", result, flags);
      else $display("skip");
      $fflush;  // for --unit-command, which waits for each answer
    end
endmodule
