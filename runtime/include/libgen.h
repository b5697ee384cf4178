#ifndef _LIBGEN_H
#define _LIBGEN_H

/* GNU's <string.h> has another function of this name. */
#define basename __xpg_basename

char *basename(char *);
char *dirname(char *);

#endif
