#error "<threads.h> is not supported: dfpcc programs have one thread"
