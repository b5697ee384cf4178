#error "<complex.h> is not supported: dfpcc has no complex types"
