/* Only the byte order: there are no sockets. */

#ifndef _ARPA_INET_H
#define _ARPA_INET_H

#include <sys/types.h>

typedef unsigned char uint8_t;
typedef unsigned short uint16_t;
typedef unsigned uint32_t;
typedef unsigned long uint64_t;

#define htons(value) ((uint16_t)(value))
#define ntohs(value) ((uint16_t)(value))
#define htonl(value) ((uint32_t)(value))
#define ntohl(value) ((uint32_t)(value))

#endif
