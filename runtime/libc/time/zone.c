/* Local time is UTC. */

#include "../system/system.h"
#include <time.h>

PUBLIC char *tzname[2] = {"UTC", "UTC"};
PUBLIC long timezone;
PUBLIC int daylight;

PUBLIC void tzset(void) {}
