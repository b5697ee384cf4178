#error "<stdatomic.h> is not supported: dfpcc has no atomic types"
