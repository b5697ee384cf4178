#error "<pthread.h> is not supported: dfpcc has no threads"
