/* Only the byte order: there are no sockets. */

#ifndef _ARPA_INET_H
#define _ARPA_INET_H

#include <endian.h>
#include <stdint.h>

#define htons(value) htobe16(value)
#define ntohs(value) be16toh(value)
#define htonl(value) htobe32(value)
#define ntohl(value) be32toh(value)

#endif
