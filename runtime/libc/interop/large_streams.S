/* As large_files.S, for streams. */

#include "jump.h"

        JUMP(fopen64, fopen)
        JUMP(freopen64, freopen)
        JUMP(tmpfile64, tmpfile)
        JUMP(mkstemp64, mkstemp)
        JUMP(fseeko64, fseeko)
        JUMP(ftello64, ftello)
        JUMP(fgetpos64, fgetpos)
        JUMP(fsetpos64, fsetpos)
