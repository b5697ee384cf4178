/* Internet addresses as text. The network's byte order is the processor's. */

#include "../system/system.h"
#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GROUPS = 8 };

PUBLIC const struct in6_addr in6addr_any = {{0}}, in6addr_loopback = {{[15] = 1}};

PUBLIC uint16_t (htons)(uint16_t value) { return value; }
PUBLIC uint16_t (ntohs)(uint16_t value) { return value; }
PUBLIC uint32_t (htonl)(uint32_t value) { return value; }
PUBLIC uint32_t (ntohl)(uint32_t value) { return value; }

static bool read_dotted(const char *text, byte bytes[4]) {
    for (int index = 0; index < 4; index++) {
        if (!is_digit(*text) || (*text == '0' && is_digit(text[1]))) return false;
        int value = 0;
        while (is_digit(*text) && value < 256) value = value * 10 + *text++ - '0';
        if (value > 255 || *text++ != (index < 3 ? '.' : '\0')) return false;
        bytes[index] = value;
    }
    return true;
}

static bool read_groups(const char *text, unsigned short groups[GROUPS]) {
    int count = 0, gap = -1;
    if (*text == ':' && *++text != ':') return false;
    while (*text) {
        if (*text == ':') {
            if (gap >= 0) return false;
            gap = count;
            text++;
            continue;
        }
        int digits = 0, value = 0;
        while (digits < 4 && digit_value(text[digits]) < 16) {
            value = value * 16 + digit_value(text[digits++]);
        }
        if (text[digits] == '.') {
            if (count > GROUPS - 2 || !read_dotted(text, (byte *)(groups + count))) return false;
            count += 2;
            break;
        }
        if (digits == 0 || count == GROUPS) return false;
        groups[count++] = value;
        text += digits;
        if (*text && (*text != ':' || !*++text)) return false;
    }
    if (gap < 0 || count == GROUPS) return gap < 0 && count == GROUPS;
    memmove(groups + gap + GROUPS - count, groups + gap, (count - gap) * sizeof *groups);
    memset(groups + gap, 0, (GROUPS - count) * sizeof *groups);
    return true;
}

PUBLIC int inet_pton(int family, const char *text, void *address) {
    unsigned short groups[GROUPS];
    if (family != AF_INET && family != AF_INET6) return fail(EAFNOSUPPORT);
    if (!(family == AF_INET ? read_dotted(text, (byte *)groups) : read_groups(text, groups))) {
        return 0;
    }
    memcpy(address, groups, family == AF_INET ? 4 : sizeof groups);
    return 1;
}

static char *write_dotted(char *text, const byte *bytes) {
    sprintf(text, "%d.%d.%d.%d", bytes[0], bytes[1], bytes[2], bytes[3]);
    return text;
}

/* The first of the longest runs of zeros is left out (RFC 5952). */
static void write_groups(char *text, const byte *bytes) {
    unsigned short groups[GROUPS];
    memcpy(groups, bytes, sizeof groups);
    int gap = -1, longest = 1;
    for (int index = 0, run = 0; index < GROUPS; index++) {
        run = groups[index] ? 0 : run + 1;
        if (run > longest) gap = index + 1 - (longest = run);
    }
    for (int index = 0; index < GROUPS; index++) {
        if (index == gap) {
            text += sprintf(text, index == 0 ? "::" : ":");
            index += longest - 1;
        } else if (index == 6 && gap == 0 && (longest == 6 || groups[5] == 0xffff) && longest > 4) {
            write_dotted(text, bytes + 12);
            return;
        } else {
            text += sprintf(text, index < GROUPS - 1 ? "%x:" : "%x", groups[index]);
        }
    }
}

PUBLIC const char *inet_ntop(int family, const void *address, char *result, socklen_t size) {
    char text[INET6_ADDRSTRLEN];
    if (family == AF_INET) write_dotted(text, address);
    else if (family == AF_INET6) write_groups(text, address);
    else return fail(EAFNOSUPPORT), NULL;
    if (strlen(text) < size) return strcpy(result, text);
    errno = ENOSPC;
    return NULL;
}

/* The old form has up to four numbers in C's notation, of which the last fills the rest. */
PUBLIC int inet_aton(const char *text, struct in_addr *address) {
    u64 bits = 0;
    for (int left = 32; left > 0 && is_digit(*text); left -= 8) {
        char *end;
        u64 part = strtoul(text, &end, 0);
        if (*end != '.') {
            if (part >> left || (*end && !is_space(*end))) return 0;
            if (address) address->s_addr = bits << left | part;
            return 1;
        }
        if (part > 255) return 0;
        bits = bits << 8 | part;
        text = end + 1;
    }
    return 0;
}

PUBLIC in_addr_t inet_addr(const char *text) {
    struct in_addr address;
    return inet_aton(text, &address) ? address.s_addr : INADDR_NONE;
}

PUBLIC char *inet_ntoa(struct in_addr address) {
    static char text[INET_ADDRSTRLEN];
    return write_dotted(text, (byte *)&address);
}
