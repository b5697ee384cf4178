/* As large_files.S, for what reads folders. */

#include "jump.h"

        JUMP(readdir64, readdir)
        JUMP(scandir64, scandir)
        JUMP(alphasort64, alphasort)
        JUMP(ftw64, ftw)
        JUMP(nftw64, nftw)
        JUMP(glob64, glob)
        JUMP(globfree64, globfree)
        JUMP(mkostemp64, mkostemp)
        JUMP(mkstemps64, mkstemps)
