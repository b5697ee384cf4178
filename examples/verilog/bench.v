// Drives adder.v with vectors from dfpcc. In this folder:
//
//   dfpcc vectors --operations dfaddd,dfsubd --count 10000 -o vectors.hex
//   iverilog -o bench bench.v adder.v && vvp bench
//
// For another count, give iverilog -DCOUNT=n.
`ifndef COUNT
`define COUNT 10000
`endif

module bench;
  localparam [7:0] DFSUBD = 8'h01;  // the head of the file lists the codes

  reg [279:0] vectors[0:`COUNT-1];
  reg [7:0] operation, rounding, expected_flags;
  reg [63:0] a, b, c, expected;

  wire applies;
  wire [63:0] result;
  wire [4:0] flags;
  adder unit (a, b, operation == DFSUBD, rounding[2:0], applies, result, flags);

  integer index, checked = 0, failed = 0;

  initial begin
    $readmemh("vectors.hex", vectors);
    for (index = 0; index < `COUNT; index = index + 1) begin
      {operation, rounding, a, b, c, expected, expected_flags} = vectors[index];
      #1;
      if (applies) begin
        checked = checked + 1;
        if (result !== expected || flags !== expected_flags) begin
          failed = failed + 1;
          if (failed <= 5)
            $display("%s %0d %h %h gave %h %h, not %h %h",
                     operation == DFSUBD ? "dfsubd" : "dfaddd", rounding, a, b,
                     result, flags, expected, expected_flags);
        end
      end
    end
    $display("%0d of %0d vectors apply, %0d failed", checked, `COUNT, failed);
    if (failed != 0 || checked == 0) $fatal;
  end
endmodule
